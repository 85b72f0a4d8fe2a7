// Proximal alternating minimisation of f(W, z, b) = ½‖W‖² + Σ βᵢ·[zᵢ > 0] + Σ σᵢ(zᵢ − vᵢ)², with rank W ≤ r
// (Xiu, Sun, Li and Tao, arXiv:2603.00491). docs/methods.md gives the steps, and where they depart from the paper's.
import type { Arena } from "../../linalg/heap.ts";
import { matrix } from "../../linalg/matrix.ts";
import { zStep } from "../../linalg/pam-pass.ts";
import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import { rankTruncator } from "../../linalg/svd.ts";
import { addScaled, combination, distance, norm, sum } from "../../linalg/vectors.ts";
import type { Iterate, Loss, Point } from "./loss.ts";
import { lazyPass, lazyPassPays, wholePass } from "./pam-passes.ts";

/** Lazy passes cost about pq / 8 whole passes to set up. A fit that has lasted half as long is likely to repay that. */
const LAZY_AFTER = 1 / 16;

export interface PamSettings {
  rank: number;
  /** τ₁ = τ₂ = τ₃ */
  tau: number;
  tolerance: number;
  /** At least ‖diag(√weights) · A‖₂². */
  squaredNorm: number;
}

export interface PamIterate extends Iterate {
  z: Float64Array;
}

/**
 * The iterates, without end: from W = 0, z = 0, b = 0 unless a start is given.
 * Each is valid until the next, and no longer than `arena`.
 */
export function* pam(
  arena: Arena,
  A: SampleMatrix,
  loss: Loss,
  { rank, tau, tolerance, squaredNorm }: PamSettings,
  start?: Point,
): Generator<PamIterate, never> {
  const { y, weights, sigma, cutoff } = loss;
  const beta = sigma * cutoff ** 2;
  const alpha = 1 / (1 + 2 * sigma * squaredNorm + tau);
  const truncate = rankTruncator(rank);
  const totalWeight = sum(weights);
  const weightedSum = A.combine(weights);
  const steps = { beta, sigma, tau };
  let pass = wholePass(arena, A, loss, steps);
  const { z } = pass;
  const lazyFrom = Math.ceil(LAZY_AFTER * A.size);

  let w = start?.w ?? new Float64Array(A.size);
  let b = start?.b ?? 0;
  if (start) z.set(start.slack.map((v) => zStep(v, v, { ...steps, tau: 0 })));
  /** The penalty's gradient in W, over 2σ: Σ weightᵢ · yᵢ(zᵢ − vᵢ) · Xᵢ */
  let gradient = A.combine(y.map((label, i) => weights[i] * label * (z[i] - (start?.slack[i] ?? 1))));

  for (let iteration = 0; ; iteration++) {
    if (iteration === lazyFrom && lazyPassPays(A, z)) pass = lazyPass(arena, A, loss, steps, z);
    const last = w;
    w = truncate(matrix(...A.shape, combination(1 - alpha, w, -2 * sigma * alpha, gradient))).values;

    const sums = pass.run(w, b);

    // The gradient is linear in b, so the b-step needs no second pass over the samples.
    const shift = (-2 * sigma * sums.residuals) / (2 * sigma * totalWeight + tau);
    b += shift;
    gradient = addScaled(sums.gradient, shift, weightedSum);

    const change = (): number => Math.hypot(distance(w, last), Math.sqrt(sums.squaredChange), shift);
    const converged = tolerance > 0 && change() <= tolerance * Math.hypot(norm(w), norm(z), b);
    yield { w, b, z, objective: pass.objective(w, shift), converged };
  }
}
