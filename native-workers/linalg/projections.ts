import { kernels, withArena } from "./heap.ts";
import type { Matrix } from "./matrix.ts";
import { SampleMatrix } from "./sample-matrix.ts";

const RESIDENT_BYTES = 48 * 2 ** 20;

/** U (r × p) and V (r × q), each with orthonormal rows. */
export interface Bases {
  U?: Matrix;
  V?: Matrix;
}

export type Tiled = Pick<SampleMatrix, "count" | "shape" | "forEachTile">;

/** Those of the samples, in that order, with no copy. */
export function subsetOf(samples: SampleMatrix, kept: Int32Array): Tiled {
  const forEachTile: Tiled["forEachTile"] = (chosen, visit) =>
    samples.forEachTile(
      chosen.map((at) => kept[at]),
      visit,
    );
  return { count: kept.length, shape: samples.shape, forEachTile };
}

/**
 * Lends `use` the samples as a low-rank W sees them: V·Xᵀ (r × p) for V alone, and U·X (r × q) for U alone.
 * For both, V·Xᵀ followed by U·X·(I − VᵀV): orthonormal coordinates in the tangent space at a W with those factors.
 */
export function withProjection<Result>(
  samples: Tiled,
  { U, V }: Bases,
  use: (features: SampleMatrix) => Result,
): Result {
  const [p, q] = samples.shape;
  const offset = V ? V.rows * p : 0;
  const size = offset + (U ? U.rows * q : 0);
  return withArena((arena) => {
    const u = U ? arena.narrow(U.values).byteOffset : 0;
    const v = V ? arena.narrow(V.values).byteOffset : 0;
    const features = new SampleMatrix(samples.count, [1, size], RESIDENT_BYTES, (chosen, out) => {
      samples.forEachTile(chosen, (table, count, first) => {
        const to = out.byteOffset + 4 * first * size;
        if (V) kernels().projectRight(table, count, p, q, v, V.rows, to, size);
        if (U) kernels().projectLeft(table, count, p, q, u, U.rows, to + 4 * offset, size);
        if (U && V) kernels().removeSpan(to + 4 * offset, count, size, v, V.rows, q);
      });
    });
    try {
      return use(features);
    } finally {
      features.close();
    }
  });
}
