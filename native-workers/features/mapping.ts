import { allocateSamples, readSample, type Samples, type Shape, sizeOf, storedSample } from "../base/samples.ts";
import type { SampleMap } from "./types.ts";

/** The samples at `indices` as matrices of that `shape`, each in its old place. */
export function mapSamples(samples: Samples, indices: Iterable<number>, shape: Shape, apply: SampleMap): Samples {
  const mapped = allocateSamples(samples.count, shape);
  const sample = new Float64Array(sizeOf(samples.shape));
  for (const index of indices) apply(readFilled(samples, index, sample), storedSample(mapped, index));
  return mapped;
}

/** One sample's true values. It may not learn from other samples, so a missing value takes the mean of its own row. */
export function readFilled(samples: Samples, index: number, out?: Float64Array): Float64Array {
  const sample = readSample(samples, index, out);
  if (!sample.includes(NaN)) return sample;
  const [, columns] = samples.shape;
  for (let start = 0; start < sample.length; start += columns) {
    const row = sample.subarray(start, start + columns);
    const known = row.filter((value) => !Number.isNaN(value));
    const mean = known.reduce((sum, value) => sum + value / known.length, 0);
    row.set(row.map((value) => (Number.isNaN(value) ? mean : value)));
  }
  return sample;
}
