import { UserError } from "../base/errors.ts";
import { kernels, withArena } from "./heap.ts";
import { type Matrix, matrix, multiplyTransposed, scaleRows, transpose } from "./matrix.ts";

export interface Eigen {
  /** Largest first. */
  values: Float64Array;
  /** One eigenvector a row. */
  vectors: Matrix;
}

export function symmetricEigen(A: Matrix): Eigen {
  const n = A.rows;
  return withArena((arena) => {
    const values = arena.f64(n);
    const vectors = arena.f64(n * n);
    const input = arena.copy(A.values).byteOffset;
    if (!kernels().symmetricEigen(input, n, values.byteOffset, vectors.byteOffset, arena.reserve(16 * n))) {
      throw new UserError("The values are too large to compute with. Scale the data.", "bad-input", "scale");
    }
    const order = Array.from(values, (_, at) => at).sort((a, b) => values[b] - values[a]);
    const sorted = { values: new Float64Array(n), vectors: matrix(n, n) };
    order.forEach((from, to) => {
      sorted.values[to] = values[from];
      sorted.vectors.values.set(vectors.subarray(from * n, (from + 1) * n), to * n);
    });
    return sorted;
  });
}

/** f(A) for a symmetric A: f is applied to the eigenvalues. */
export function symmetricFunction(A: Matrix, f: (eigenvalue: number) => number): Matrix {
  const { values, vectors } = symmetricEigen(A);
  return multiplyTransposed(transpose(scaleRows(vectors, values.map(f))), transpose(vectors));
}
