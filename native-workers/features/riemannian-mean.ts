import { readSample, sizeOf } from "../base/samples.ts";
import { symmetricFunction } from "../linalg/eigen.ts";
import { multiply } from "../linalg/matrix.ts";
import { addScaled, norm } from "../linalg/vectors.ts";
import { square, tangentSpace } from "./tangent.ts";
import type { Training } from "./types.ts";

const MOST_STEPS = 50;
/** Of the mean tangent vector, whose entries are logarithms. */
const TOLERANCE = 1e-5;

/** The inverse square root of the covariances' Riemannian mean, by gradient descent from their log-Euclidean one. */
export function riemannianWhitener(training: Training): Float64Array {
  const { samples, train } = training;
  const map = { id: "covariance" };
  const tangent = new Float32Array(sizeOf(samples.shape));
  let whitener = square(tangentSpace.learn(training, map).whitener);
  for (let step = 0, length = 1, last = Infinity; step < MOST_STEPS; step++) {
    const project = tangentSpace.prepare({ whitener: whitener.values }, samples.shape, map);
    const mean = new Float64Array(tangent.length);
    for (const index of train) {
      project(readSample(samples, index), tangent);
      addScaled(mean, 1 / train.length, Float64Array.from(tangent));
    }
    if (norm(mean) < TOLERANCE) break;
    // A full step overshoots where the covariances lie far apart.
    if (norm(mean) > 0.9 * last) length /= 2;
    last = norm(mean);
    const correction = symmetricFunction(square(mean), (value) => Math.exp(-length * value));
    whitener = symmetricFunction(multiply(multiply(whitener, correction), whitener), Math.sqrt);
  }
  return whitener.values;
}
