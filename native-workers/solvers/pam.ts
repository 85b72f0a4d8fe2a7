// Proximal alternating minimisation of f(W, z, b) = ½‖W‖² + Σ βᵢ·[zᵢ > 0] + Σ σᵢ(zᵢ − vᵢ)², with rank W ≤ r.
import { matrix } from "../linalg/matrix.ts";
import type { SampleMatrix } from "../linalg/sample-matrix.ts";
import { rankTruncator } from "../linalg/svd.ts";
import { addScaled, distance, norm, scale, sum } from "../linalg/vectors.ts";
import type { Iterate, Loss, Point } from "./hl-smm-loss.ts";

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

/** The z that minimises β·[z > 0] + σ(z − v)² + τ/2 · (z − previous)². */
export function zStep(v: number, previous: number, beta: number, sigma: number, tau: number): number {
  const c = (2 * sigma * v + tau * previous) / (2 * sigma + tau);
  // Zero where 0 < c ≤ √(2β / (2σ + τ)), without a branch that the processor could not predict.
  return c * (Number(c <= 0) | Number((2 * sigma + tau) * c * c > 2 * beta));
}

/** The iterates, without end: from W = 0, z = 0, b = 0 unless a start is given. Each is valid until the next. */
export function* pam(A: SampleMatrix, loss: Loss, settings: PamSettings, start?: Point): Generator<PamIterate, never> {
  const { y, weights, sigma, cutoff } = loss;
  const { rank, tau, tolerance, squaredNorm } = settings;
  const beta = sigma * cutoff ** 2;
  const alpha = 1 / (1 + 2 * sigma * squaredNorm + tau);
  const truncate = rankTruncator(rank);
  const totalWeight = sum(weights);
  const weightedSum = A.combine(weights);

  let w = start?.w ?? new Float64Array(A.size);
  let b = start?.b ?? 0;
  const slack = start?.slack.slice() ?? new Float64Array(A.count).fill(1);
  const z = slack.map((v) => (start ? zStep(v, v, beta, sigma, 0) : 0));
  /** Σ weightᵢ · yᵢ(zᵢ − vᵢ) · Xᵢ */
  let pull = A.combine(z.map((_, i) => weights[i] * y[i] * (z[i] - slack[i])));

  for (;;) {
    const [lastW, lastB] = [w, b];
    const moved = addScaled(scale(w.slice(), 1 - alpha), -2 * sigma * alpha, pull);
    w = truncate(matrix(...A.shape, moved)).values;

    // One pass gives the z-step and the next pull, which is linear in b and so can be corrected after the b-step.
    const sums = { residuals: 0, squaredChange: 0 };
    pull = A.scoreAndCombine(w, (score, i) => {
      const previous = z[i];
      slack[i] = 1 - y[i] * (score + lastB);
      z[i] = zStep(slack[i], previous, beta * weights[i], sigma * weights[i], tau);
      const residual = weights[i] * y[i] * (z[i] - slack[i]);
      sums.residuals += residual;
      sums.squaredChange += (z[i] - previous) ** 2;
      return residual;
    });

    const shift = (-2 * sigma * sums.residuals) / (2 * sigma * totalWeight + tau);
    b += shift;
    addScaled(slack, -shift, y);
    addScaled(pull, shift, weightedSum);

    const change = Math.hypot(distance(w, lastW), Math.sqrt(sums.squaredChange), shift);
    const converged = tolerance > 0 && change <= tolerance * Math.hypot(norm(w), norm(z), b);
    yield { w, b, slack, z, converged };
  }
}
