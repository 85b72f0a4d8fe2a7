import { Random } from "../base/random.ts";
import type { SampleMatrix } from "./sample-matrix.ts";
import { norm, scale } from "./vectors.ts";

const MOST_STEPS = 200;
const TOLERANCE = 1e-5;
/** Power iteration approaches from below. */
const PADDING = 1.01;

/** A close upper estimate of ‖diag(√weights) · A‖₂². */
export function squaredSpectralNorm(A: SampleMatrix, weights: Float64Array): number {
  const random = new Random(0, "power iteration");
  let v: Float64Array = Float64Array.from({ length: A.size }, () => random.normal());
  scale(v, 1 / norm(v));
  let estimate = 0;
  for (let step = 0; step < MOST_STEPS; step++) {
    v = A.scoreAndCombine(v, (score, i) => weights[i] * score);
    const previous = estimate;
    estimate = norm(v);
    if (!(estimate - previous > TOLERANCE * estimate)) break;
    scale(v, 1 / estimate);
  }
  return PADDING * estimate;
}
