import { bestBias, type Loss, lossAt } from "./loss.ts";

/** The penalty on t · W is quadratic · t² + linear · t. */
export interface Penalty {
  quadratic: number;
  linear: number;
}

/** A stretch goes this far past the margin, so that the scores' 32-bit rounding leaves no sample short of it. */
const CLEARANCE = 1 + 3e-7;

/**
 * The best primal point that these scores (without b) offer: the best b, and W stretched where that pays.
 * On separable samples, a W just short of the margin costs C for each shortfall, and a little stretch mends them all.
 */
export function bestPrimal(
  loss: Loss,
  scores: Float64Array,
  penalty: Penalty,
): { stretch: number; b: number; objective: number } {
  const b = bestBias(loss, scores);
  const plain = { stretch: 1, b, objective: penalty.quadratic + penalty.linear + lossAt(loss, scores, b) };
  let [lowestPositive, highestNegative] = [Infinity, -Infinity];
  for (let i = 0; i < scores.length; i++) {
    if (loss.y[i] > 0) lowestPositive = Math.min(lowestPositive, scores[i]);
    else highestNegative = Math.max(highestNegative, scores[i]);
  }
  const stretch = (2 * CLEARANCE) / (lowestPositive - highestNegative);
  if (!(stretch > 0 && stretch < 2)) return plain;
  const middle = (-stretch * (lowestPositive + highestNegative)) / 2;
  const stretched = scores.map((score) => stretch * score);
  const objective = stretch * (stretch * penalty.quadratic + penalty.linear) + lossAt(loss, stretched, middle);
  return objective < plain.objective ? { stretch, b: middle, objective } : plain;
}
