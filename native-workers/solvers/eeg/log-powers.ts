import { type Matrix, matrix, multiplyTransposed, rowOf } from "../../linalg/matrix.ts";
import type { SampleSource } from "../../linalg/training-set.ts";
import { dot } from "../../linalg/vectors.ts";

/** Filters give their training trials a power near 1. A flat trial has none, and must still get a score. */
export const LEAST_POWER = 1e-12;

/** log(fᵀXf) for each covariance X and each row f of `filters`: samples × filters. */
export function logPowers(filters: Matrix, covariances: SampleSource): Matrix {
  const channels = filters.columns;
  const stored = new Float32Array(channels * channels);
  const covariance = matrix(channels, channels);
  const powers = matrix(covariances.count, filters.rows);
  for (let at = 0; at < covariances.count; at++) {
    covariances.read(at, stored);
    covariance.values.set(stored);
    const filtered = multiplyTransposed(filters, covariance);
    for (let k = 0; k < filters.rows; k++) {
      rowOf(powers, at)[k] = Math.log(Math.max(dot(rowOf(filtered, k), rowOf(filters, k)), LEAST_POWER));
    }
  }
  return powers;
}
