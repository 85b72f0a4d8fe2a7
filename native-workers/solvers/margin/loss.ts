import type { Problem } from "../types.ts";

/**
 * A convex loss of the residuals eᵢ = yᵢ − scoreᵢ, written the way the dual sees it:
 *
 *     constant + Σ max { c·eᵢ − softnessᵢ·c²/2 : lowerᵢ ≤ c ≤ upperᵢ }.
 *
 * The maximiser cᵢ = aᵢyᵢ is the sample's coefficient in the fit. Every box holds 0.
 */
export interface Loss {
  /** A `box` has finite bounds and no softness; a `squared` loss has softness and no bounds. */
  kind: "box" | "squared";
  y: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  softness: Float64Array;
  constant: number;
}

/** C Σ wᵢ max(vᵢ, −κvᵢ), which is the hinge at κ = 0. */
export function pinballLoss({ y, weights }: Problem, cost: number, kappa: number): Loss {
  return {
    kind: "box",
    y,
    lower: weights.map((weight, i) => -cost * weight * (y[i] > 0 ? kappa : 1)),
    upper: weights.map((weight, i) => cost * weight * (y[i] > 0 ? 1 : kappa)),
    softness: new Float64Array(y.length),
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
    softness: weights.map((weight) => 1 / (cost * weight)),
    constant: 0,
  };
}

/** The loss at `scores` + b. */
export function lossAt(loss: Loss, scores: Float64Array, b: number): number {
  const { kind, y, lower, upper, softness } = loss;
  let total = loss.constant;
  for (let i = 0; i < y.length; i++) {
    const residual = y[i] - scores[i] - b;
    total += residual * (kind === "squared" ? residual / (2 * softness[i]) : residual > 0 ? upper[i] : lower[i]);
  }
  return total;
}

/** The loss's share of the dual objective, for coefficients that lie in their boxes and sum to 0. */
export function dualGain(loss: Loss, coefficients: Float64Array): number {
  const { y, softness } = loss;
  let total = loss.constant;
  for (let i = 0; i < y.length; i++) total += coefficients[i] * (y[i] - 0.5 * softness[i] * coefficients[i]);
  return total;
}

/** The b of least loss. Where a whole interval is as good, its middle. */
export function bestBias(loss: Loss, scores: Float64Array): number {
  const { y, lower, upper, softness } = loss;
  const residuals = new Float64Array(y.length);
  let [weighted, total] = [0, 0];
  for (let i = 0; i < y.length; i++) {
    residuals[i] = y[i] - scores[i];
    const weight = loss.kind === "squared" ? 1 / softness[i] : upper[i] - lower[i];
    weighted += weight * residuals[i];
    total += weight;
  }
  if (loss.kind === "squared") return weighted / total;

  // The loss is piecewise linear in b, with a kink at each residual. Find the first past which it stops falling.
  const kinks = residuals.toSorted();
  const flat = 1e-12 * total;
  let [first, last] = [0, y.length - 1];
  while (first < last) {
    const middle = (first + last) >> 1;
    if (slopePast(loss, residuals, kinks[middle]) < -flat) first = middle + 1;
    else last = middle;
  }
  const b = kinks[first];
  return slopePast(loss, residuals, b) > flat ? b : (b + (kinks.find((kink) => kink > b) ?? b)) / 2;
}

function slopePast({ lower, upper }: Loss, residuals: Float64Array, b: number): number {
  let slope = 0;
  for (let i = 0; i < residuals.length; i++) slope -= residuals[i] > b ? upper[i] : lower[i];
  return slope;
}

/** Moves coefficients within their boxes until they sum to 0, those that are off their bounds first. In place. */
export function balance({ lower, upper }: Loss, coefficients: Float64Array): Float64Array {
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
export function carryOver(coefficients: Float64Array, from: Loss, to: Loss): Float64Array {
  const moved = new Float64Array(coefficients.length);
  for (let i = 0; i < moved.length; i++) {
    const c = coefficients[i];
    if (c >= from.upper[i]) moved[i] = to.upper[i];
    else if (c <= from.lower[i]) moved[i] = to.lower[i];
    else moved[i] = Math.min(Math.max(c, to.lower[i]), to.upper[i]);
  }
  return balance(to, moved);
}
