import { scale, sum } from "../../linalg/vectors.ts";
import { typicalSize } from "../numbers.ts";
import { sigmoid } from "./coupling.ts";

/** For want of out-of-fold scores: about what a margin classifier's slope comes to. */
export const PLAIN_SLOPE = 2;
/** The slope times the median size of the scores lies in this range. It stays positive, so the label is the likelier class. */
const LOG_ODDS_RANGE = [1e-3, 1e3];

/**
 * The slope at which sigmoid(slope · margin) is likeliest to be the chance of a right label.
 * As in Platt (1999), the target is just short of 1, so that a few separable samples do not give certainty.
 */
export function fitSlope(margins: Float64Array, weights: Float64Array): number {
  const typical = typicalSize(margins);
  if (!(typical > 0)) return PLAIN_SLOPE;
  const target = (margins.length + 2) / (margins.length + 4);
  const ascent = (slope: number): number =>
    sum(margins.map((margin, at) => weights[at] * margin * (target - sigmoid(slope * margin))));
  let [low, high] = LOG_ODDS_RANGE.map((odds) => odds / typical);
  while (high > 1.0001 * low) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    if (ascent(middle) > 0) low = middle;
    else high = middle;
  }
  return low;
}

/** Class weights make the fit's odds those of equally common classes. The classes' true shares undo that. */
export function priorsOf(train: Int32Array, labels: Int32Array, classCount: number, balanced: boolean): Float64Array {
  const counts = new Float64Array(classCount).fill(1);
  if (balanced) for (const index of train) counts[labels[index]]++;
  return scale(counts, 1 / sum(counts));
}
