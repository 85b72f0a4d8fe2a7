import { logPowersOf } from "../../linalg/csp.ts";
import { type Matrix, matrix, rowOf } from "../../linalg/matrix.ts";
import type { SampleSource } from "../../linalg/training-set.ts";

/** log(fᵀXf) for each covariance X and each row f of `filters`: samples × filters. */
export function logPowers(filters: Matrix, covariances: SampleSource): Matrix {
  const channels = filters.columns;
  const stored = new Float32Array(channels * channels);
  const covariance = matrix(channels, channels);
  const powers = matrix(covariances.count, filters.rows);
  for (let at = 0; at < covariances.count; at++) {
    covariances.read(at, stored);
    covariance.values.set(stored);
    rowOf(powers, at).set(logPowersOf(filters, covariance));
  }
  return powers;
}
