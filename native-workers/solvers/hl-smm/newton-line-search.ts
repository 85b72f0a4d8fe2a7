import { dot } from "../../linalg/vectors.ts";
import type { Loss, Point } from "./loss.ts";
import { overflow } from "./warnings.ts";

const MOST_TRIALS = 30;

export interface Step {
  length: number;
  /** How far the objective would fall if this were a full Newton step on a quadratic: minus half the first slope. */
  predictedDecrease: number;
}

/**
 * The t that minimises the objective at point + t · direction, with the samples now set aside held at β and no others
 * joining them. That function is convex, piecewise quadratic and nowhere below the objective, so the step cannot raise it.
 */
export function lineSearch(point: Point, direction: Point, { weights, sigma, cutoff }: Loss): Step {
  const { slack } = point;
  const rate = direction.slack;
  const along = dot(point.w, direction.w);
  const squaredLength = dot(direction.w, direction.w);
  let predictedDecrease = 0;
  let [low, high] = [0, Infinity];
  let t = 0;
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    let lossSlope = 0;
    let lossCurvature = 0;
    for (let i = 0; i < slack.length; i++) {
      const v = slack[i] + t * rate[i];
      const weightedRate = weights[i] * rate[i] * (Number(v > 0) & Number(slack[i] <= cutoff));
      lossSlope += weightedRate * v;
      lossCurvature += weightedRate * rate[i];
    }
    const slope = along + t * squaredLength + 2 * sigma * lossSlope;
    if (trial === 0) predictedDecrease = -0.5 * slope;
    if (!Number.isFinite(slope)) throw overflow();
    if (predictedDecrease <= 0) return { length: 0, predictedDecrease: 0 };
    if (Math.abs(slope) <= 1e-3 * predictedDecrease) return { length: t, predictedDecrease };
    if (slope < 0) low = t;
    else high = t;
    const newton = t - slope / (squaredLength + 2 * sigma * lossCurvature);
    t = newton > low && newton < high ? newton : 0.5 * (low + high);
  }
  return { length: low, predictedDecrease };
}
