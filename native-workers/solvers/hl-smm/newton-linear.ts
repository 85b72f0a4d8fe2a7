// Minimise ½‖w‖² + Σ min(σᵢ · max(vᵢ, 0)², βᵢ) over (w, b), on fixed features Z: the problem of one factor.
import { GramCache } from "../../linalg/gram-cache.ts";
import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import { addScaled, dot, sum } from "../../linalg/vectors.ts";
import { activeSet, type Loss, objective, type Point, signedMultipliers } from "./loss.ts";
import { type Affine, dualSolution, type Hessian, LARGEST_SYSTEM } from "./newton-directions.ts";
import { lineSearch } from "./newton-line-search.ts";

const MOST_STEPS = 30;
/** The other factor is about to move, so a step that adds only this share to the decrease so far is the last. */
const MINOR_DECREASE = 0.15;
/** A Hessian whose step has to be stretched or shrunk by this factor is out of date. */
const STALE_SCALING = 8;

export interface LinearProblem {
  Z: SampleMatrix;
  loss: Loss;
  hessian: Hessian;
  /** Given where Z outlives the call. */
  grams?: GramCache;
}

function inner(first: Affine, second: Affine): number {
  return dot(first.w, second.w) + first.b * second.b;
}

function negativeGradient({ Z, loss }: LinearProblem, { w, slack }: Point, active: Int32Array): Affine {
  const multipliers = signedMultipliers(slack, active, loss);
  return { w: addScaled(Z.combine(multipliers, active), -1, w), b: sum(multipliers) };
}

/** The direction, with the rate at which each slack changes along it. */
function withRates({ Z, loss: { y } }: LinearProblem, { w, b }: Affine): Point {
  const slack = Z.scores(w);
  for (let i = 0; i < slack.length; i++) slack[i] = -y[i] * (slack[i] + b);
  return { w, b, slack };
}

function sameSamples(first: Int32Array, second: Int32Array): boolean {
  return first.length === second.length && first.every((index, at) => index === second[at]);
}

/** Newton directions, or preconditioned conjugate ones while the Hessian is inexact. */
class SearchDirections {
  readonly #problem: LinearProblem;
  #grams?: GramCache;
  /** The decrement is gᵀH⁻¹g, and the residual −g. */
  #last?: { residual: Affine; decrement: number; direction: Affine };
  /** Whether the last direction led to the exact minimum on its active set. */
  exact = false;

  constructor(problem: LinearProblem) {
    this.#problem = problem;
    this.#grams = problem.grams;
  }

  direction(point: Point, active: Int32Array): Affine {
    const few = active.length <= Math.min(this.#problem.Z.size, LARGEST_SYSTEM);
    return few ? this.#dual(point, active) : this.#primal(point, active);
  }

  #dual({ w, b }: Point, active: Int32Array): Affine {
    const { Z, loss } = this.#problem;
    this.#grams ??= new GramCache(Z, LARGEST_SYSTEM);
    this.#last = undefined;
    this.exact = true;
    const minimiser =
      active.length > 0 ? dualSolution(Z, this.#grams, active, loss) : { w: new Float64Array(Z.size), b };
    return { w: addScaled(minimiser.w, -1, w), b: minimiser.b - b };
  }

  #primal(point: Point, active: Int32Array): Affine {
    const { Z, loss, hessian } = this.#problem;
    this.exact = hessian.update(Z, active, loss);
    const residual = negativeGradient(this.#problem, point, active);
    const direction = hessian.solve(residual, loss.sigma);
    const decrement = inner(residual, direction);
    const last = this.#last;
    if (last && !this.exact) {
      // Polak and Ribière's β, which falls to 0 by itself when the active set changes much.
      const beta = Math.max(0, (decrement - inner(last.residual, direction)) / last.decrement);
      addScaled(direction.w, beta, last.direction.w);
      direction.b += beta * last.direction.b;
    }
    this.#last = { residual, decrement, direction };
    return direction;
  }
}

/**
 * Active-set Newton steps, which become preconditioned conjugate gradients while the Hessian is an old one.
 * They end when one's predicted decrease is below `tolerance` of the objective, or small beside those before it.
 */
export function descend(problem: LinearProblem, start: Point, tolerance: number): Point {
  const { loss, hessian } = problem;
  const directions = new SearchDirections(problem);
  const point = { w: start.w.slice(), b: start.b, slack: start.slack.slice() };
  const first = objective(point, loss);
  let lastActive: Int32Array = new Int32Array(0);

  for (let step = 0; step < MOST_STEPS; step++) {
    const active = activeSet(point.slack, loss);
    if (directions.exact && sameSamples(active, lastActive)) break;
    lastActive = active;

    const ray = withRates(problem, directions.direction(point, active));
    const { length, predictedDecrease } = lineSearch(point, ray, loss);
    if (length === 0) break;
    addScaled(point.w, length, ray.w);
    addScaled(point.slack, length, ray.slack);
    point.b += length * ray.b;

    const value = objective(point, loss);
    const negligible = Math.max(tolerance * value, MINOR_DECREASE * (first - value));
    const isStale = !directions.exact && Math.max(length, 1 / length) > STALE_SCALING;
    if (isStale) hessian.countExtraSteps(MOST_STEPS);
    else if (predictedDecrease * Math.max(1, length) <= negligible) break;
    else if (step > 0) hessian.countExtraSteps(1);
  }
  return point;
}
