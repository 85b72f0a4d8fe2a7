/** Whether a text file is a recording or an ordinary table. */
import { UserError } from "../../../native-workers/base/errors.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { type InputFile, memoryFile, nameOf } from "../bytes/files.ts";
import { openDelimited } from "../tables/delimited.ts";
import { isHousekeepingName } from "./channels.ts";
import { findColumn, readColumns } from "./csv-columns.ts";
import { findHeader, type Header } from "./csv-header.ts";
import { namesOfColumns } from "./csv-roles.ts";
import { findTimeColumn, isStamp, isTimeName, readClock } from "./csv-time.ts";
import { findHeadset } from "./headsets.ts";
import { type Column, holdsPulses, LABEL_NAME, MARKER_NAME, markersIn, SPARSE } from "./markers.ts";

/**
 * - "marked": it has an amplifier's pace and a sparse marker column, or a trigger column, or takes its class from
 *   elsewhere, or is a long export of a headset.
 * - "session": a headset's export with no labels, which may be a recording or one long trial.
 * - "timed": it has the pace alone.
 */
export type TextKind = "marked" | "session" | "timed" | "table";

const TRIGGER_NAME = /^(trig(ger)?s?|markers?|sti ?\d+)$/i;
/** With no time column, fewer rows than this are a table, whatever its columns are called. */
const FEWEST_UNTIMED = 1000;
const HEAD_BYTES = 1 << 18;
/** Hz. A slower series is taken for an ordinary table, unless the user says otherwise. */
const SLOWEST_RECORDING = 30;
/** A file that is shorter than this is, or may be, one trial. */
const TRIAL_SECONDS = { usual: 4, longest: 15 };
const UNICORN_WIDTHS = [17, 18];

/** Spares an ordinary table the reading of its rows. */
function mayBeRecording({ names, first, rate }: Header): boolean {
  if (rate) return true;
  if (!names.some(Boolean))
    return first.some(isStamp) || (UNICORN_WIDTHS.includes(first.length) && Number(first[16]) === 1);
  return names.some((name) => isTimeName(name) || TRIGGER_NAME.test(name)) || findHeadset(names) !== undefined;
}

function sniffRows(head: InputFile, wholeSize: number, options: ReadOptions): TextKind {
  const table = openDelimited(head, nameOf(head), options);
  const header = findHeader(table);
  if (!header || !mayBeRecording(header)) return "table";
  const read = readColumns(table, nameOf(head));
  const names = namesOfColumns(read);
  const headset = findHeadset(names);
  const time = findTimeColumn(read.columns);
  const clock = time && readClock(time, read, nameOf(head));
  const rows = read.lines.length;
  const isTrigger = (column: Column, at: number): boolean => TRIGGER_NAME.test(names[at]) && holdsPulses(column);
  if (!clock && rows >= FEWEST_UNTIMED && read.columns.some(isTrigger)) return "marked";
  const rate = clock?.rate ?? header.rate ?? headset?.rate ?? 0;
  if (rate < SLOWEST_RECORDING || rows < 32 * (clock?.stretches.length ?? 1)) return "table";
  const isMarker = (column: Column, at: number): boolean => {
    if (isHousekeepingName(names[at]) || (clock?.doubtful && !/marker|trig|stim/i.test(names[at]))) return false;
    return MARKER_NAME.test(column.name) ? markersIn(column).length <= SPARSE * rows : holdsPulses(column);
  };
  const seconds = (rows / rate) * (wholeSize / head.size);
  if (read.columns.some(isMarker)) return "marked";
  if (seconds < TRIAL_SECONDS.usual) return "timed";
  if (options.label !== undefined && findColumn(names, options.label) < 0) return "marked";
  if (!headset || options.label !== undefined || names.some((name) => LABEL_NAME.test(name))) return "timed";
  return seconds > TRIAL_SECONDS.longest ? "marked" : "session";
}

/** Goes by the first rows. */
export function sniffCsv(file: InputFile, options: ReadOptions): TextKind {
  const head = file.read(HEAD_BYTES);
  try {
    return sniffRows(memoryFile(nameOf(file), wholeLines(head)), file.size, options);
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    // A damaged recording must be refused as one, not read as a table.
    const [opening] = Buffer.from(head.subarray(0, 4096))
      .toString()
      .split(/[\r\n]/);
    return /^\W*timestamps?\W.*marker/i.test(opening) ? "marked" : "table";
  }
}

/** Up to the last line feed, which in UTF-16 has a zero after it. */
function wholeLines(head: Uint8Array): Uint8Array {
  const end = head.lastIndexOf(10) + 1;
  return end === 0 ? head : head.subarray(0, end % 2 === 1 && head[end] === 0 ? end + 1 : end);
}
