/** The time column of a text recording. */
import { UserError } from "../../../native-workers/errors.ts";
import { type Clock, fitClock, usualStep } from "./clock.ts";
import type { Column, Columns } from "./csv-columns.ts";

const TIME_NAME = /^((unix|lsl|elapsed)[ _-]?)?(time|date ?time|zeit|temps|(t|ts|ms|sec|seconds)(?![a-z\d]))/i;
/** How a header names a unit, and how many of it make a second. */
const UNITS: [RegExp, number][] = [
  [/[^a-z](s|secs?|seconds)\W?$/i, 1],
  [/(^|[^a-z])(ms|msec|millis(econds)?)\W?$/i, 1e3],
  [/[^a-z]([uµμ]s|micros(econds)?)\W?$/i, 1e6],
  [/[^a-z](ns|nanos(econds)?)\W?$/i, 1e9],
];
/** Hz. Where no unit is named, it is the largest that gives at least this rate. */
const SLOWEST = 10;

export function isTimeName(name: string): boolean {
  return TIME_NAME.test(name);
}

/** Seconds, from 2024-03-01 12:00:00.004 or from 12:00:00.004 alone. */
function parseStamp(text: string): number {
  const [, year = 1970, month = 1, day = 1, hours, minutes, seconds = ""] =
    /^(?:(\d{4})[-/](\d\d?)[-/](\d\d?)[T ])?(\d\d?):(\d\d):(\d\d(?:[.,]\d+)?)(?:Z|[+-][\d:]+)?$/.exec(text) ?? [];
  const minute = Date.UTC(Number(year), Number(month) - 1, Number(day), Number(hours), Number(minutes));
  return minute / 1000 + Number(seconds.replace(",", "."));
}

/** The column that tells the time or, in a file with no header, a first column that rises throughout. */
export function findTimeColumn(columns: Column[]): Column | undefined {
  const [first] = columns;
  const rises = (): boolean => first.values.every((time, at, times) => at === 0 || time > times[at - 1] - 0.1);
  return columns.find(({ name }) => isTimeName(name)) ?? (first.name === "" && rises() ? first : undefined);
}

/** Null where the column only counts samples, or time does not run forward in it. */
export function readClock(column: Column, { lines }: Columns, file: string): Clock | null {
  const stamps = column.values.slice();
  for (const [sample, text] of column.texts) stamps[sample] = parseStamp(text);
  const faulty = stamps.findIndex((stamp) => !Number.isFinite(stamp));
  if (faulty >= 0) {
    const cure = "Give it as a number or as 2024-03-01 12:00:00.004, or remove the row.";
    throw new UserError(`${file}, row ${lines[faulty]}: the time is missing or cannot be read. ${cure}`);
  }
  const times = stamps.map((stamp) => stamp - stamps[0]);
  const step = usualStep(times);
  const named = column.texts.size > 0 ? 1 : UNITS.find(([pattern]) => pattern.test(column.name))?.[1];
  const perSecond =
    named ?? (step === 1 ? undefined : UNITS.map(([, count]) => count).find((count) => count / step >= SLOWEST));
  if (!(step > 0) || perSecond === undefined) return null;
  const clock = fitClock(times.map((time) => time / perSecond));
  return Number.isFinite(clock.rate) ? clock : null;
}
