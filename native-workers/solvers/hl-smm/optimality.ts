import { type Matrix, matrix, multiply, multiplyTransposed } from "../../linalg/matrix.ts";
import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import { svd } from "../../linalg/svd.ts";
import { addScaled, dot, norm, sum } from "../../linalg/vectors.ts";
import type { Optimality } from "../types.ts";
import { activeSet, type Loss, type Point, setAside, signedMultipliers } from "./loss.ts";

/** A singular value below this share of the largest counts as zero: the samples have only 32 bits. */
const NEGLIGIBLE = 1e-6;

/** The norm of the part of G along which W can move and keep its rank bound. */
function feasibleNorm(G: Matrix, W: Matrix, rank: number): number {
  if (rank >= Math.min(W.rows, W.columns)) return norm(G.values);
  const { values, left: U, right: V } = svd(W, rank);
  if (values[rank - 1] <= NEGLIGIBLE * values[0]) return norm(G.values);
  const UG = multiply(U, G);
  const [rows, columns, both] = [UG, multiplyTransposed(G, V), multiplyTransposed(UG, V)].map((part) =>
    dot(part.values, part.values),
  );
  return Math.sqrt(Math.max(0, rows + columns - both));
}

export function optimality(samples: SampleMatrix, { w, slack }: Point, loss: Loss, rank: number): Optimality {
  const active = activeSet(slack, loss);
  const multipliers = signedMultipliers(slack, active, loss);
  const G = addScaled(w.slice(), -1, samples.combine(multipliers, active));
  const residual = feasibleNorm(matrix(...samples.shape, G), matrix(...samples.shape, w), rank);
  const aside = setAside(slack, loss).length;
  return {
    stationarity: residual / (norm(w) || 1),
    balance: Math.abs(sum(multipliers)),
    largestActiveSlack: active.reduce((largest, i) => Math.max(largest, slack[i]), 0),
    safe: slack.length - active.length - aside,
    active: active.length,
    setAside: aside,
  };
}
