import { sizeOf, storedSample, type Samples } from "../base/samples.ts";
import { entryMoments, sampleScaler, type Scaler } from "../linalg/standardise.ts";
import type { SampleSource } from "../linalg/training-set.ts";
import type { ScaleId, Transform } from "./types.ts";

export type Scaling = Omit<Transform, "state">;

/** Each entry's mean (without the origin) and population variance, a missing value counting as that mean. */
function meanAndVariance(samples: Samples, train: Int32Array): { mean: Float64Array; variance: Float64Array } {
  const each = function* (): Generator<Float32Array> {
    for (const index of train) yield storedSample(samples, index);
  };
  const { counts, sums } = entryMoments(each(), new Float64Array(sizeOf(samples.shape)));
  // Sums of equal 32-bit values are exact in 64 bits, so a constant entry's variance is exactly 0.
  const mean = sums.map((sum, entry) => sum / Math.max(counts[entry], 1));
  return { mean, variance: entryMoments(each(), mean).squares.map((sum) => sum / train.length) };
}

function inverseDeviation(variance: number): number {
  return variance > 0 ? 1 / Math.sqrt(variance) : 0;
}

export function learnScaling(samples: Samples, train: Int32Array, scale: ScaleId): Scaling {
  const { mean, variance } = meanAndVariance(samples, train);
  const fill = mean.map((value, entry) => value + (samples.origin?.[entry] ?? 0));
  const same = (value: number): Float64Array => new Float64Array(fill.length).fill(value);
  if (scale === "entry") return { fill, scale, centre: fill, factor: variance.map(inverseDeviation) };
  if (scale !== "global") return { fill, scale, centre: same(0), factor: same(1) };
  const meanVariance = variance.reduce((sum, value) => sum + value) / variance.length;
  return { fill, scale, centre: fill, factor: same(inverseDeviation(meanVariance)) };
}

/** Fills and scales one sample's stored values, whose dataset has that `origin`. */
function scaler(scaling: Scaling, origin?: Float64Array): Scaler {
  const [fill, centre] = [scaling.fill, scaling.centre].map((values) =>
    origin ? values.map((value, entry) => value - origin[entry]) : values,
  );
  return sampleScaler(fill, centre, scaling.scale === "sample" ? undefined : scaling.factor);
}

/** The samples at `indices`, filled and scaled as they are read, so that no scaled copy is ever held. */
export function scaledSource(unscaled: Samples, scaling: Scaling, indices: Int32Array): SampleSource {
  const scale = scaler(scaling, unscaled.origin);
  return {
    count: indices.length,
    shape: unscaled.shape,
    read: (position, out) => scale(storedSample(unscaled, indices[position]), out),
  };
}
