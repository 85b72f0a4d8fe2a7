import { allocateSamples, readSample, storedSample, type Samples } from "../base/samples.ts";
import type { SampleSource } from "../linalg/training-set.ts";
import { learnScaling, scaler, type Scaling } from "./scaling.ts";
import { learnWhitener, toTangent } from "./tangent.ts";
import type { ScaleId, Transform } from "./types.ts";

/**
 * Learns from `train` alone. `unscaled` is `samples` itself, unless covariances are to be whitened:
 * that costs too much to repeat on every read, so it then holds the tangent matrices of `train` and `others`.
 */
export function learnTransform(
  samples: Samples,
  train: Int32Array,
  others: Int32Array,
  { scale, whiten }: { scale: ScaleId; whiten: boolean },
): { transform: Transform; unscaled: Samples } {
  const whitener = whiten ? learnWhitener(each(samples, train), samples.shape[0]) : null;
  const unscaled = whitened(samples, [...train, ...others], whitener);
  return { transform: { whitener, ...learnScaling(unscaled, train, scale) }, unscaled };
}

function* each(samples: Samples, indices: Int32Array): Generator<Float64Array> {
  for (const index of indices) yield readSample(samples, index);
}

/** The samples at `indices` in the tangent space, each in its old place; without a whitener, `samples` itself. */
export function whitened(samples: Samples, indices: Iterable<number>, whitener: Float64Array | null): Samples {
  if (!whitener) return samples;
  const tangent = allocateSamples(samples.count, samples.shape);
  for (const index of indices) {
    storedSample(tangent, index).set(toTangent(readSample(samples, index), whitener));
  }
  return tangent;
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
