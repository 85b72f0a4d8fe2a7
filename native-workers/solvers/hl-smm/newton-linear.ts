// The objective as a function of (w, b) on fixed features Z: what each half of a sweep minimises.
import { GramCache } from "../../linalg/gram-cache.ts";
import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import { addScaled, dot, sum } from "../../linalg/vectors.ts";
import { activeSet, type Loss, objective, type Point, signedMultipliers } from "./loss.ts";
import { type Affine, dualSolution, type Hessian, LARGEST_SYSTEM } from "./newton-directions.ts";
import { lineSearch } from "./newton-line-search.ts";

const MOST_STEPS = 30;
/** The other factor is about to move, so a step that adds only this share to the gain so far is the last. */
const MINOR = 0.15;
/** A step that has to be stretched or shrunk by this factor was misjudged. */
const MISJUDGED = 8;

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

/** Minus the gradient. */
function downhill({ Z, loss }: LinearProblem, { w, slack }: Point, active: Int32Array): Affine {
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

/** The directions of one descent. */
class Compass {
  readonly #problem: LinearProblem;
  #grams?: GramCache;
  #last?: { gradient: Affine; energy: number; direction: Affine };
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
    const goal = active.length > 0 ? dualSolution(Z, this.#grams, active, loss) : { w: new Float64Array(Z.size), b };
    return { w: addScaled(goal.w, -1, w), b: goal.b - b };
  }

  #primal(point: Point, active: Int32Array): Affine {
    const { Z, loss, hessian } = this.#problem;
    this.exact = hessian.update(Z, active, loss);
    const gradient = downhill(this.#problem, point, active);
    const direction = hessian.solve(gradient, loss.sigma);
    const energy = inner(gradient, direction);
    const last = this.#last;
    if (last && !this.exact) {
      // Polak and Ribière's weight, which falls to 0 by itself when the active set changes much.
      const carry = Math.max(0, (energy - inner(last.gradient, direction)) / last.energy);
      addScaled(direction.w, carry, last.direction.w);
      direction.b += carry * last.direction.b;
    }
    this.#last = { gradient, energy, direction };
    return direction;
  }
}

/**
 * Active-set Newton steps, which become preconditioned conjugate gradients while the Hessian is an old one.
 * They end when one promises less than `tolerance` of the objective, or little beside those before it.
 */
export function descend(problem: LinearProblem, start: Point, tolerance: number): Point {
  const { loss, hessian } = problem;
  const compass = new Compass(problem);
  const point = { w: start.w.slice(), b: start.b, slack: start.slack.slice() };
  const first = objective(point, loss);
  let lastActive: Int32Array = new Int32Array(0);

  for (let step = 0; step < MOST_STEPS; step++) {
    const active = activeSet(point.slack, loss);
    if (compass.exact && sameSamples(active, lastActive)) break;
    lastActive = active;

    const ray = withRates(problem, compass.direction(point, active));
    const { length, promise } = lineSearch(point, ray, loss);
    if (length === 0) break;
    addScaled(point.w, length, ray.w);
    addScaled(point.slack, length, ray.slack);
    point.b += length * ray.b;

    const value = objective(point, loss);
    const isSmall = promise * Math.max(1, length) <= Math.max(tolerance * value, MINOR * (first - value));
    // A Hessian that misjudges the step's length so badly says nothing about how much is left to gain.
    const misjudged = !compass.exact && Math.max(length, 1 / length) > MISJUDGED;
    if (isSmall && !misjudged) break;
    hessian.blame(misjudged ? MOST_STEPS : Number(step > 0));
  }
  return point;
}
