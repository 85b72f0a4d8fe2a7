import type { MovingSlacks } from "../../linalg/slacks.ts";
import { dot } from "../../linalg/vectors.ts";
import { overflow } from "./warnings.ts";

const MOST_TRIALS = 30;

export interface Step {
  length: number;
  /** How far the objective would fall if this were a full Newton step on a quadratic: minus half the first slope. */
  predictedDecrease: number;
}

/**
 * The t that minimises the objective at w + t · direction, with the samples now set aside held at β and no others
 * joining them. That function is convex, piecewise quadratic and nowhere below the objective, so the step cannot raise it.
 */
export function lineSearch(w: Float64Array, direction: Float64Array, slacks: MovingSlacks): Step {
  const along = dot(w, direction);
  const squaredLength = dot(direction, direction);
  let predictedDecrease = 0;
  let [low, high] = [0, Infinity];
  let t = 0;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const [lossSlope, lossCurvature] = slacks.derivatives(t);
    const slope = along + t * squaredLength + lossSlope;
    if (trial === 0) predictedDecrease = -0.5 * slope;
    if (!Number.isFinite(slope)) throw overflow();
    if (predictedDecrease <= 0) return { length: 0, predictedDecrease: 0 };
    if (Math.abs(slope) <= 1e-3 * predictedDecrease) return { length: t, predictedDecrease };
    if (slope < 0) low = t;
    else high = t;
    const newton = t - slope / (squaredLength + lossCurvature);
    t = newton > low && newton < high ? newton : 0.5 * (low + high);
  }
  return { length: low, predictedDecrease };
}
