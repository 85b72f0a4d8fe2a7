import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import type { CappedSquaredHinge } from "../../linalg/slacks.ts";
import { dot } from "../../linalg/vectors.ts";

/** Its cutoff is k = √(β/σ). */
export type Loss = CappedSquaredHinge;

/** A linear model, on the samples or on features of them, with the slacks that it leaves. */
export interface Point {
  w: Float64Array;
  b: number;
  slack: Float64Array;
}

/** Where a solver stands after an iteration. `w` is W, row by row. */
export interface Iterate extends Omit<Point, "slack"> {
  /** Where the solver keeps them. */
  slack?: Float64Array;
  objective: number;
  /** Whether the solver's own stopping rule is met. */
  converged: boolean;
}

export function pointAt(samples: SampleMatrix, y: Float64Array, w: Float64Array, b: number): Point {
  const slack = samples.scores(w);
  for (let i = 0; i < slack.length; i++) slack[i] = 1 - y[i] * (slack[i] + b);
  return { w, b, slack };
}

/** F(W, b) = ½‖W‖² + Σ min(σᵢ · max(vᵢ, 0)², βᵢ) */
export function objective({ w, slack }: Omit<Point, "b">, { weights, sigma, cutoff }: Loss): number {
  let total = 0;
  for (let i = 0; i < slack.length; i++) {
    // max(v, 0) without a branch, which the processor could not predict.
    const positive = 0.5 * (slack[i] + Math.abs(slack[i]));
    const clipped = positive > cutoff ? cutoff : positive;
    total += weights[i] * clipped * clipped;
  }
  return 0.5 * dot(w, w) + sigma * total;
}

/** The samples with above < vᵢ ≤ upTo. */
export function slacksWithin(slack: Float64Array, above: number, upTo: number): Int32Array {
  const found = new Int32Array(slack.length);
  let count = 0;
  for (let i = 0; i < slack.length; i++) {
    found[count] = i;
    count += Number(slack[i] > above) & Number(slack[i] <= upTo);
  }
  return found.subarray(0, count);
}

/** The samples that pull on W. */
export function activeSet(slack: Float64Array, loss: Loss): Int32Array {
  return slacksWithin(slack, 0, loss.cutoff);
}

export function setAside(slack: Float64Array, loss: Loss): Int32Array {
  return slacksWithin(slack, loss.cutoff, Infinity).slice();
}

/** λᵢyᵢ = 2σᵢvᵢyᵢ for the active samples, in their order. */
export function signedMultipliers(slack: Float64Array, active: Int32Array, loss: Loss): Float64Array {
  const { y, weights, sigma } = loss;
  const multipliers = new Float64Array(active.length);
  for (let at = 0; at < active.length; at++) {
    const i = active[at];
    multipliers[at] = 2 * sigma * weights[i] * slack[i] * y[i];
  }
  return multipliers;
}
