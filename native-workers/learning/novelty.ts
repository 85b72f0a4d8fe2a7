// How far a sample lies from the training data: its Mahalanobis distance under probabilistic PCA, which gives the
// leading axes their own variances and all other directions one. The limit is set on samples that the axes never saw.
import { Random } from "../base/random.ts";
import { sizeOf } from "../base/samples.ts";
import { matrix, multiplyTransposed, rowOf } from "../linalg/matrix.ts";
import { median } from "../linalg/quantile.ts";
import { svd } from "../linalg/svd.ts";
import type { SampleSource } from "../linalg/training-set.ts";
import { addScaled, dot, sum } from "../linalg/vectors.ts";
import { typicalSize } from "./numbers.ts";
import { meanOf, type Prepared, sourceOf } from "./preparation/prepare.ts";
import type { Novelty } from "./types.ts";

/** With fewer, nothing can be said of what is usual. */
const FEWEST_SAMPLES = 20;
const MOST_AXES = 16;
/** Samples that give the axes, and samples that give the limit. */
const [MOST_FITTED, MOST_HELD] = [160, 1000];
/** Values: of the samples that give the axes, which bounds the time, and of the axes, which go into the model file. */
const [MOST_READ, MOST_STORED] = [4e6, 2e5];
/** The share of familiar samples that are to lie within the limit. */
const COVERAGE = 0.99;
/** Few samples do not show their tail. The limit is at least this many deviations of the log distance above its median, */
const DEVIATIONS = 3;
/** and at least this many times the median, as distances among many entries hardly vary. */
const LEAST_RATIO = 1.2;

export interface NoveltyStep {
  kind: "novelty";
  prepared: Prepared;
  train: Int32Array;
  seed: number;
}

/** For each sample: its coordinates along the axes, and last the length of what they leave. All squared. */
function squaredParts({ mean, axes }: Pick<Novelty, "mean" | "axes">, source: SampleSource): Float64Array[] {
  const sample = new Float32Array(mean.length);
  const basis = { rows: axes.length / mean.length, columns: mean.length, values: axes };
  return Array.from({ length: source.count }, (_, position) => {
    source.read(position, sample);
    let whole = 0;
    for (let entry = 0; entry < sample.length; entry++) whole += (sample[entry] -= mean[entry]) ** 2;
    const along = multiplyTransposed({ ...basis, rows: 1, values: sample }, basis).values.map((value) => value * value);
    return Float64Array.of(...along, Math.max(0, whole - sum(along)));
  });
}

/** As a multiple of the limit: above 1, a sample is unfamiliar. */
export function noveltyOf(novelty: Novelty, source: SampleSource): Float64Array {
  return Float64Array.from(squaredParts(novelty, source), (parts) => Math.sqrt(dot(parts, novelty.weights)));
}

function principalAxes(source: SampleSource, mean: Float64Array): Float32Array {
  const centred = matrix(source.count, mean.length);
  const sample = new Float32Array(mean.length);
  for (let position = 0; position < source.count; position++) {
    source.read(position, sample);
    rowOf(centred, position).set(sample);
    addScaled(rowOf(centred, position), -1, mean);
  }
  const count = Math.min(MOST_AXES, source.count / 4, mean.length / 2, Math.max(1, MOST_STORED / mean.length));
  return count < 1 ? new Float32Array() : Float32Array.from(svd(centred, Math.floor(count)).right.values);
}

function limitOf(distances: Float64Array): number {
  const logs = distances.filter((distance) => distance > 0).map(Math.log);
  const centre = median(logs);
  const deviation = 1.4826 * typicalSize(logs.map((value) => value - centre));
  const quantile = distances.toSorted()[Math.min(Math.ceil(COVERAGE * (distances.length + 1)), distances.length) - 1];
  const tail = distances.length * (1 - COVERAGE) < 2 ? Math.exp(centre + DEVIATIONS * deviation) : 0;
  return Math.max(quantile, tail, LEAST_RATIO * Math.exp(centre));
}

/** Null where the training samples are too few, or nearly all alike. */
export function learnNovelty({ prepared, train, seed }: NoveltyStep): Novelty | null {
  if (train.length < FEWEST_SAMPLES) return null;
  const size = sizeOf(prepared.unscaled.shape);
  const shuffled = new Random(seed, "novelty").shuffle(train.slice());
  const count = Math.floor(Math.min(train.length / 2, MOST_FITTED, Math.max(FEWEST_SAMPLES / 2, MOST_READ / size)));
  const [fitted, held] = [shuffled.subarray(0, count), shuffled.subarray(count, count + MOST_HELD)];
  const centre = meanOf(sourceOf(prepared, fitted));
  const frame = { mean: Float32Array.from(centre), axes: principalAxes(sourceOf(prepared, fitted), centre) };

  // The fitted samples would overstate the variances along their own axes, and understate the rest.
  const parts = squaredParts(frame, sourceOf(prepared, held));
  const means = parts.reduce(
    (total, each) => addScaled(total, 1 / held.length, each),
    new Float64Array(parts[0].length),
  );
  const last = means.length - 1;
  // The floor keeps a direction in which the samples do not vary at all from making rounding errors look far.
  const rest = Math.max(means[last] / (size - last), (1e-4 * sum(means)) / size);
  const weights = means.map((variance, at) => 1 / (at < last ? Math.max(variance, rest) : rest));
  const limit = limitOf(Float64Array.from(parts, (each) => Math.sqrt(dot(each, weights))));
  return limit > 0 && limit < Infinity ? { ...frame, weights: weights.map((weight) => weight / limit ** 2) } : null;
}
