import { type Arena, kernels } from "./heap.ts";
import { LARGE_TILE, type SampleMatrix } from "./sample-matrix.ts";

export interface ZStepSettings {
  beta: number;
  sigma: number;
  tau: number;
}

/** The z that minimises β·[z > 0] + σ(z − v)² + τ/2 · (z − previous)². */
export function zStep(v: number, previous: number, { beta, sigma, tau }: ZStepSettings): number {
  return kernels().zStep(v, previous, beta, sigma, tau);
}

/** With rᵢ = weightᵢ · yᵢ(zᵢ − vᵢ), after a z-step. */
export interface PassSums {
  /** Σ rᵢXᵢ */
  gradient: Float64Array;
  /** Σ rᵢ */
  residuals: number;
  /** Of z. */
  squaredChange: number;
}

export interface PamPass {
  /** The slacks v and the variables z, by sample. `run` changes them in place. */
  slack: Float64Array;
  z: Float64Array;
  /** Sets v at (w, b) and takes the z-step, with β and σ times each sample's weight. The next run overwrites the gradient. */
  run(w: Float64Array, b: number): PassSums;
}

/** All of PAM's work on the samples, in one pass over them. Its arrays live in `arena`. */
export function pamPass(
  arena: Arena,
  A: SampleMatrix,
  { y, weights }: { y: Float64Array; weights: Float64Array },
  { beta, sigma, tau }: ZStepSettings,
): PamPass {
  const { count, size } = A;
  const [z, slack] = [arena.f64(count), arena.f64(count)];
  const bySample = [arena.copy(y), arena.copy(weights), z, slack];
  const [row, sums, gradient, totals] = [arena.f32(size), arena.f32(size + 1), arena.f64(size + 1), arena.f64(2)];
  const run: PamPass["run"] = (w, b) => {
    row.set(w);
    kernels().clear(gradient.byteOffset, gradient.byteLength);
    totals.fill(0);
    const visit = (table: number, m: number, first: number): void => {
      const [y, weights, z, v] = bySample.map(({ byteOffset }) => byteOffset + 8 * first);
      // prettier-ignore
      kernels().pamPass(table, m, size, row.byteOffset, b, beta, sigma, tau, y, weights, z, v, sums.byteOffset, gradient.byteOffset, totals.byteOffset);
    };
    A.forEachTile(A.all, visit, LARGE_TILE);
    return { gradient: gradient.subarray(0, size), residuals: totals[0], squaredChange: totals[1] };
  };
  return { slack, z, run };
}
