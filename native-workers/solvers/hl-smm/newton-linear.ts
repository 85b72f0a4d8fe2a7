// Minimise ½‖w‖² + Σ min(σᵢ · max(vᵢ, 0)², βᵢ) over (w, b), on fixed features Z: the problem of one factor.
import { GramCache } from "../../linalg/gram-cache.ts";
import { withArena } from "../../linalg/heap.ts";
import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import { type Active, type MovingSlacks, movingSlacks } from "../../linalg/slacks.ts";
import { addScaled, dot, sum } from "../../linalg/vectors.ts";
import type { Loss, Point } from "./loss.ts";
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

  direction(point: Affine, active: Active): Affine {
    const few = active.samples.length <= Math.min(this.#problem.Z.size, LARGEST_SYSTEM);
    return few ? this.#dual(point, active.samples) : this.#primal(point, active);
  }

  #dual({ w, b }: Affine, active: Int32Array): Affine {
    const { Z, loss } = this.#problem;
    this.#grams ??= new GramCache(Z, LARGEST_SYSTEM);
    this.#last = undefined;
    this.exact = true;
    const minimiser =
      active.length > 0 ? dualSolution(Z, this.#grams, active, loss) : { w: new Float64Array(Z.size), b };
    return { w: addScaled(minimiser.w, -1, w), b: minimiser.b - b };
  }

  #primal({ w }: Affine, { samples, multipliers }: Active): Affine {
    const { Z, loss, hessian } = this.#problem;
    this.exact = hessian.update(Z, samples, loss);
    const residual = { w: addScaled(Z.combine(multipliers, samples), -1, w), b: sum(multipliers) };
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
  return withArena((arena) => {
    const slacks = movingSlacks(arena, start.slack, problem.loss);
    return { ...descendFrom(problem, start, slacks, tolerance), slack: slacks.values.slice() };
  });
}

function descendFrom(problem: LinearProblem, start: Affine, slacks: MovingSlacks, tolerance: number): Affine {
  const { Z, hessian } = problem;
  const directions = new SearchDirections(problem);
  const point = { w: start.w.slice(), b: start.b };
  const first = 0.5 * dot(point.w, point.w) + slacks.move(0);
  let solved: Int32Array | null = null;

  for (let step = 0; step < MOST_STEPS; step++) {
    const active = slacks.active();
    if (solved && sameSamples(active.samples, solved)) break;
    const direction = directions.direction(point, active);
    solved = directions.exact ? active.samples.slice() : null;

    slacks.turnTo(Z.scores(direction.w), direction.b);
    const { length, predictedDecrease } = lineSearch(point.w, direction.w, slacks);
    if (length === 0) break;
    addScaled(point.w, length, direction.w);
    point.b += length * direction.b;

    const value = 0.5 * dot(point.w, point.w) + slacks.move(length);
    const negligible = Math.max(tolerance * value, MINOR_DECREASE * (first - value));
    const isStale = !directions.exact && Math.max(length, 1 / length) > STALE_SCALING;
    if (isStale) hessian.countExtraSteps(MOST_STEPS);
    else if (predictedDecrease * Math.max(1, length) <= negligible) break;
    else if (step > 0) hessian.countExtraSteps(1);
  }
  return point;
}
