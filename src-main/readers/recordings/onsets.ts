/** The column of a table of events that tells their times, and its unit. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { endOf } from "../../formats/recordings/stretches.ts";
import type { Recording } from "../../formats/recordings/types.ts";

/** The likeliest first. */
export const ONSET_TITLES = [
  /^onsets?(_|$)/,
  /^(latency|start|begin)(_?time)?(_|$)/,
  /^(event_|marker_)?(time|times|t|seconds|secs?|ms)(_\(?(s|secs?|seconds|ms|msec)\)?)?$/,
  /^(event_|marker_)?(samples?|pos|position)(_?(index|idx|number|no))?$/,
  /timestamp|time_stamp/,
];

export interface Unit {
  /** Completes "taken as …". */
  words: string;
  /** To seconds on the clock of the events. */
  time(onset: number): number;
  perSecond: number;
  /** The times could be in another unit as well. */
  isDoubtful?: boolean;
}

function scaled(words: string, perSecond: number, first = 0): Unit {
  return { words, perSecond, time: (onset) => (onset - first) / perSecond };
}

function stamped(timeOf: (stamp: number) => number, perSecond: number): Unit {
  return { words: "timestamps", perSecond, time: (onset) => timeOf(onset / perSecond) };
}

/**
 * The unit that the title names; or else timestamps, seconds, samples or milliseconds, whichever first puts the
 * events within the recording. EEGLAB's latencies and MATLAB's positions count samples from 1.
 */
export function unitOf(title: string, onsets: number[], recording: Recording, table: string): Unit {
  const { channels, stretches, timeOf } = recording;
  const rate = Math.max(...channels.map((channel) => channel.rate));
  const base = /^(latency|pos)/.test(title) ? 1 : 0;
  const [seconds, milliseconds] = [scaled("seconds", 1), scaled("milliseconds", 1000)];
  const samples = scaled(`samples from ${base}`, rate, base);
  if (/(^|[^a-z])(ms|msec|milli[a-z]*)($|[^a-z])/.test(title) && !title.includes("stamp")) return milliseconds;
  if (/sample/.test(title)) return samples;
  const stamps = timeOf ? [1, 1000].map((perSecond) => stamped(timeOf, perSecond)) : [];
  const end = endOf(stretches);
  const shareWithin = ({ time }: Unit): number =>
    onsets.filter((onset) => time(onset) > -1 && time(onset) <= end).length / onsets.length;
  const units = /^pos/.test(title)
    ? [samples]
    : /time|^t$/.test(title)
      ? [...stamps, seconds, milliseconds, samples]
      : [seconds, ...stamps, samples, milliseconds];
  // A hypnogram or a log may go on after the recording ends.
  const [unit = units[0], rival] = units.filter((each) => shareWithin(each) > (each === seconds ? 0.5 : 0.9));
  if (![samples, milliseconds].includes(unit) || !rival || rate === 1000) return unit;
  const last = onsets.reduce((latest, onset) => Math.max(latest, onset));
  const [fuller, emptier] = [unit, rival].sort((a, b) => b.time(last) - a.time(last));
  if (emptier.time(last) < 0.6 * end) return { ...fuller, isDoubtful: fuller.time(last) < 0.6 * end };
  const cure = "Call the column onset_ms or sample.";
  throw new UserError(`${table}: its ${title} may be in milliseconds or in samples. ${cure}`, "ambiguous");
}
