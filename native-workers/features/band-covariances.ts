import type { Shape } from "../base/samples.ts";
import { gram } from "../linalg/matrix.ts";
import { scale } from "../linalg/vectors.ts";
import { butterworth } from "../signal/filter-design.ts";
import { filterZeroPhase } from "../signal/zero-phase.ts";
import type { Span } from "./trials.ts";
import type { SampleMap } from "./types.ts";

/** Hz */
export type Band = [low: number, high: number];

/**
 * (bands · channels) × channels: X Xᵀ / q for each band, one above the other. X is the whole trial under a
 * fourth-order Butterworth filter, run forward and back, and then cut to the q columns of `span`.
 */
export function bandCovariances(
  [channels, times]: Shape,
  bands: Band[],
  rate: number,
  [first, end]: Span = [0, times],
): SampleMap {
  const filters = bands.map(([low, high]) => butterworth(low, high, rate));
  const row = new Float64Array(times);
  const X = { rows: channels, columns: end - first, values: new Float64Array(channels * (end - first)) };
  return (sample, out) => {
    filters.forEach((sections, band) => {
      for (let channel = 0; channel < channels; channel++) {
        row.set(sample.subarray(channel * times, (channel + 1) * times));
        filterZeroPhase(row, sections);
        X.values.set(row.subarray(first, end), channel * X.columns);
      }
      out.set(scale(gram(X).values, 1 / X.columns), band * channels * channels);
    });
  };
}
