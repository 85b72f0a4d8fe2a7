import type { ScaleId, Transform } from "../learning/types.ts";
import { sizeOf, storedSample, type Samples } from "../samples.ts";

export type Scaling = Omit<Transform, "whitener">;

/** Each entry's mean (without the origin) and population variance, a missing value counting as that mean. */
function entryMoments(samples: Samples, train: Int32Array): { mean: Float64Array; variance: Float64Array } {
  const size = sizeOf(samples.shape);
  const [mean, known, variance] = [0, 1, 2].map(() => new Float64Array(size));
  for (const index of train) {
    const sample = storedSample(samples, index);
    for (let entry = 0; entry < size; entry++) {
      if (Number.isNaN(sample[entry])) continue;
      mean[entry] += sample[entry];
      known[entry]++;
    }
  }
  // Sums of equal 32-bit values are exact in 64 bits, so a constant entry's variance is exactly 0.
  for (let entry = 0; entry < size; entry++) mean[entry] /= Math.max(known[entry], 1);
  for (const index of train) {
    const sample = storedSample(samples, index);
    for (let entry = 0; entry < size; entry++) {
      const deviation = sample[entry] - mean[entry];
      if (!Number.isNaN(deviation)) variance[entry] += deviation * deviation;
    }
  }
  return { mean, variance: variance.map((sum) => sum / train.length) };
}

function inverseDeviation(variance: number): number {
  return variance > 0 ? 1 / Math.sqrt(variance) : 0;
}

export function learnScaling(samples: Samples, train: Int32Array, scale: ScaleId): Scaling {
  const { mean, variance } = entryMoments(samples, train);
  const fill = mean.map((value, entry) => value + (samples.origin?.[entry] ?? 0));
  const same = (value: number): Float64Array => new Float64Array(fill.length).fill(value);
  if (scale === "entry") return { fill, scale, centre: fill, factor: variance.map(inverseDeviation) };
  if (scale !== "global") return { fill, scale, centre: same(0), factor: same(1) };
  const meanVariance = variance.reduce((sum, value) => sum + value) / variance.length;
  return { fill, scale, centre: fill, factor: same(inverseDeviation(meanVariance)) };
}

/** Fills and scales one sample's stored values, whose dataset has that `origin`. */
export function scaler(scaling: Scaling, origin?: Float64Array): (stored: Float32Array, out: Float32Array) => void {
  const { factor } = scaling;
  const [fill, centre] = [scaling.fill, scaling.centre].map((values) =>
    origin ? values.map((value, entry) => value - origin[entry]) : values,
  );
  if (scaling.scale === "sample") return sampleScaler(fill, centre);
  return (stored, out) => {
    for (let entry = 0; entry < stored.length; entry++) {
      const value = stored[entry];
      out[entry] = ((Number.isNaN(value) ? fill[entry] : value) - centre[entry]) * factor[entry];
    }
  };
}

/** Brings each sample by itself to mean 0 and population variance 1. A constant sample becomes 0. */
function sampleScaler(fill: Float64Array, centre: Float64Array): (stored: Float32Array, out: Float32Array) => void {
  const size = fill.length;
  const values = new Float64Array(size);
  return (stored, out) => {
    let sum = 0;
    for (let entry = 0; entry < size; entry++) {
      values[entry] = (Number.isNaN(stored[entry]) ? fill[entry] : stored[entry]) - centre[entry];
      sum += values[entry];
    }
    const mean = sum / size;
    let squares = 0;
    for (let entry = 0; entry < size; entry++) squares += (values[entry] - mean) ** 2;
    const factor = inverseDeviation(squares / size);
    for (let entry = 0; entry < size; entry++) out[entry] = (values[entry] - mean) * factor;
  };
}
