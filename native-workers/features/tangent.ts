import { readSample } from "../base/samples.ts";
import { symmetricEigen, symmetricFunction } from "../linalg/eigen.ts";
import { matrix, multiply, transpose, type Matrix } from "../linalg/matrix.ts";
import { compose } from "../linalg/svd.ts";
import { addScaled, scale } from "../linalg/vectors.ts";
import type { Fitting } from "./types.ts";

/** Relative to the largest eigenvalue: about what a 32-bit covariance can resolve. */
const EIGENVALUE_FLOOR = 1e-8;

/** The n × n matrix with these n² values. */
export function square(values: Float64Array): Matrix {
  const side = Math.sqrt(values.length);
  return matrix(side, side, values);
}

export function symmetricPart(M: Matrix): Matrix {
  return square(scale(addScaled(transpose(M).values, 1, M.values), 0.5));
}

/** The matrix logarithm. That of a flat trial's covariance, all zeros, is taken as zero. */
function logarithm(C: Matrix): Matrix {
  const { values, vectors } = symmetricEigen(C);
  const floor = EIGENVALUE_FLOOR * values[0];
  const logarithms = values.map((value) => (floor > 0 ? Math.log(Math.max(value, floor)) : 0));
  return compose({ values: logarithms, left: vectors, right: vectors });
}

function sandwich(outer: Matrix, inner: Matrix): Matrix {
  return multiply(multiply(outer, inner), outer);
}

/** C becomes log(whitener · C · whitener), with the inverse square root of the covariances' log-Euclidean mean. */
export const tangentSpace: Fitting = {
  arrays: (first) => ({ whitener: first }),

  learn({ samples, train }) {
    const total = matrix(...samples.shape);
    let count = 0;
    for (const index of train) {
      const C = readSample(samples, index);
      if (C.every((value) => value === 0)) continue;
      addScaled(total.values, 1, logarithm(square(C)).values);
      count++;
    }
    return { whitener: symmetricFunction(total, (value) => Math.exp(-value / (2 * Math.max(count, 1)))).values };
  },

  prepare({ whitener }) {
    return (C, out) => out.set(logarithm(sandwich(square(whitener), square(C))).values);
  },

  recentre({ whitener }) {
    return (C, out) => out.set(sandwich(square(whitener), square(C)).values);
  },

  invert({ whitener }) {
    const root = symmetricFunction(square(whitener), (value) => 1 / value);
    // Noise may have made the matrix asymmetric.
    return (T) => sandwich(root, symmetricFunction(symmetricPart(square(T)), Math.exp)).values;
  },
};
