/** The BIDS tables beside or above a recording: events.tsv and channels.tsv. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { counted, quoted } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { nameOf, stemOf } from "../../formats/bytes/files.ts";
import type { InputFile } from "../../formats/bytes/input-file.ts";
import { LEGACY_ENCODING, legacyNotice } from "../../formats/bytes/text.ts";
import { channelFinder, MICROVOLTS, typeNamed, unitNamed } from "../../formats/recordings/channels.ts";
import { findCompanion } from "../../formats/recordings/companions.ts";
import { requireColumn } from "../../formats/recordings/csv-columns.ts";
import { headerNumber } from "../../formats/recordings/header-text.ts";
import type { Outline, RecordingFile } from "../../formats/recordings/types.ts";
import { openDelimited } from "../../formats/tables/delimited.ts";
import { isMissing } from "../../formats/tables/numbers.ts";
import { cellsOf, keepRow, type Row } from "../../formats/tables/rows.ts";

/** The columns that may name an event, the likeliest first. */
const EVENT_NAMES = ["trial_type", "value", "event_type", "type", "condition"];

/** A table applies where its name has no entity (sub-01, task-rest) that the recording's lacks. */
function findTable(source: RecordingFile, suffix: string): InputFile | undefined {
  const stem = stemOf(source.file);
  const entities = new Set(stem.split("_"));
  const applies = (name: string): boolean =>
    `_${name}`.endsWith(`_${suffix}.tsv`) &&
    name
      .split("_")
      .slice(0, -1)
      .every((entity) => entities.has(entity));
  const own = `${stem.replace(/_(i?eeg|meg)$/, "")}_${suffix}.tsv`;
  const [nearest = own] = [...source.neighbours.keys()].filter(applies).sort((a, b) => b.length - a.length);
  return (
    findCompanion(source, own) ??
    findCompanion(source, nearest) ??
    source.inherited.find((file) => applies(nameOf(file)))
  );
}

/** "Trial Type" is trial_type. */
function nameKey(name: string): string {
  return name.toLowerCase().replace(/[ -]/g, "_");
}

/** The header is the first row that names the column `key`. */
function readTable(
  file: InputFile,
  key: string,
  { encoding }: ReadOptions,
  guesses: string[],
): { names: string[]; rows: Row[] } {
  const table = openDelimited(file, { encoding, decimal: "point" });
  if (!encoding && table.dialect.encoding === LEGACY_ENCODING) guesses.push(legacyNotice(nameOf(file)));
  const rows = Array.from(table.rows(), keepRow);
  const namesIn = (row: Row): string[] => cellsOf(row).map(nameKey);
  const header = rows.findIndex((row) => namesIn(row).includes(key));
  if (header < 0)
    throw new UserError(
      `${nameOf(file)} has no column ${quoted(key)}, which BIDS requires. Add it, or remove the file.`,
    );
  return { names: namesIn(rows[header]), rows: rows.slice(header + 1) };
}

/** Puts the events of an events.tsv in the place of the file's own. Tells whether there was one. */
export function applyEventsTable(source: RecordingFile, outline: Outline, options: ReadOptions): boolean {
  const file = outline.epoch ? undefined : findTable(source, "events");
  if (!file) return false;
  const table = nameOf(file);
  const { names, rows } = readTable(file, "onset", options, outline.guesses);
  if (rows.length === 0) {
    outline.warnings.push(`${table} lists no events, so those in the recording itself are used.`);
    return false;
  }
  const [onset, duration] = ["onset", "duration"].map((name) => names.indexOf(name));
  const isFilled = (column: number): boolean => column >= 0 && rows.some((row) => !isMissing(row.text(column)));
  const label = options.label
    ? requireColumn(names, nameKey(options.label), table)
    : EVENT_NAMES.map((name) => names.indexOf(name)).find(isFilled);
  if (label === undefined) {
    const message = `${table} has no trial_type or value. Choose the column that names the events with --label: ${names.join(", ")}.`;
    throw new UserError(message, "ambiguous", "label");
  }
  // "none" and "null" may well be conditions; BIDS itself writes n/a.
  const complete = rows.filter((row) => !isMissing(row.text(onset)) && !/^(n\/a|nan?|)$/i.test(row.text(label)));
  outline.events = complete.map((row) => {
    const time = headerNumber(row.text(onset));
    if (Number.isFinite(time))
      return { time, name: row.text(label), duration: duration < 0 ? 0 : headerNumber(row.text(duration)) };
    throw new UserError(
      `${table}, row ${row.line}: the onset ${quoted(row.text(onset))} is no number. Give it in seconds.`,
    );
  });
  const skipped = rows.length - complete.length;
  if (skipped > 0)
    outline.warnings.push(`${table}: skipped ${counted(skipped, "row")} with no onset or no ${names[label]}.`);
  outline.guesses.push(`Events come from the ${names[label]} column of events.tsv, not from the recording itself.`);
  return true;
}

/** Takes types and bad channels from a channels.tsv, and units where the recording itself gives none. */
export function applyChannelsTable(source: RecordingFile, { channels, guesses }: Outline, options: ReadOptions): void {
  const file = findTable(source, "channels");
  if (!file) return;
  const { names, rows } = readTable(file, "name", options, guesses);
  const find = channelFinder(channels);
  for (const row of rows) {
    const cell = (name: string): string => (names.includes(name) ? row.text(names.indexOf(name)) : "");
    const index = find(cell("name"));
    if (index < 0) continue;
    const channel = channels[index];
    channel.type = typeNamed(cell("type")) ?? channel.type;
    channel.bad ||= /^bad$/i.test(cell("status"));
    const unit = unitNamed(cell("units"));
    if (channel.unit === "" && unit.unit === MICROVOLTS) Object.assign(channel, unit);
  }
  guesses.push("Channel types and bad channels come from channels.tsv.");
}
