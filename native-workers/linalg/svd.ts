import { symmetricEigen } from "./eigen.ts";
import { gram, type Matrix, multiply, rowOf, scaleRows, topRows, transpose, transposeMultiply } from "./matrix.ts";
import { orthonormalise } from "./qr.ts";
import { dot } from "./vectors.ts";

/** A ≈ Σ valuesₖ · leftₖ rightₖᵀ, with one singular vector a row. */
export interface Svd {
  /** Largest first. */
  values: Float64Array;
  left: Matrix;
  right: Matrix;
}

/**
 * The leading `count` singular triplets, by default all, through the eigenvectors of the smaller Gram matrix.
 * Singular values below about 10⁻⁸ of the largest are not told apart.
 */
export function svd(A: Matrix, count = Infinity): Svd {
  if (A.rows > A.columns) {
    const { values, left, right } = svd(transpose(A), count);
    return { values, left: right, right: left };
  }
  const left = topRows(symmetricEigen(gram(A)).vectors, Math.min(count, A.rows));
  const stretched = multiply(left, A);
  const right = orthonormalise(stretched);
  const values = new Float64Array(left.rows);
  for (let k = 0, previous = Infinity; k < values.length; previous = values[k++]) {
    values[k] = Math.min(previous, Math.abs(dot(rowOf(stretched, k), rowOf(right, k))));
  }
  return { values, left, right };
}

/** Σ valuesₖ · leftₖ rightₖᵀ */
export function compose({ values, left, right }: Svd): Matrix {
  return transposeMultiply(scaleRows(left, values), right);
}

/** The nearest matrix of at most that rank: A itself where the bound does not bind. */
export function truncateRank(A: Matrix, rank: number): Matrix {
  return rank >= Math.min(A.rows, A.columns) ? A : compose(svd(A, rank));
}
