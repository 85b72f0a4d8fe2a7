import { type Arena, kernels, withArena } from "./heap.ts";
import type { Matrix } from "./matrix.ts";

/** x ↦ A⁻¹x */
export type Inverse = (x: Float64Array) => Float64Array;

/**
 * Factors A + shift · I, reading A's lower triangle only. Null if that is not positive definite.
 * The factor lives in `arena`.
 */
export function cholesky(arena: Arena, A: Matrix, shift = 0): Inverse | null {
  const n = A.rows;
  const L = arena.copy(A.values);
  for (let at = 0; at < n; at++) L[at * n + at] += shift;
  if (!kernels().cholesky(L.byteOffset, n)) return null;
  const solution = arena.f64(n);
  return (x) => {
    solution.set(x);
    kernels().choleskySolve(L.byteOffset, n, solution.byteOffset);
    return solution.slice();
  };
}

/** (A + shift · I)⁻¹x, or null if that matrix is not positive definite. */
export function solvePositive(A: Matrix, x: Float64Array, shift = 0): Float64Array | null {
  return withArena((arena) => cholesky(arena, A, shift)?.(x) ?? null);
}
