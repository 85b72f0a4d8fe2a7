import { TrainingSet } from "../linalg/training-set.ts";
import { dot, sum } from "../linalg/vectors.ts";

/** An offset whose square is this many times the spread costs the 32-bit products a digit. */
const FAR = 10;

/** Where the samples lie, and how far apart. */
export function extentOf(samples: TrainingSet): { mean: Float64Array; offset: number; spread: number } {
  const mean = samples.combine(new Float64Array(samples.count).fill(1 / samples.count));
  const offset = dot(mean, mean);
  return { mean, offset, spread: Math.max(sum(samples.squaredNorms()) / samples.count - offset, 0) };
}

/** The same samples less `origin`, for the models that a shift changes in b alone. */
export interface Centred {
  samples: TrainingSet;
  origin: Float64Array;
  /** The mean of ‖Xᵢ − X̄‖², or 1 where all samples are the same. */
  spread: number;
  close(): void;
}

/** Samples that already lie around 0, as scaled ones do, are not copied. */
export function centre(samples: TrainingSet): Centred {
  const { mean, offset, spread } = extentOf(samples);
  if (offset <= FAR * spread) {
    return { samples, origin: new Float64Array(samples.size), spread: spread || 1, close: () => undefined };
  }
  const origin = mean.map(Math.fround);
  const read = (index: number, out: Float32Array): void => {
    const row = samples.row(index);
    for (let entry = 0; entry < out.length; entry++) out[entry] = row[entry] - origin[entry];
  };
  const shifted = new TrainingSet({ count: samples.count, shape: samples.shape, read });
  return { samples: shifted, origin, spread: extentOf(shifted).spread || 1, close: () => shifted.close() };
}
