/** The time column of a text recording. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { type Clock, fitClock, usualStep } from "./clock.ts";
import type { Columns } from "./csv-columns.ts";
import type { Column } from "./markers.ts";

const TIME_NAME = /^((unix|lsl|elapsed)[ _-]?)?(time|date ?time|zeit|temps|(t|ts|ms|sec|seconds)(?![a-z\d]))/i;
const UNITS = [
  { name: "seconds", perSecond: 1, pattern: /[^a-z](s|secs?|seconds)\W?$/i },
  { name: "milliseconds", perSecond: 1e3, pattern: /(^|[^a-z])(ms|msec|millis(econds)?)\W?$/i },
  { name: "microseconds", perSecond: 1e6, pattern: /[^a-z]([uµμ]s|micros(econds)?)\W?$/i },
  { name: "nanoseconds", perSecond: 1e9, pattern: /[^a-z](ns|nanos(econds)?)\W?$/i },
];
/** Hz. Where nothing else tells the unit, it is the largest that gives at least this rate. */
const SLOWEST = 10;
/** Seconds since 1970, from 2001 to 2096. */
const UNIX_TIMES = { from: 1e9, to: 4e9 };

const STAMP =
  /^(?:(\d{4})[-/](\d\d?)[-/](\d\d?)[T ]|\d\d?[-./]\d\d?[-./]\d{2,4} )?(\d\d?):(\d\d):(\d\d(?:[.,]\d+)?)(?:Z|[+-][\d:]+)?$/;
const DAY = 86_400;

export interface TextClock extends Clock {
  unit: string;
  /** The unit is not seconds, and only the pace of the rows suggests it. */
  doubtful: boolean;
}

export function isTimeName(name: string): boolean {
  return TIME_NAME.test(name);
}

/** Seconds, from 2024-03-01 12:00:00.004 or 12:00:00.004. A date such as 01/03/2024 is ambiguous, and is passed over. */
export function parseStamp(text: string): number {
  const [, year = 1970, month = 1, day = 1, hours, minutes, seconds = ""] = STAMP.exec(text) ?? [];
  const minute = Date.UTC(Number(year), Number(month) - 1, Number(day), Number(hours), Number(minutes));
  return minute / 1000 + Number(seconds.replace(",", "."));
}

function rises({ values }: Column): boolean {
  const falls = values.filter((value, at) => at > 0 && !(value >= values[at - 1])).length;
  return falls < values.length / 10 && values[values.length - 1] > values[0];
}

function unitOfDate(stamp: number): (typeof UNITS)[number] | undefined {
  return UNITS.find(({ perSecond }) => stamp / perSecond >= UNIX_TIMES.from && stamp / perSecond < UNIX_TIMES.to);
}

/** Whether a cell is a time since 1970, or a time of day. */
export function isStamp(text: string): boolean {
  return STAMP.test(text) || unitOfDate(Number(text)) !== undefined;
}

export function holdsDates(column: Column): boolean {
  return unitOfDate(column.values[0]) !== undefined && rises(column);
}

/** The column that tells the time. With no header, it is one of dates, or else a first column that rises. */
export function findTimeColumn(columns: Column[]): Column | undefined {
  if (columns.some(({ name }) => name !== "")) return columns.find(({ name }) => isTimeName(name));
  return (
    columns.find(holdsDates) ??
    columns.find(({ texts }) => STAMP.test(texts.get(0) ?? "")) ??
    columns.slice(0, 1).find(rises)
  );
}

/** The unit that the header names, or that makes the first stamp a date. */
function evidentUnit({ name, texts }: Column, first: number): (typeof UNITS)[number] | undefined {
  if (texts.size > 0) return UNITS[0];
  return UNITS.find(({ pattern }) => pattern.test(name)) ?? unitOfDate(first);
}

/** Null where the column only counts samples, or time does not run forward in it. */
export function readClock(column: Column, { lines, rate }: Columns, file: string): TextClock | null {
  const stamps = column.values.slice();
  for (const [sample, text] of column.texts) {
    stamps[sample] = parseStamp(text);
    // A time of day starts again at midnight.
    if (stamps[sample] < DAY) stamps[sample] += DAY * (Math.round((stamps[sample - 1] - stamps[sample]) / DAY) || 0);
  }
  const faulty = stamps.findIndex((stamp) => !Number.isFinite(stamp));
  if (faulty >= 0) {
    const cure = "Give it as a number or as 2024-03-01 12:00:00.004, or remove the row.";
    throw new UserError(`${file}, row ${lines[faulty]}: the time is missing or cannot be read. ${cure}`);
  }
  const times = stamps.map((stamp) => stamp - stamps[0]);
  const step = usualStep(times);
  const evident = evidentUnit(column, stamps[0]);
  const unit = evident ?? UNITS.find(({ perSecond }) => step !== 1 && perSecond / step >= SLOWEST);
  if (!(step > 0) || !unit) return null;
  const seconds = stamps.map((stamp) => stamp / unit.perSecond);
  const clock = fitClock(seconds, rate);
  return Number.isFinite(clock.rate) ? { ...clock, unit: unit.name, doubtful: !evident && unit.perSecond > 1 } : null;
}
