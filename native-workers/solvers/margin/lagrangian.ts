import type { TrainingSet } from "../../linalg/training-set.ts";
import { addScaled, distance, dot, scale, sum } from "../../linalg/vectors.ts";
import type { Centred } from "../centring.ts";
import { certify, type Engine, type LinearIterate, type Task } from "./engine.ts";
import { lineSearch } from "./line-search.ts";
import { toZeroSum, warmStart, offBounds } from "./loss.ts";
import { type Vector, NewtonSystems } from "./newton-direction.ts";
import { shrink, Shrinkage } from "./shrinkage.ts";

const MOST_NEWTON_STEPS = 30;
/** Newton steps end once the squared gradient is below this multiple of the multipliers' squared change. */
const INEXACTNESS = 3;
/** The penalties grow after a round that took no more Newton steps than this. */
const EASY_ROUND = 4;
const SIGMA_GROWTH = 3;
const RHO_GROWTH = 2;
/** Bounds on σ · spread. Beyond the second, σ times the rounding of a score would swamp a coefficient. */
const FIRST_PENALTY = 300;
const MOST_GROWTH = 1e5;

/**
 * Minimises ½‖W‖² + α‖W‖∗ + loss for many samples, by an augmented Lagrangian method with semismooth Newton steps
 * (after Wu, Li and Sun, arXiv:2412.08023). Only the samples near the margin enter a step's linear system.
 */
export function lagrangian(data: Centred): Engine {
  const systems = new NewtonSystems(data.samples);
  return {
    cap: 100,
    *iterates(task, start) {
      const state = new Lagrangian(data, systems, task, start);
      for (;;) yield state.round();
    },
    close: () => systems.close(),
  };
}

/**
 * A round minimises over (W, b) the smooth function whose gradient is (W + Λ − Σ cᵢXᵢ, −Σ cᵢ), where
 * cᵢ = clip(c⁰ᵢ + σᵢ · residualᵢ) and Λ = Λ⁰ + ρW − shrink(Λ⁰ + ρW). Then c and Λ become the next c⁰ and Λ⁰.
 */
class Lagrangian {
  readonly #samples: TrainingSet;
  readonly #spread: number;
  readonly #systems: NewtonSystems;
  readonly #task: Task;
  readonly #W: Float64Array;
  #b: number;
  /** ⟨W, Xᵢ⟩ */
  readonly #scores: Float64Array;
  readonly #sigma: Float64Array;
  #rho: number;
  #growth = 1;
  #c0: Float64Array;
  #lambda0: Float64Array;
  #c: Float64Array;
  #lambda: Float64Array;
  /** Σ cᵢXᵢ */
  readonly #expansion: Float64Array;
  /** Of Λ⁰ + ρW; none at α = 0, where Λ stays 0. */
  #shrinkage?: Shrinkage;

  constructor({ samples, spread }: Centred, systems: NewtonSystems, task: Task, start?: LinearIterate) {
    const { loss, nuclear } = task;
    this.#samples = samples;
    this.#spread = spread;
    this.#systems = systems;
    this.#task = task;
    this.#W = start?.W.slice() ?? new Float64Array(samples.size);
    this.#b = start?.b ?? 0;
    this.#scores = start?.scores.slice() ?? new Float64Array(samples.count);
    this.#sigma =
      loss.kind === "squared"
        ? loss.ridge.map((ridge) => 1e3 / ridge)
        : loss.upper.map((upper, i) => Math.min(upper - loss.lower[i], FIRST_PENALTY / spread));
    this.#rho = 1 + (nuclear * Math.sqrt(spread)) / 3;
    this.#c0 = start ? warmStart(start.dual.coefficients, start.task.loss, loss) : new Float64Array(samples.count);
    this.#c = start?.dual.coefficients ?? new Float64Array(samples.count);
    const expansion = (this.#expansion = start?.dual.expansion.slice() ?? new Float64Array(samples.size));
    this.#lambda0 = this.#lambda = addScaled(expansion.slice(), -1, shrink(expansion, samples.shape, nuclear).values);
  }

  round(): LinearIterate {
    this.#updateLambda(this.#W);
    let steps = 0;
    for (; ; steps++) {
      const gradient = this.#gradient();
      const size = dot(gradient.W, gradient.W) + (gradient.b ** 2 * this.#spread) / this.#samples.size;
      if (steps === MOST_NEWTON_STEPS || (steps > 0 && size <= INEXACTNESS * this.#multiplierChange())) break;
      if (!this.#newtonStep(gradient)) break;
    }
    [this.#c0, this.#lambda0] = [this.#c, this.#lambda];
    const iterate = this.#certify();
    if (steps <= EASY_ROUND && this.#growth < MOST_GROWTH) {
      this.#growth *= SIGMA_GROWTH;
      this.#rho *= RHO_GROWTH;
      scale(this.#sigma, SIGMA_GROWTH);
    }
    return iterate;
  }

  #coefficient(i: number, score: number): number {
    const { y, lower, upper, ridge } = this.#task.loss;
    const c = (this.#c0[i] + this.#sigma[i] * (y[i] - score)) / (1 + this.#sigma[i] * ridge[i]);
    return c < lower[i] ? lower[i] : c > upper[i] ? upper[i] : c;
  }

  #updateLambda(W: Float64Array): void {
    if (this.#task.nuclear === 0) return;
    const Z = addScaled(this.#lambda0.slice(), this.#rho, W);
    this.#shrinkage = new Shrinkage(Z, this.#samples.shape, this.#task.nuclear);
    this.#lambda = addScaled(Z.slice(), -1, this.#shrinkage.values);
  }

  /** Brings c up to date. Most coefficients stay at a bound, so the expansion changes by few samples. */
  #gradient(): Vector {
    const c = new Float64Array(this.#c.length);
    for (let i = 0; i < c.length; i++) c[i] = this.#coefficient(i, this.#scores[i] + this.#b);
    addScaled(this.#expansion, 1, this.#samples.combine(addScaled(c.slice(), -1, this.#c)));
    this.#c = c;
    return { W: addScaled(addScaled(this.#W.slice(), 1, this.#lambda), -1, this.#expansion), b: -sum(c) };
  }

  #multiplierChange(): number {
    let move = distance(this.#lambda, this.#lambda0) ** 2 / this.#rho;
    for (let i = 0; i < this.#c.length; i++) move += (this.#c[i] - this.#c0[i]) ** 2 / this.#sigma[i];
    return move;
  }

  /** False if rounding leaves no way down. */
  #newtonStep(gradient: Vector): boolean {
    const { ridge } = this.#task.loss;
    const [sigma, scores, shrinkage] = [this.#sigma, this.#scores, this.#shrinkage];
    const chosen = offBounds(this.#task.loss, this.#c);
    const curvatures = new Float64Array(chosen.length);
    for (let at = 0; at < chosen.length; at++) curvatures[at] = 1 / (1 / sigma[chosen[at]] + ridge[chosen[at]]);
    const biasCurvature = chosen.length > 0 ? 0 : sigma[0];
    const nuclear = shrinkage && { rho: this.#rho, shrinkage };
    const move = this.#systems.direction({ chosen, curvatures, biasCurvature, nuclear }, gradient);
    const initialSlope = dot(gradient.W, move.W) + gradient.b * move.b;
    if (!(initialSlope < 0)) return false;

    const change = this.#samples.scores(move.W);
    const length = lineSearch((t) => {
      const W = addScaled(this.#W.slice(), t, move.W);
      this.#updateLambda(W);
      let slope = dot(W, move.W) + dot(this.#lambda, move.W);
      for (let i = 0; i < change.length; i++) {
        const rate = change[i] + move.b;
        slope -= rate * this.#coefficient(i, scores[i] + this.#b + t * rate);
      }
      return slope;
    }, initialSlope);
    addScaled(this.#W, length, move.W);
    addScaled(scores, length, change);
    this.#b += length * move.b;
    return true;
  }

  /**
   * shrink(Λ⁰ + ρW) / ρ tends to W as well, and is of low rank already. The scores and Σ cᵢXᵢ are computed afresh,
   * since their running sums keep the rounding of the first, long steps.
   */
  #certify(): LinearIterate {
    const [samples, task, shrinkage] = [this.#samples, this.#task, this.#shrinkage];
    const W = shrinkage ? scale(shrinkage.values.slice(), 1 / this.#rho) : this.#W;
    const scores = samples.scores(W);
    if (!shrinkage) this.#scores.set(scores);
    const coefficients = toZeroSum(task.loss, this.#c.slice());
    this.#c = coefficients;
    const expansion = samples.combine(coefficients);
    this.#expansion.set(expansion);
    const dual = { coefficients, expansion, shrunk: shrink(expansion, samples.shape, task.nuclear).values };
    return certify(task, { W, scores, nuclearNorm: (shrinkage?.nuclearNorm ?? 0) / this.#rho }, dual);
  }
}
