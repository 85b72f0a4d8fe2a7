// Proximal alternating minimisation of f(W, z, b) = ½‖W‖² + Σ βᵢ·[zᵢ > 0] + Σ σᵢ(zᵢ − vᵢ)², with rank W ≤ r.
import { matrix } from "../linalg/matrix.ts";
import type { SampleMatrix } from "../linalg/sample-matrix.ts";
import { rankTruncator } from "../linalg/svd.ts";
import { addScaled, distance, norm, sum } from "../linalg/vectors.ts";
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
  const lastZ = z.slice();
  /** weightᵢ · yᵢ(zᵢ − vᵢ) */
  const residuals = z.map((_, i) => weights[i] * y[i] * (z[i] - slack[i]));
  let pull = A.combine(residuals);

  const updateZ = (score: number, i: number): number => {
    slack[i] = 1 - y[i] * (score + b);
    z[i] = zStep(slack[i], z[i], beta * weights[i], sigma * weights[i], tau);
    return (residuals[i] = weights[i] * y[i] * (z[i] - slack[i]));
  };

  for (;;) {
    const lastW = w;
    lastZ.set(z);

    const moved = addScaled(addScaled(w.slice(), -alpha, w), -2 * sigma * alpha, pull);
    w = truncate(matrix(...A.shape, moved)).values;

    // One pass gives the z-step and the next gradient, which is linear in b and so is corrected after the b-step.
    pull = A.scoreAndCombine(w, updateZ);

    const shift = (-2 * sigma * sum(residuals)) / (2 * sigma * totalWeight + tau);
    b += shift;
    addScaled(slack, -shift, y);
    addScaled(pull, shift, weightedSum);

    const change = Math.hypot(distance(w, lastW), distance(z, lastZ), shift);
    const size = Math.hypot(norm(w), norm(z), b);
    yield { w, b, slack, z, converged: tolerance > 0 && change <= tolerance * size };
  }
}
