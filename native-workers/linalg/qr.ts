import { kernels, withArena } from "./heap.ts";
import { type Matrix, matrix } from "./matrix.ts";

/**
 * The Q of Aᵀ = QᵀR: orthonormal rows, of which the first k span the first k rows of A. Where A's rows are dependent,
 * new directions fill in. R, where it is needed, is Q·Aᵀ.
 */
export function orthonormalise(A: Matrix): Matrix {
  if (A.rows > A.columns) throw new Error(`There are no ${A.rows} orthonormal vectors of length ${A.columns}.`);
  return withArena((arena) => {
    const Q = arena.copy(A.values);
    kernels().orthonormalise(Q.byteOffset, A.rows, A.columns);
    return matrix(A.rows, A.columns, Q.slice());
  });
}
