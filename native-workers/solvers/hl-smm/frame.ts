import { TrainingSet } from "../../linalg/training-set.ts";
import { distance, norm } from "../../linalg/vectors.ts";

/** Samples looked at for the order of magnitude of the spread. */
const PROBES = 9;
/** In units of that spread. */
const LARGEST_OFFSET = 10;
const LARGEST_UNIT = 1e3;

/** Coordinates in which 32-bit products are safe: each of `samples` is (X − origin) / unit. */
export interface Frame {
  samples: TrainingSet;
  origin?: Float64Array;
  unit: number;
  close(): void;
}

/** A sample of middling size, and the median root-mean-square distance of the others from it. Outliers move neither. */
function typicalExtent(samples: TrainingSet): { origin: Float64Array; unit: number } {
  const count = Math.min(PROBES, samples.count);
  const probes = Array.from({ length: count }, (_, probe) => {
    const values = new Float64Array(samples.row(Math.floor((probe * samples.count) / count)));
    return { values, size: norm(values) };
  });
  const origin = probes.sort((a, b) => a.size - b.size)[count >> 1].values;
  const distances = probes.map(({ values }) => distance(values, origin)).filter((each) => each > 0);
  const median = distances.sort((a, b) => a - b).at(distances.length >> 1);
  return { origin, unit: median === undefined ? 1 : median / Math.sqrt(samples.size) };
}

/** Scaled data are left as they are. Unscaled data with a large offset or an extreme unit are moved and resized. */
export function safeFrame(samples: TrainingSet): Frame {
  const { count, shape, size } = samples;
  const { origin, unit } = typicalExtent(samples);
  const offset = norm(origin) / Math.sqrt(size) / unit;
  if (offset <= LARGEST_OFFSET && Math.max(unit, 1 / unit) <= LARGEST_UNIT) {
    return { samples, unit: 1, close: () => undefined };
  }
  const read = (index: number, out: Float32Array): void => {
    const row = samples.row(index);
    for (let at = 0; at < size; at++) out[at] = (row[at] - origin[at]) / unit;
  };
  const moved = new TrainingSet({ count, shape, read });
  return { samples: moved, origin, unit, close: () => moved.close() };
}
