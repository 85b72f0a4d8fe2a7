import { UserError } from "../../base/errors.ts";
import { allocateSamples, sizeOf, storedSample, type Samples } from "../../base/samples.ts";
import { fittingOf } from "../../features/maps.ts";
import { scaledSource, type Scaling } from "../../features/scaling.ts";
import { learnTransform } from "../../features/transform.ts";
import type { FeatureMap, ScaleId, Training, Transform } from "../../features/types.ts";
import type { SampleSource } from "../../linalg/training-set.ts";
import { median } from "../numbers.ts";
import type { Noise } from "../types.ts";
import { addNoise, planNoise, type AddedNoise } from "./noise.ts";

/** The samples as solvers see them. Small, apart from the shared values. */
export interface Prepared {
  unscaled: Samples;
  scaling: Scaling;
  added: AddedNoise | null;
}

export interface PrepareStep extends Training {
  kind: "prepare";
  test: Int32Array;
  featureMap: FeatureMap;
  scale: ScaleId;
  /** Whether the method prescribes its own input, which is then not scaled. */
  prescribed: boolean;
  noise: Noise | null;
  seed: number;
}

export interface PrepareResult {
  transform: Transform;
  prepared: Prepared;
  /** ‖Xᵢ − X̄‖² for each training sample. */
  distances: Float64Array;
  /** Their median. */
  spread: number;
}

export function sourceOf({ unscaled, scaling, added }: Prepared, indices: Int32Array): SampleSource {
  const clean = scaledSource(unscaled, scaling, indices);
  if (!added) return clean;
  const read = (position: number, out: Float32Array): void => {
    clean.read(position, out);
    addNoise(added, indices[position], out);
  };
  return { ...clean, read };
}

export function meanOf(source: SampleSource): Float64Array {
  const sample = new Float32Array(sizeOf(source.shape));
  const sum = new Float64Array(sample.length);
  for (let position = 0; position < source.count; position++) {
    source.read(position, sample);
    for (let entry = 0; entry < sample.length; entry++) sum[entry] += sample[entry];
  }
  return sum.map((value) => value / source.count);
}

function squaredDistances(source: SampleSource, centre: Float64Array): Float64Array {
  const sample = new Float32Array(centre.length);
  return Float64Array.from({ length: source.count }, (_, position) => {
    source.read(position, sample);
    let sum = 0;
    for (let entry = 0; entry < sample.length; entry++) sum += (sample[entry] - centre[entry]) ** 2;
    return sum;
  });
}

/** Whether some entry's offset, once added in 32 bits, would leave under a hundred levels for its variation. */
function isSwamped(samples: Samples, train: Int32Array): boolean {
  const { origin, values } = samples;
  return (origin ?? []).some((offset, entry) => {
    const hundredSteps = 100 * 2 ** -24 * Math.abs(offset);
    return (
      offset !== 0 && !train.some((index) => Math.abs(values[index * sizeOf(samples.shape) + entry]) > hundredSteps)
    );
  });
}

export function prepare(step: PrepareStep): PrepareResult {
  if (step.scale === "none" && !fittingOf(step.featureMap) && isSwamped(step.samples, step.train)) {
    throw new UserError(
      "The values lie too far from 0, beside their differences, to be fitted unscaled. Use global scaling, which keeps their proportions.",
      "bad-input",
      "scale",
    );
  }
  const { transform, prepared } = step.prescribed ? prescribedInput(step) : transformWithNoise(step);
  const source = sourceOf(prepared, step.train);
  const distances = squaredDistances(source, meanOf(source));
  if (!distances.every(Number.isFinite)) {
    throw new UserError("The values are too large to compute with. Save the data in a larger unit, or scale them.");
  }
  const differing = distances.filter((distance) => distance > 0);
  if (differing.length === 0) {
    throw new UserError(
      "All training samples are the same once prepared, so there is nothing to learn from. Check the columns or channels, the features and the scaling.",
    );
  }
  return { transform, prepared, distances, spread: median(differing) };
}

function transformWithNoise(step: PrepareStep): { transform: Transform; prepared: Prepared } {
  const { train } = step;
  const { transform, unscaled } = learnTransform(step, step.test, step.featureMap, step.scale);
  const added = planNoise(step.noise, train, step.seed, () => {
    const clean = scaledSource(unscaled, transform, train);
    const centre = meanOf(clean);
    const total = squaredDistances(clean, centre).reduce((sum, distance) => sum + distance);
    return { centre, deviation: Math.sqrt(total / (train.length * centre.length)) };
  });
  return { transform, prepared: { unscaled, scaling: transform, added } };
}

/**
 * Noise on a covariance's own entries would depend on the unit and could make a variance negative.
 * So the draws that the other methods see, on the scaled features, are mapped back from there.
 */
function prescribedInput(step: PrepareStep): { transform: Transform; prepared: Prepared } {
  const clean = transformWithNoise({ ...step, noise: null });
  if (!step.noise?.level || step.noise.kind === "label-flip") return clean;

  const { featureMap, samples } = step;
  const fitted = { ...featureMap, unfitted: false };
  const usual = transformWithNoise({ ...step, featureMap: fitted, scale: "global" });
  const { state, centre, factor } = usual.transform;
  const fitting = featureMap.unfitted ? fittingOf(fitted) : undefined;
  const back = fitting ? fitting.invert?.(state, samples.shape, fitted) : (T: Float64Array) => T;
  if (!back) throw new UserError(`This method cannot be given ${step.noise.kind} noise. Leave it out of the study.`);
  const indices = Int32Array.from([...step.train, ...step.test]);
  const source = sourceOf(usual.prepared, indices);
  const unscaled = allocateSamples(samples.count, clean.prepared.unscaled.shape);
  const sample = new Float32Array(centre.length);
  indices.forEach((index, position) => {
    source.read(position, sample);
    storedSample(unscaled, index).set(
      back(centre.map((value, entry) => value + sample[entry] / (factor[entry] || Infinity))),
    );
  });
  return { ...clean, prepared: { ...clean.prepared, unscaled } };
}
