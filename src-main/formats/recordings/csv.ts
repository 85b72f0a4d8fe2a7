/** A continuous recording as delimited text: a row for each sample, with a time, the channels and a marker. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { counted, figure, quoted } from "../../base/words.ts";
import { openGrid } from "../tables/open.ts";
import { applyHeadset, checkRate } from "./channels.ts";
import { findColumn, readColumns } from "./csv-columns.ts";
import { describeColumn, guessMarkerColumn, namesOfColumns } from "./csv-roles.ts";
import { findTimeColumn, readClock } from "./csv-time.ts";
import { findHeadset } from "./headsets.ts";
import { type Column, eventsIn } from "./markers.ts";
import { splitAt } from "./stretches.ts";
import type { Decoded, Opening, Stretch } from "./types.ts";

function statedClock(rate: number | undefined, count: number, file: string): { rate: number; stretches: Stretch[] } {
  if (rate !== undefined) return { rate, stretches: splitAt([], count, rate) };
  const message = `${file} has no time column that tells its sampling rate. Give the rate with --source-rate.`;
  throw new UserError(message, "ambiguous", "sourceRate");
}

function holdsNumbers({ values }: Column): boolean {
  return values.reduce((count, value) => (Number.isNaN(value) ? count : count + 1), 0) >= values.length / 2;
}

export async function readCsv({ file, name, options, guesses, warnings }: Opening): Promise<Decoded> {
  const table = await openGrid(file, name, options);
  const read = readColumns(table, name);
  const { columns, lines } = read;
  warnings.push(...read.warnings);
  const names = namesOfColumns(read);
  const headset = findHeadset(names);
  const stated = options.sourceRate ?? read.rate ?? headset?.rate;
  const time = findTimeColumn(columns);
  const clock = time && readClock(time, { ...read, rate: stated }, name);
  const { rate, stretches } = clock ?? statedClock(stated, lines.length, name);
  checkRate(rate, name);

  const named = options.label === undefined ? undefined : columns[findColumn(names, options.label)];
  const marker = named ?? guessMarkerColumn(columns, names, options);
  const signals = columns.filter((column) => column !== time && column !== marker && holdsNumbers(column));
  for (const column of signals.filter(({ texts }) => texts.size > 0)) {
    const [[sample, text]] = column.texts;
    const cells = counted(column.texts.size, "cell");
    warnings.push(
      `${name}: column ${columns.indexOf(column) + 1} has text in ${cells}, such as ${quoted(text)} in row ${lines[sample]}. They count as missing.`,
    );
  }
  guesses.push(...table.guesses, "Columns are taken to be in µV unless their names say otherwise.");
  if (clock) guesses.push(`The timestamps, taken as ${clock.unit}, give a rate of ${figure(rate)} Hz.`);
  else if (!options.sourceRate)
    guesses.push(`The ${read.rate ? "lines above the samples give" : "headset has"} a rate of ${figure(rate)} Hz.`);
  if (marker && !named) guesses.push(`The markers are in column ${marker.name || columns.indexOf(marker) + 1}.`);
  const channels = signals.map((column) => describeColumn(column, rate));
  const titles = signals.map((column) => names[columns.indexOf(column)]);
  if (headset) guesses.push(applyHeadset(headset, channels, titles));
  return {
    format: "CSV recording",
    channels,
    stretches,
    events: marker ? eventsIn(marker, stretches, rate, options) : [],
    label: named && options.label,
    columns: names.map((title, at) => title || String(at + 1)),
    timeOf: clock?.timeOf,
    read: (channel) => signals[channel].values.slice(),
  };
}
