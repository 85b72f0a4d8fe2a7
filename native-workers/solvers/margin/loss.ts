import { weightedQuantile } from "../../linalg/quantile.ts";
import { addScaled, dot, sum } from "../../linalg/vectors.ts";
import type { Problem } from "../types.ts";

/**
 * A convex loss of the residuals eᵢ = yᵢ − scoreᵢ, written the way the dual sees it:
 *
 *     constant + Σ max { c·eᵢ − ridgeᵢ·c²/2 : lowerᵢ ≤ c ≤ upperᵢ }.
 *
 * The maximiser cᵢ = aᵢyᵢ is the sample's coefficient in the fit. Every box holds 0.
 */
export interface Loss {
  /** A `box` has finite bounds and no ridge; a `squared` loss has a ridge and no bounds. */
  kind: "box" | "squared";
  y: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  ridge: Float64Array;
  constant: number;
}

/** C Σ wᵢ max(vᵢ, −κvᵢ), which is the hinge at κ = 0. */
export function pinballLoss({ y, weights }: Problem, cost: number, kappa: number): Loss {
  return {
    kind: "box",
    y,
    lower: weights.map((weight, i) => -cost * weight * (y[i] > 0 ? kappa : 1)),
    upper: weights.map((weight, i) => cost * weight * (y[i] > 0 ? 1 : kappa)),
    ridge: new Float64Array(y.length),
    constant: 0,
  };
}

/** C Σ wᵢ vᵢ² / 2 */
export function squaredLoss({ y, weights }: Problem, cost: number): Loss {
  return {
    kind: "squared",
    y,
    lower: new Float64Array(y.length).fill(-Infinity),
    upper: new Float64Array(y.length).fill(Infinity),
    ridge: weights.map((weight) => 1 / (cost * weight)),
    constant: 0,
  };
}

/** The loss at `scores` + b. */
export function lossAt(loss: Loss, scores: Float64Array, b: number): number {
  const { kind, y, lower, upper, ridge } = loss;
  let total = loss.constant;
  for (let i = 0; i < y.length; i++) {
    const residual = y[i] - scores[i] - b;
    total += residual * (kind === "squared" ? residual / (2 * ridge[i]) : residual > 0 ? upper[i] : lower[i]);
  }
  return total;
}

/** The loss's share of the dual objective, for coefficients that lie in their boxes and sum to 0. */
export function dualGain(loss: Loss, coefficients: Float64Array): number {
  const { y, ridge } = loss;
  let total = loss.constant;
  for (let i = 0; i < y.length; i++) total += coefficients[i] * (y[i] - 0.5 * ridge[i] * coefficients[i]);
  return total;
}

/** The b of least loss. Where a whole interval is as good, its middle. */
export function bestBias({ kind, y, lower, upper, ridge }: Loss, scores: Float64Array): number {
  const residuals = addScaled(y.slice(), -1, scores);
  if (kind === "squared") {
    const weights = ridge.map((value) => 1 / value);
    return dot(weights, residuals) / sum(weights);
  }
  // The slope in b starts at −Σ upper and rises at each residual by the width of that sample's box.
  const widths = addScaled(upper.slice(), -1, lower);
  const [falling, flat] = [sum(upper), 1e-12 * sum(widths)];
  const b = weightedQuantile(residuals, widths, falling - flat);
  let [slope, next] = [-falling, Infinity];
  for (let i = 0; i < y.length; i++) {
    if (residuals[i] <= b) slope += widths[i];
    else if (residuals[i] < next) next = residuals[i];
  }
  return slope > flat || next === Infinity ? b : (b + next) / 2;
}

/** The largest gradient of the dual among the coefficients that can rise, less the smallest among those that can fall. */
export function violationOf({ lower, upper }: Loss, coefficients: Float64Array, gradient: Float64Array): number {
  let [highest, lowest] = [-Infinity, Infinity];
  for (let i = 0; i < gradient.length; i++) {
    if (coefficients[i] < upper[i] && gradient[i] > highest) highest = gradient[i];
    if (coefficients[i] > lower[i] && gradient[i] < lowest) lowest = gradient[i];
  }
  return highest - lowest;
}

/** The positions of the coefficients that lie strictly inside their boxes. */
export function offBounds({ lower, upper }: Loss, coefficients: Float64Array): Int32Array {
  const positions = new Int32Array(coefficients.length);
  let count = 0;
  for (let i = 0; i < positions.length; i++) {
    if (lower[i] < coefficients[i] && coefficients[i] < upper[i]) positions[count++] = i;
  }
  return positions.subarray(0, count);
}

/** Moves coefficients within their boxes until they sum to 0, those that are off their bounds first. In place. */
export function toZeroSum({ lower, upper }: Loss, coefficients: Float64Array): Float64Array {
  const room = new Float64Array(coefficients.length);
  for (const freeOnly of [true, false]) {
    let [excess, total] = [0, 0];
    for (let i = 0; i < room.length; i++) excess += coefficients[i];
    const [sign, size] = [Math.sign(excess), Math.abs(excess)];
    for (let i = 0; i < room.length; i++) {
      const c = coefficients[i];
      if (!freeOnly) room[i] = Math.max(sign * c, 0);
      else if (lower[i] < c && c < upper[i]) room[i] = Math.min(size, sign > 0 ? c - lower[i] : upper[i] - c);
      total += room[i];
    }
    if (total === 0) continue;
    const share = sign * Math.min(1, size / total);
    for (let i = 0; i < room.length; i++) coefficients[i] -= share * room[i];
    if (size <= total) break;
  }
  return coefficients;
}

/** A start for the loss `to`, from a solution for the loss `from`: what was at a bound moves with that bound. */
export function warmStart(coefficients: Float64Array, from: Loss, to: Loss): Float64Array {
  const moved = new Float64Array(coefficients.length);
  for (let i = 0; i < moved.length; i++) {
    const c = coefficients[i];
    if (c >= from.upper[i]) moved[i] = to.upper[i];
    else if (c <= from.lower[i]) moved[i] = to.lower[i];
    else moved[i] = Math.min(Math.max(c, to.lower[i]), to.upper[i]);
  }
  return toZeroSum(to, moved);
}
