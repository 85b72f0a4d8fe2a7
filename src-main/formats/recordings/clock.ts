/** A sampling rate and the gaps, from timestamps that may jitter. */
import { median } from "../../../native-workers/learning/numbers.ts";
import type { Stretch } from "./types.ts";

/** Seconds. A jump of more than this is a gap, if it lasts. */
const GAP = 0.1;
/** Seconds to each side of a jump over which it has to last. */
const LASTING = 1;
/** An amplifier's clock is within this share of its nominal rate. */
const DRIFT = 0.0015;
/** A rate that the file states is believed within this share, since lost packets lower the measured one. */
const STATED_DRIFT = 0.02;
/** Seconds. Rows that follow each other faster than this came in one burst. */
const BURST_STEP = 1e-4;
/** Nominal rates are multiples of one of these; the roundest that fits is taken. */
const ROUND_RATES = [128, 100, 25, 10, 8, 1];

/** The median of the time from one sample to the next, as seen over `lag` samples. */
function medianStep(times: Float64Array, lag: number): number {
  return median(times.subarray(lag).map((time, at) => (time - times[at]) / lag));
}

function nearAndFarSteps(times: Float64Array): number[] {
  return [1, Math.max(1, Math.min(512, times.length >> 3))].map((lag) => medianStep(times, lag));
}

/** The usual time between samples, in the timestamps' own unit. */
export function usualStep(times: Float64Array): number {
  const [near, far] = nearAndFarSteps(times);
  // The long view sees through rounding and through packets that share one time; the short one through frequent gaps.
  return near > far / 1000 && near < far / 1.5 && isSteady(times, near) ? near : far;
}

function isSteady(times: Float64Array, step: number): boolean {
  let steady = 0;
  for (let at = 1; at < times.length; at++) if (Math.abs(times[at] - times[at - 1] - step) < step / 2) steady++;
  return steady > 0.98 * times.length;
}

/**
 * A serial driver may hand over half a second of samples at once, all stamped as they arrive. The last of such a
 * burst is about on time, so the others are counted back from it. Other timestamps stay as they are.
 */
function spreadBursts(times: Float64Array): Float64Array {
  const [near, far] = nearAndFarSteps(times);
  if (near > Math.min(BURST_STEP, far / 10)) return times;
  const ends = Int32Array.from(times.keys()).filter((at) => !(times[at + 1] - times[at] < far / 2));
  if (ends.length < 4) return times;
  const step = median(
    Float64Array.from(ends.subarray(1), (end, at) => (times[end] - times[ends[at]]) / (end - ends[at])),
  );
  const spread = new Float64Array(times.length);
  ends.forEach((end, burst) => {
    const first = (ends[burst - 1] ?? -1) + 1;
    // The last burst may have been cut short.
    const last = burst === ends.length - 1 ? spread[first - 1] + (end - first + 1) * step : times[end];
    for (let at = first; at <= end; at++) spread[at] = last - (end - at) * step;
  });
  return spread;
}

/** The samples at which a new stretch starts, 0 first. */
function findGaps(times: Float64Array, step: number): number[] {
  const reach = Math.min(512, Math.max(8, Math.round(LASTING / step)));
  const lateness = (from: number, to: number): number =>
    median(times.subarray(from, to).map((time, at) => time - (from + at) * step));
  const starts = [0];
  for (let at = 1; at < times.length; at++) {
    if (Math.abs(times[at] - times[at - 1] - step) <= GAP) continue;
    const before = lateness(Math.max(starts[starts.length - 1], at - reach), at);
    if (Math.abs(lateness(at, at + reach) - before) > GAP) starts.push(at);
  }
  return starts;
}

/** Least squares with one slope for all stretches. Gives the slope, and each stretch's centre as [sample, time]. */
function fitLines(stretches: Float64Array[]): { step: number; centres: [number, number][] } {
  let [products, squares] = [0, 0];
  const centres = stretches.map((times): [number, number] => {
    const middle = (times.length - 1) / 2;
    const mean = times.reduce((sum, time) => sum + time, 0) / times.length;
    times.forEach((time, at) => {
      products += (at - middle) * (time - mean);
      squares += (at - middle) ** 2;
    });
    return [middle, mean];
  });
  return { step: products / squares, centres };
}

function nominalRate(measured: number, stated: number): number {
  if (Math.abs(stated - measured) <= STATED_DRIFT * measured) return stated;
  const rounded = ROUND_RATES.map((unit) => unit * Math.round(measured / unit));
  return rounded.find((rate) => Math.abs(rate - measured) <= DRIFT * measured) ?? Number(measured.toPrecision(6));
}

export interface Clock {
  /** Hz, as the amplifier was set. NaN where time does not run forward. */
  rate: number;
  stretches: Stretch[];
  /** From a timestamp to a time on the clock of the events, which counts samples. */
  timeOf(stamp: number): number;
}

/** The sample, not always a whole one, that was taken at `time` in a stretch whose stamps follow onset + step × sample. */
function sampleAt(times: Float64Array, onset: number, step: number, time: number): number {
  const expected = (time - onset) / step;
  if (!(expected >= 0 && expected < times.length)) return expected;
  // Each lost packet shifts the samples after it, by too little to be a gap. The stamps nearby show by how much.
  const reach = Math.min(128, Math.ceil(LASTING / step));
  const from = Math.max(0, Math.round(expected) - reach);
  const late = median(times.subarray(from, from + 2 * reach).map((stamp, at) => (stamp - onset) / step - from - at));
  return Math.abs(late) > 2 ? expected - late : expected;
}

/** `stamps` are in seconds, and `stated` is the rate that the file gives, if any. */
export function fitClock(stamps: Float64Array, stated = 0): Clock {
  const [origin] = stamps;
  const times = spreadBursts(stamps.map((stamp) => stamp - origin));
  const starts = findGaps(times, usualStep(times));
  const pieces = starts.map((start, at) => times.subarray(start, starts.at(at + 1)));
  const { step, centres } = fitLines(pieces);
  const rate = step > 0 ? nominalRate(1 / step, stated) : NaN;
  const onsets = centres.map(([middle, mean]) => mean - middle * step);
  let end = 0;
  const stretches = pieces.map((piece, at) => {
    // A clock that was set back still marks a break, but the stretches keep their order.
    const start = Math.max(end, onsets[at] - onsets[0]);
    end = start + piece.length / rate;
    return { start, offset: starts[at] / rate, length: piece.length / rate };
  });
  const timeOf = (stamp: number): number => {
    const time = stamp - origin;
    const at = Math.max(
      0,
      onsets.findLastIndex((onset) => onset <= time + step / 2),
    );
    return stretches[at].start + sampleAt(pieces[at], onsets[at], step, time) / rate;
  };
  return { rate, stretches, timeOf };
}
