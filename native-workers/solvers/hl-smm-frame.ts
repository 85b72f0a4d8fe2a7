import { TrainingSet } from "../linalg/training-set.ts";
import { dot } from "../linalg/vectors.ts";

/** Samples looked at for the order of magnitude of the spread. */
const PROBES = 15;
const LARGEST_OFFSET = 10;
const LARGEST_UNIT = 1e3;

/** Coordinates in which 32-bit products are safe: each of `samples` is (X − origin) / unit. */
export interface Frame {
  samples: TrainingSet;
  origin?: Float64Array;
  unit: number;
  close(): void;
}

/** The median root-mean-square distance of some samples from `centre`. */
function typicalDeviation(samples: TrainingSet, centre: Float64Array): number {
  const count = Math.min(PROBES, samples.count);
  const deviations = Float64Array.from({ length: count }, (_, probe) => {
    const row = samples.row(Math.floor((probe * samples.count) / count));
    let total = 0;
    for (let at = 0; at < row.length; at++) total += (row[at] - centre[at]) ** 2;
    return Math.sqrt(total / row.length);
  });
  return deviations.sort()[count >> 1];
}

/** Scaled data are left as they are. Unscaled data with a large offset or an extreme unit are moved and resized. */
export function safeFrame(samples: TrainingSet): Frame {
  const { count, shape, size } = samples;
  const origin = samples.combine(new Float64Array(count).fill(1 / count));
  const unit = typicalDeviation(samples, origin) || 1;
  const offset = Math.sqrt(dot(origin, origin) / size) / unit;
  if (offset <= LARGEST_OFFSET && Math.max(unit, 1 / unit) <= LARGEST_UNIT)
    return { samples, unit: 1, close: () => {} };
  const read = (index: number, out: Float32Array): void => {
    const row = samples.row(index);
    for (let at = 0; at < size; at++) out[at] = (row[at] - origin[at]) / unit;
  };
  const moved = new TrainingSet({ count, shape, read });
  return { samples: moved, origin, unit, close: () => moved.close() };
}
