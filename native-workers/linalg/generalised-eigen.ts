import { type Eigen, symmetricEigen } from "./eigen.ts";
import { type Matrix, multiply, multiplyTransposed, scaleRows, topRows } from "./matrix.ts";

/** A direction with less than this share of the largest variance is rounding, as after an average reference. */
const NEGLIGIBLE = 1e-7;

/** P with P·C·Pᵀ = I. It has a row for each direction in which the covariance C has variance, so none where C is 0. */
export function whitenerOf(C: Matrix): Matrix {
  const { values, vectors } = symmetricEigen(C);
  const variances = values.filter((value) => value > NEGLIGIBLE * values[0]);
  const inverseRoots = variances.map((value) => value ** -0.5);
  return scaleRows(topRows(vectors, variances.length), inverseRoots);
}

/** The solutions of A·f = λ B·f with fᵀBf = 1, for a symmetric A, in the directions in which B has variance. */
export function generalisedEigen(A: Matrix, B: Matrix): Eigen {
  const whitener = whitenerOf(B);
  const { values, vectors } = symmetricEigen(multiplyTransposed(multiply(whitener, A), whitener));
  return { values, vectors: multiply(vectors, whitener) };
}
