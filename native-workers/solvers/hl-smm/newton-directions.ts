// On a fixed active set the objective is a ridge regression: ½‖w‖² + Σ σᵢ(yᵢ − ⟨w, zᵢ⟩ − b)².
import { cholesky, type Inverse } from "../../linalg/cholesky.ts";
import type { GramCache } from "../../linalg/gram-cache.ts";
import { Arena, withArena } from "../../linalg/heap.ts";
import type { Matrix } from "../../linalg/matrix.ts";
import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import { addScaled, dot, evenlySpaced, scale, sum } from "../../linalg/vectors.ts";
import { type Loss, signedMultipliers } from "./loss.ts";
import { overflow } from "./warnings.ts";

/** The most rows of a matrix that is factored: 13 MB. */
export const LARGEST_SYSTEM = 1280;
/** A Hessian from this many of the active samples guides nearly as well as one from all. */
const SAMPLES_PER_UNKNOWN = 12;
const FEWEST_SAMPLED = 1000;

export interface Affine {
  w: Float64Array;
  b: number;
}

/** Factors G + shift · I. G comes from 32-bit products, so its diagonal is raised until it outweighs their rounding. */
function factorGram(arena: Arena, G: Matrix, shift: number): Inverse {
  for (let margin = 1e-6; margin < 1; margin *= 10) {
    const inverse = cholesky(arena, G, shift);
    if (inverse) return inverse;
    arena.close();
    for (let at = 0; at < G.values.length; at += G.rows + 1) G.values[at] *= 1 + margin;
  }
  throw overflow();
}

/** The regression's solution, for few active samples: w = Σ aᵢzᵢ, where (ZZᵀ + diag(1/2σᵢ))a + b = y and Σ aᵢ = 0. */
export function dualSolution(Z: SampleMatrix, grams: GramCache, active: Int32Array, loss: Loss): Affine {
  const n = active.length;
  return withArena((arena) => {
    const K = grams.lowerGram(active, arena.unfilledF64(n * n));
    const y = new Float64Array(n);
    for (let at = 0; at < n; at++) {
      K.values[at * n + at] += 0.5 / (loss.sigma * loss.weights[active[at]]);
      y[at] = loss.y[active[at]];
    }
    const [forLabels, forOnes] = withArena((room) => {
      const inverse = factorGram(room, K, 0);
      return [inverse(y), inverse(y.fill(1))];
    });
    const b = sum(forLabels) / sum(forOnes);
    return { w: Z.combine(addScaled(forLabels, -b, forOnes), active), b };
  });
}

/** What a new Hessian from that many samples costs, in conjugate-gradient steps. */
function renewalCost({ count, size }: SampleMatrix, sampled: number): number {
  if (size > LARGEST_SYSTEM) return 20;
  const scatterAndFactor = size * size * (sampled + size / 2);
  const twoPassesAndLineSearch = count * (8 * size + 400);
  return scatterAndFactor / twoPassesAndLineSearch;
}

interface Moments {
  weight: number;
  centre: Float64Array;
  /** Σ weightᵢ (zᵢ − centre)(zᵢ − centre)ᵀ, or, where that is too large to hold, the mean of its diagonal. */
  scatter: Matrix | number;
}

/**
 * The regression's Hessian, for many active samples. It changes slowly from step to step, between iterations and along
 * a grid, so an old one goes on serving as a preconditioner until its extra steps have cost as much as a new one.
 */
export class Hessian {
  readonly #arena = new Arena();
  #moments?: Moments;
  #factor?: { sigma: number; inverse: Inverse };
  #extraSteps = 0;

  /** Counts steps that an exact Hessian would have spared. */
  countExtraSteps(steps: number): void {
    this.#extraSteps += steps;
  }

  /** Renews it if that is due, and says whether it is now exact. */
  update(Z: SampleMatrix, active: Int32Array, loss: Loss): boolean {
    const d = Z.size;
    const sampled = Math.min(active.length, Math.max(FEWEST_SAMPLED, SAMPLES_PER_UNKNOWN * d));
    if (this.#moments && renewalCost(Z, sampled) > this.#extraSteps + 1) return false;
    const chosen = evenlySpaced(active, sampled);
    const weights = new Float64Array(chosen.length);
    for (let at = 0; at < chosen.length; at++) weights[at] = (loss.weights[chosen[at]] * active.length) / chosen.length;
    const weight = sum(weights);
    const centre = scale(Z.combine(weights, chosen), 1 / weight);
    const isHeld = d <= LARGEST_SYSTEM;
    const scatter = isHeld ? Z.scatter(chosen, weights, centre) : (weight * sum(Z.squaredNorms())) / (Z.count * d);
    this.#moments = { weight, centre, scatter };
    this.#factor = undefined;
    this.#extraSteps = 0;
    return isHeld && chosen === active;
  }

  /** H⁻¹g. Centring the features uncouples w from b. */
  solve(g: Affine, sigma: number): Affine {
    if (!this.#moments) throw new Error("The Hessian is used before its first update.");
    const { weight, centre, scatter } = this.#moments;
    if (this.#factor?.sigma !== sigma) {
      this.#arena.close();
      const inverse: Inverse =
        typeof scatter === "number"
          ? (x) => scale(x, 1 / (scatter + 0.5 / sigma))
          : factorGram(this.#arena, scatter, 0.5 / sigma);
      this.#factor = { sigma, inverse };
    }
    const w = scale(this.#factor.inverse(addScaled(g.w.slice(), -g.b, centre)), 0.5 / sigma);
    return { w, b: g.b / (2 * sigma * weight) - dot(centre, w) };
  }

  /** Frees the memory. The next update makes it anew. */
  close(): void {
    this.#arena.close();
    this.#moments = this.#factor = undefined;
  }
}

/** The regression's solution, for more active samples than unknowns: a Newton step from 0, with `hessian` made anew. */
export function primalSolution(Z: SampleMatrix, hessian: Hessian, active: Int32Array, loss: Loss): Affine {
  hessian.close();
  hessian.update(Z, active, loss);
  const multipliers = signedMultipliers(new Float64Array(Z.count).fill(1), active, loss);
  return hessian.solve({ w: Z.combine(multipliers, active), b: sum(multipliers) }, loss.sigma);
}
