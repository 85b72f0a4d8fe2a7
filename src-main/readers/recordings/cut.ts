/** Filters a recording one channel at a time, and cuts its trials out. */
import { butterworth, notch } from "../../../native-workers/signal/filter-design.ts";
import { filterZeroPhase } from "../../../native-workers/signal/zero-phase.ts";
import type { Recording, Stretch } from "../../formats/recordings/types.ts";
import { finiteMean, Resampler } from "../../signal/resample.ts";
import type { Fault, Trial } from "./place.ts";
import { lengthOf, pickChannels, rateOf, type Steps } from "./steps.ts";

/** One channel over one stretch, filtered in place. */
function filterStretch(signal: Float64Array, { offset, length }: Stretch, rate: number, steps: Steps): Float64Array {
  const part = signal.subarray(Math.round(offset * rate), Math.round((offset + length) * rate));
  if (steps.notch) filterZeroPhase(part, notch(steps.notch, rate));
  if (steps.band) filterZeroPhase(part, butterworth(...steps.band, rate));
  return part;
}

/** Zeros the samples of a padded trial that lie outside its stretch of `length` samples. */
function padEnds(row: Float64Array, origin: number, length: number, stride: number): void {
  row.fill(0, 0, Math.max(0, Math.ceil(-origin / stride)));
  row.fill(0, Math.max(0, Math.ceil((length - origin) / stride)));
}

/** Subtracts the mean over channels. It is linear, so doing it after the filters gives what doing it first would. */
function averageReference(trial: Float32Array, channels: number, mean: Float64Array): void {
  const points = mean.length;
  mean.fill(0);
  for (let row = 0; row < trial.length; row += points) for (let at = 0; at < points; at++) mean[at] += trial[row + at];
  for (let row = 0; row < trial.length; row += points)
    for (let at = 0; at < points; at++) trial[row + at] -= mean[at] / channels;
}

/** The largest peak-to-peak range of any row; not finite where a value is not. */
function largestRange(trial: Float32Array, points: number): number {
  let largest = 0;
  for (let row = 0; row < trial.length; row += points) {
    let low = Infinity;
    let high = -Infinity;
    for (let at = row; at < row + points; at++) {
      const value = trial[at];
      if (value < low) low = value;
      if (value > high) high = value;
      if (Number.isNaN(value)) return NaN;
    }
    largest = Math.max(largest, high - low);
  }
  return largest;
}

function judge(trial: Float32Array, points: number, reject = Infinity): Fault | undefined {
  const range = largestRange(trial, points);
  if (!Number.isFinite(range)) return "missing";
  return range > reject ? "amplitude" : undefined;
}

/**
 * Writes trials × channels × time into `out`, and sets the `fault` of each trial whose values show one.
 * The trials are in order of time.
 */
export function cutTrials(recording: Recording, trials: Trial[], steps: Steps, out: Float32Array): void {
  if (trials.length === 0) return;
  const picks = pickChannels(recording, steps.channels);
  const fastest = rateOf(recording, steps.channels);
  const points = lengthOf(steps.window, steps.rate);
  const size = picks.length * points;
  const row = new Float64Array(points);
  const resamplers = new Map<number, Resampler>();
  let spare: Float64Array | undefined;

  picks.forEach((pick, channel) => {
    const { rate, scale } = recording.channels[pick];
    const resampler = resamplers.get(rate) ?? new Resampler(rate, steps.rate);
    resamplers.set(rate, resampler);
    const signal = recording.read(pick, spare);
    spare = signal;
    const share = rate / fastest;
    for (let trial = 0; trial < trials.length;) {
      const { stretch } = trials[trial];
      const part = filterStretch(signal, recording.stretches[stretch], rate, steps);
      const sample = resampler.over(part);
      for (; trials.at(trial)?.stretch === stretch; trial++) {
        const { window, baseline } = trials[trial];
        sample(window.first * share, row);
        if (baseline) {
          const [from, to] = [Math.floor(baseline.first * share), Math.ceil((baseline.first + baseline.count) * share)];
          const level = finiteMean(part.subarray(Math.max(0, from), to));
          for (let at = 0; at < points; at++) row[at] -= level;
        }
        if (scale !== 1) for (let at = 0; at < points; at++) row[at] *= scale;
        if (steps.pad) padEnds(row, window.first * share, part.length, rate / steps.rate);
        out.set(row, trial * size + channel * points);
      }
    }
  });

  trials.forEach((trial, at) => {
    const values = out.subarray(at * size, (at + 1) * size);
    if (steps.reference === "average") averageReference(values, picks.length, row);
    trial.fault = judge(values, points, steps.reject) ?? trial.fault;
  });
}
