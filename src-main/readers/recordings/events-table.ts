/** A table of events: BIDS's events.tsv, or any other with a row for each event, stage or trial. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { counted, quoted } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { type InputFile, nameOf } from "../../formats/bytes/files.ts";
import { checkEventCount } from "../../formats/recordings/channels.ts";
import { requireColumn } from "../../formats/recordings/csv-columns.ts";
import { parseStamp } from "../../formats/recordings/csv-time.ts";
import { headerNumber } from "../../formats/recordings/header-text.ts";
import { eventsIn } from "../../formats/recordings/markers.ts";
import { endOf, secondsOf } from "../../formats/recordings/stretches.ts";
import type { Opening, RecordedEvent, Recording } from "../../formats/recordings/types.ts";
import { isMissing } from "../../formats/tables/numbers.ts";
import { cellsOf, type Row, usedLength } from "../../formats/tables/rows.ts";
import { nameKey, readRows } from "./bids.ts";
import { ONSET_TITLES, unitOf } from "./onsets.ts";
import { holdsStages } from "./sidecars.ts";

/** The columns that may name an event, the likeliest first. BIDS has the first five. */
const NAME_TITLES =
  "trial_type value event_type type condition description label class stage sleep_stage annotation event marker marker_value code event_id trigger name stimulus".split(
    " ",
  );
const END_TITLE = /^(end|stop|offset)(_?time)?(_|$)/;
/** Seconds. What one row of a hypnogram may stand for. */
const EPOCH_LENGTHS = [30, 20, 60, 15, 10, 5, 4, 2, 1];

interface Table {
  name: string;
  titles: string[];
  rows: Row[];
  /** Its onsets are in seconds, and its columns are named as that standard says. */
  isBids: boolean;
}

function onsetColumn(titles: string[]): number {
  return ONSET_TITLES.map((pattern) => titles.findIndex((title) => pattern.test(title))).find((at) => at >= 0) ?? -1;
}

/** With no header: a time and a name, perhaps with a duration between; or MNE's sample, previous code and code. */
function titlesByPlace(rows: Row[]): string[] {
  const width = usedLength(rows[0]);
  const isWhole = rows.every((row) => Number.isInteger(row.number(0)));
  if (width === 3 && isWhole && rows.every((row) => row.number(1) === 0 && Number.isInteger(row.number(2))))
    return ["sample", "previous", "code"];
  return [["stage"], ["onset", "label"], ["onset", "duration", "label"]][width - 1] ?? [];
}

function findColumns(file: InputFile, rows: Row[]): Table {
  const name = nameOf(file);
  const titlesIn = (row: Row): string[] => cellsOf(row).map((cell) => nameKey(cell.replace(/^#\s*/, "")));
  const opening = rows.slice(0, 30).map(titlesIn);
  const isWide = (titles: string[]): boolean =>
    titles.filter(Boolean).length >= Math.min(2, usedLength(rows[rows.length - 1]));
  const tests = [
    (titles: string[]) => onsetColumn(titles) >= 0 && isWide(titles),
    (titles: string[]) => titles.some((title) => NAME_TITLES.includes(title)),
  ];
  const header = tests.map((test) => opening.findIndex(test)).find((at) => at >= 0) ?? -1;
  const titles = header < 0 ? (rows.length > 0 ? titlesByPlace(rows) : []) : opening[header];
  const isBids = /(^|_)events\.tsv$/i.test(name) && titles.includes("onset");
  return { name, titles, rows: rows.slice(header + 1), isBids };
}

/** "none" and "null" may well be conditions; BIDS itself writes n/a. */
function isBlank(cell: string): boolean {
  return /^(n\/a|nan?|)$/i.test(cell);
}

function nameColumn({ name, titles, rows, isBids }: Table, wanted: string | undefined): number {
  if (wanted) return requireColumn(titles, nameKey(wanted), name);
  const kinds = (column: number): number =>
    new Set(rows.map((row) => row.text(column)).filter((cell) => !isMissing(cell))).size;
  const known = NAME_TITLES.map((title) => titles.indexOf(title)).filter((column) => column >= 0 && kinds(column) > 0);
  const rest = [...titles.keys()].filter(
    (column) =>
      column !== onsetColumn(titles) && !/^duration|^$/.test(titles[column]) && !END_TITLE.test(titles[column]),
  );
  const column =
    (isBids ? undefined : known.find((each) => kinds(each) > 1)) ??
    known.at(0) ??
    (rest.length === 1 && !isBids ? rest[0] : undefined);
  if (column !== undefined) return column;
  const message = `${name} has no trial_type or value. Choose the column that names the events with --label: ${titles.join(", ")}.`;
  throw new UserError(message, "ambiguous", "label");
}

type Events = RecordedEvent[] | undefined;
type Timing = Pick<RecordedEvent, "time" | "duration" | "lasting">;

/** A table with no times has a row for each saved trial, or for each epoch of a hypnogram. */
function timeByRow({ name, rows }: Table, recording: Recording): Timing[] {
  if (recording.epoch && rows.length === recording.events.length) return recording.events;
  const seconds = endOf(recording.stretches);
  const length = EPOCH_LENGTHS.find((each) => Math.abs(rows.length * each - seconds) <= Math.max(each, 0.05 * seconds));
  if (length === undefined || recording.epoch) {
    const cause = `${name} has no column "onset", and its ${counted(rows.length, "row")} fit neither the trials nor the epochs of ${recording.name}`;
    throw new UserError(`${cause}. Add each event's time in seconds, or remove the file.`);
  }
  recording.guesses.push(`Each row of a hypnogram is taken as ${length} s, from the start of the recording.`);
  return rows.map((_, at) => ({ time: at * length, duration: length, lasting: true }));
}

function timeByOnset({ name, titles, rows, isBids }: Table, recording: Recording, isStages: boolean): Timing[] {
  const column = onsetColumn(titles);
  const numberAt = (row: Row, at: number): number =>
    [row.number(at), headerNumber(row.text(at)), parseStamp(row.text(at))].find(Number.isFinite) ?? NaN;
  const onsets = rows.map((row) => numberAt(row, column));
  const faulty = rows.find((row, at) => Number.isNaN(onsets[at]) && !isMissing(row.text(column)));
  if (faulty)
    throw new UserError(
      `${name}, row ${faulty.line}: the onset ${quoted(faulty.text(column))} is no number. Give it in seconds.`,
    );
  const unit = isBids ? undefined : unitOf(titles[column], onsets.filter(Number.isFinite), recording, name);
  if (unit)
    (unit.isDoubtful ? recording.warnings : recording.guesses).push(
      `The events' ${titles[column]} is taken as ${unit.words}.`,
    );
  const [lasts, ends] = [/^duration/, END_TITLE].map((pattern) => titles.findIndex((title) => pattern.test(title)));
  const perSecond = /ms\)?$/.test(titles[lasts]) ? 1000 : (unit?.perSecond ?? 1);
  const times = onsets.map((onset) => unit?.time(onset) ?? onset);
  return rows.map((row, at) => {
    // A stage with no stated end lasts until the next.
    const untilNext = isStages ? (times.at(at + 1) ?? endOf(recording.stretches)) - times[at] : 0;
    const stated = lasts >= 0 ? numberAt(row, lasts) : ends >= 0 && !isBids ? numberAt(row, ends) - onsets[at] : NaN;
    const duration = stated / perSecond || untilNext;
    return { time: times[at], duration, lasting: isStages && duration > 0 };
  });
}

/** For a table that has a row for every sample of the recording, its markers or states. */
function eventsBySample(table: Table, recording: Recording, options: ReadOptions): Events {
  const { rows, titles } = table;
  const rate = Math.max(...recording.channels.map((channel) => channel.rate));
  if (recording.epoch || rows.length !== Math.round(rate * secondsOf(recording.stretches))) return undefined;
  const column = nameColumn(table, options.label);
  const values = Float64Array.from(rows, (row) => row.number(column));
  const holdsText = (at: number): boolean => Number.isNaN(values[at]) && !isBlank(rows[at].text(column));
  const texts = new Map([...rows.keys()].filter(holdsText).map((at) => [at, rows[at].text(column)]));
  recording.guesses.push("The table beside each recording has a label for every sample.");
  recording.label = options.label;
  return eventsIn({ name: titles[column], values, texts }, recording.stretches, rate, options);
}

/** Undefined where the table lists none. Every column is kept as a fact about the event. */
export async function readEventsTable(file: InputFile, source: Opening, recording: Recording): Promise<Events> {
  const { options } = source;
  const table = findColumns(file, await readRows(file, source));
  const { name, titles, rows } = table;
  if (rows.length === 0) return undefined;
  const alongside = onsetColumn(titles) < 0 ? eventsBySample(table, recording, options) : undefined;
  if (alongside) return alongside;
  checkEventCount(rows.length, name);
  const isStages = holdsStages(file) || titles.some((title) => /^(sleep_)?stage$/.test(title));
  const timings =
    onsetColumn(titles) < 0 || recording.epoch
      ? timeByRow(table, recording)
      : timeByOnset(table, recording, isStages && !table.isBids);
  const label = nameColumn(table, options.label);
  const events = rows.flatMap((row, at) => {
    if (Number.isNaN(timings[at].time) || isBlank(row.text(label))) return [];
    const facts = new Map(titles.map((title, column) => [title, row.text(column)]));
    return { ...timings[at], name: row.text(label), facts };
  });
  const skipped = rows.length - events.length;
  if (skipped > 0)
    recording.warnings.push(`${name}: skipped ${counted(skipped, "row")} with no onset or no ${titles[label]}.`);
  const where = table.isBids ? "events.tsv" : "the table beside each recording";
  recording.guesses.push(`Events come from the ${titles[label]} column of ${where}, not from the recording itself.`);
  recording.label = options.label;
  return events;
}
