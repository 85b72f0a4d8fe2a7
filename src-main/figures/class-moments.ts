import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import { readSample, sizeOf } from "../../native-workers/base/samples.ts";
import type { LabelledData } from "../data/types.ts";

/** By entry, over the values that are not missing. */
export interface Moments {
  samples: number;
  counts: Int32Array;
  /** NaN where every value is missing. */
  mean: Float64Array;
  /** Σ (value − mean)² */
  squares: Float64Array;
}

/** Welford's running sums, which a large offset does not disturb. */
export function classMoments(data: LabelledData, label: number): Moments {
  const size = sizeOf(data.samples.shape);
  const [mean, squares, sample] = [new Float64Array(size), new Float64Array(size), new Float64Array(size)];
  const counts = new Int32Array(size);
  let samples = 0;
  for (let index = 0; index < data.samples.count; index++) {
    if (data.labels[index] !== label) continue;
    samples++;
    readSample(data.samples, index, sample);
    for (let entry = 0; entry < size; entry++) {
      if (Number.isNaN(sample[entry])) continue;
      const change = sample[entry] - mean[entry];
      mean[entry] += change / ++counts[entry];
      squares[entry] += change * (sample[entry] - mean[entry]);
    }
  }
  return { samples, counts, squares, mean: mean.map((value, entry) => (counts[entry] > 0 ? value : NaN)) };
}

/** Cohen's d: the second mean less the first, in pooled standard deviations. NaN where nothing varies. */
export function effectSizes(first: Moments, second: Moments): Float64Array {
  return second.mean.map((mean, entry) => {
    const freedom = first.counts[entry] + second.counts[entry] - 2;
    const spread = Math.sqrt((first.squares[entry] + second.squares[entry]) / freedom);
    return spread > 0 ? (mean - first.mean[entry]) / spread : NaN;
  });
}

/** Half the width of the 95% interval of each entry's mean. NaN where fewer than two samples have it. */
export function marginsOf({ counts, squares }: Moments): Float64Array {
  const quantiles = new Map([...new Set(counts)].map((count) => [count, tQuantile(0.975, count - 1)]));
  return squares.map(
    (sum, entry) => (quantiles.get(counts[entry]) ?? NaN) * Math.sqrt(sum / (counts[entry] - 1) / counts[entry]),
  );
}
