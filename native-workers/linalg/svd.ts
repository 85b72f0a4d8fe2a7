import { symmetricEigen } from "./eigen.ts";
import { withArena } from "./heap.ts";
import {
  gram,
  type Matrix,
  multiply,
  multiplyTransposed,
  rowOf,
  scaleRows,
  topRows,
  transpose,
  transposeMultiply,
} from "./matrix.ts";
import { orthonormalise } from "./qr.ts";
import { distance, dot, sum } from "./vectors.ts";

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

const SUBSPACE_STEPS = 8;
const SUBSPACE_TOLERANCE = 1e-9;

/**
 * The nearest matrix of the rank of V, by subspace iteration from V's rows. Null unless that converges soon, and what it
 * leaves out is provably weaker than what it keeps.
 */
function truncateFrom(start: Matrix, given: Matrix): { V: Matrix; truncated: Matrix } | null {
  return withArena((arena) => {
    const A = { ...given, values: arena.hold(given.values) };
    const squaredNorm = dot(given.values, given.values);
    for (let step = 0, V = start; step < SUBSPACE_STEPS; step++) {
      const factor = multiplyTransposed(V, A);
      const image = multiply(factor, A);
      const core = gram(factor);
      const residual = distance(image.values, multiply(core, V).values);
      if (residual <= SUBSPACE_TOLERANCE * squaredNorm) {
        const kept = symmetricEigen(core).values;
        return squaredNorm - sum(kept) <= kept[V.rows - 1] ? { V, truncated: transposeMultiply(factor, V) } : null;
      }
      V = orthonormalise(image);
    }
    return null;
  });
}

/** Gives the nearest matrix of at most that rank, far more cheaply than an SVD where each input is near the last. */
export function rankTruncator(rank: number): (A: Matrix) => Matrix {
  let V: Matrix | undefined;
  return (A) => {
    if (rank >= Math.min(A.rows, A.columns)) return A;
    const tracked = V && truncateFrom(V, A);
    if (tracked) {
      V = tracked.V;
      return tracked.truncated;
    }
    const triplets = svd(A, rank);
    V = triplets.right;
    return compose(triplets);
  };
}
