/** A continuous recording as delimited text: a row for each sample, with a time, the channels and a marker. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { counted, quoted } from "../../base/words.ts";
import { tally } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { memoryFile, nameOf } from "../bytes/files.ts";
import type { InputFile } from "../bytes/input-file.ts";
import { openDelimited } from "../tables/delimited.ts";
import { checkRate, describeChannel, MICROVOLTS, unitNamed } from "./channels.ts";
import type { Clock } from "./clock.ts";
import { type Column, findHeader, readColumns, requireColumn } from "./csv-columns.ts";
import { findTimeColumn, isStamp, isTimeName, readClock } from "./csv-time.ts";
import { figure } from "./messages.ts";
import { splitAt, timeOfSample } from "./stretches.ts";
import type { Channel, Recording, RecordingFile } from "./types.ts";

const MARKER_NAME = /marker|^(trig|event|stim|sti ?\d|annotation)/i;
const TRIGGER_NAME = /^(trig(ger)?s?|markers?|sti ?\d+)$/i;
/** With no time column, fewer rows than this are a table, whatever its columns are called. */
const FEWEST_UNTIMED = 1000;
const LABEL_NAME = /^(label|class|condition|cue|target|code)s?$/i;
/** A marker column changes in at most this share of the rows. */
const SPARSE = 0.1;
const HEAD_BYTES = 1 << 18;
/** Hz. A slower series is taken for an ordinary table, unless the user says otherwise. */
const SLOWEST_RECORDING = 30;

interface Marker {
  sample: number;
  name: string;
}

/** Where each marker begins. One that is held over several rows counts once. Zero and empty cells are none. */
function markersIn({ values, texts }: Column): Marker[] {
  const idle = values.filter((value) => value === -1).length > (1 - SPARSE) * values.length ? -1 : 0;
  const markers: Marker[] = [];
  let previous = "";
  for (let sample = 0; sample < values.length; sample++) {
    const cell =
      Number.isNaN(values[sample]) || values[sample] === idle ? (texts.get(sample) ?? "") : String(values[sample]);
    // OpenViBE joins the codes that fall on one sample by colons.
    const names = cell === "" || cell === previous ? [] : /^\d+(:\d+)+$/.test(cell) ? cell.split(":") : [cell];
    for (const name of names) markers.push({ sample, name });
    previous = cell;
  }
  return markers;
}

/** Whether the column is empty or zero but for a few separate codes or words. */
function holdsPulses(column: Column): boolean {
  const marked = column.values.filter(Boolean);
  const isSparse = marked.length + column.texts.size <= SPARSE * column.values.length;
  return isSparse && marked.every(Number.isInteger) && markersIn(column).length > 1;
}

function guessMarkerColumn(columns: Column[]): Column | undefined {
  const named = columns.filter(({ name }) => MARKER_NAME.test(name));
  // Emotiv writes each marker's serial number and type before its value.
  const counts = named.map((column) => [...tally(markersIn(column).map(({ name }) => name)).values()]);
  const withClasses = named.find((_, at) => counts[at].filter((count) => count > 1).length > 1);
  const inUse = withClasses ?? named.find((_, at) => counts[at].length > 0);
  return inUse ?? named.at(0) ?? columns.find(({ name }) => LABEL_NAME.test(name)) ?? columns.findLast(holdsPulses);
}

/** What the first rows show: an amplifier's pace, and perhaps a sparse marker column. A trigger column shows both. */
export function sniffCsv(file: InputFile, options: ReadOptions): "marked" | "timed" | "table" {
  const head = file.read(HEAD_BYTES);
  try {
    const table = openDelimited(
      memoryFile(nameOf(file), head.subarray(0, head.lastIndexOf(10) + 1 || undefined)),
      options,
    );
    const header = findHeader(table);
    if (!header) return "table";
    const isBare = header.names.every((name) => name === "");
    const isTimed = isBare ? header.first.some(isStamp) : header.names.some(isTimeName);
    if (!isTimed && !header.rate && !header.names.some((name) => TRIGGER_NAME.test(name))) return "table";
    const read = readColumns(table, nameOf(file));
    const time = findTimeColumn(read.columns);
    const clock = time && readClock(time, read, nameOf(file));
    const rows = read.lines.length;
    const isTrigger = (column: Column): boolean => TRIGGER_NAME.test(column.name) && holdsPulses(column);
    if (!clock && rows >= FEWEST_UNTIMED && read.columns.some(isTrigger)) return "marked";
    if ((clock?.rate ?? header.rate ?? 0) < SLOWEST_RECORDING || rows < 32 * (clock?.stretches.length ?? 1))
      return "table";
    const isMarker = (column: Column): boolean => {
      if (clock?.doubtful && !/marker|trig|stim/i.test(column.name)) return false;
      return MARKER_NAME.test(column.name) ? markersIn(column).length <= SPARSE * rows : holdsPulses(column);
    };
    return read.columns.some(isMarker) ? "marked" : "timed";
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    // A damaged recording must be refused as one, not read as a table.
    const [opening] = Buffer.from(head.subarray(0, 4096))
      .toString()
      .split(/[\r\n]/);
    return /^\W*timestamps?\W.*marker/i.test(opening) ? "marked" : "table";
  }
}

/** A header may give the unit after the name: C3 (mV), C3 [uV]. */
function describeColumn({ name, values }: Column, rate: number): Channel {
  const [, label, unit = ""] = /^(.{1,99}?) ?[[(]([^\])]+)[\])]$/.exec(name) ?? [];
  const channel =
    unitNamed(unit).unit === MICROVOLTS ? describeChannel(label, unit, rate) : describeChannel(name, MICROVOLTS, rate);
  const isCode = channel.type === "trigger" || MARKER_NAME.test(name) || LABEL_NAME.test(name);
  // A counter may wrap around. With no name to go by, a constant is taken for an unused input.
  const stepsBy = (step: number): number => values.filter((value, at) => value === values[at - 1] + step).length;
  const isCounter = values.every(Number.isInteger) && stepsBy(1) > 0.9 * values.length;
  const isUnused = name === "" && stepsBy(0) === values.length - 1;
  return isCode || isCounter || isUnused ? { ...channel, type: "other" } : channel;
}

function statedClock(rate: number | undefined, count: number, file: string): Clock {
  if (rate !== undefined) return { rate, stretches: splitAt([], count, rate) };
  const message = `${file} has no time column that tells its sampling rate. Give the rate with --source-rate.`;
  throw new UserError(message, "ambiguous", "sourceRate");
}

export function readCsv({ file, name }: RecordingFile, options: ReadOptions): Recording {
  const table = openDelimited(file, options);
  const read = readColumns(table, name);
  const { columns, lines, warnings } = read;
  const time = findTimeColumn(columns);
  const clock = time && readClock(time, read, name);
  const { rate, stretches } = clock ?? statedClock(options.sourceRate ?? read.rate, lines.length, name);
  checkRate(rate, name);

  const names = columns.map((column) => column.name);
  const marker = options.label ? columns[requireColumn(names, options.label, name)] : guessMarkerColumn(columns);
  const holdsNumbers = ({ values }: Column): boolean =>
    values.reduce((count, value) => (Number.isNaN(value) ? count : count + 1), 0) >= values.length / 2;
  const signals = columns.filter((column) => column !== time && column !== marker && holdsNumbers(column));
  for (const column of signals.filter(({ texts }) => texts.size > 0)) {
    const [[sample, text]] = column.texts;
    const cells = counted(column.texts.size, "cell");
    warnings.push(
      `${name}: column ${columns.indexOf(column) + 1} has text in ${cells}, such as ${quoted(text)} in row ${lines[sample]}. They count as missing.`,
    );
  }
  const guesses = [...table.guesses, "Columns are taken to be in µV unless their names say otherwise."];
  if (clock) guesses.push(`The timestamps, taken as ${clock.unit}, give a rate of ${figure(rate)} Hz.`);
  else if (!options.sourceRate) guesses.push(`The lines above the samples give a rate of ${figure(rate)} Hz.`);
  if (marker && !options.label)
    guesses.push(`The markers are in column ${marker.name || columns.indexOf(marker) + 1}.`);
  const markers = marker ? markersIn(marker) : [];
  return {
    name,
    format: "CSV recording",
    channels: signals.map((column) => describeColumn(column, rate)),
    stretches,
    events: markers.map(({ name, sample }) => ({ name, time: timeOfSample(stretches, sample, rate) })),
    guesses,
    warnings,
    read: (channel) => signals[channel].values.slice(),
  };
}
