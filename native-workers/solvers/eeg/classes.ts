import { range } from "../../base/samples.ts";
import { dot, scale, sum } from "../../linalg/vectors.ts";
import type { Problem } from "../types.ts";

export interface TrialClass {
  /** Positions in the problem. */
  members: Int32Array;
  /** The members' weights, summing to 1. */
  shares: Float64Array;
  /** The class's share of all weight. */
  prior: number;
}

/** The negative class, then the positive. */
export function classesOf({ y, weights }: Problem): TrialClass[] {
  return [-1, 1].map((label) => {
    const members = range(0, y.length).filter((i) => y[i] === label);
    const shares = Float64Array.from(members, (i) => weights[i]);
    const total = sum(shares);
    return { members, shares: scale(shares, 1 / total), prior: total / sum(weights) };
  });
}

/** The b that makes a linear discriminant's score the log odds of two Gaussians with these means. */
export function discriminantBias(w: Float64Array, means: Float64Array[], [negative, positive]: TrialClass[]): number {
  return Math.log(positive.prior / negative.prior) - (dot(w, means[0]) + dot(w, means[1])) / 2;
}
