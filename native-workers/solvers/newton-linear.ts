// The objective as a function of (w, b) on fixed features Z: what each half of a sweep minimises.
import { GramCache } from "../linalg/gram-cache.ts";
import type { SampleMatrix } from "../linalg/sample-matrix.ts";
import { addScaled, dot, sum } from "../linalg/vectors.ts";
import { activeSet, type Loss, objective, type Point, signedMultipliers } from "./hl-smm-loss.ts";
import { type Affine, dualSolution, type Hessian, LARGEST_SYSTEM } from "./newton-directions.ts";
import { lineSearch } from "./newton-line-search.ts";

const MOST_STEPS = 30;
/** The other factor is about to move, so a step that adds only this share to the gain so far is the last. */
const MINOR = 0.15;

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

/**
 * Active-set Newton steps, which become preconditioned conjugate gradients while the Hessian is an old one.
 * They end when one promises less than `tolerance` of the objective, or little beside those before it.
 */
export function descend(problem: LinearProblem, start: Point, tolerance: number): Point {
  const { Z, loss, hessian } = problem;
  let { grams } = problem;
  const point = { w: start.w.slice(), b: start.b, slack: start.slack.slice() };
  const first = objective(point, loss);
  let solved: Int32Array | undefined;
  let last: { gradient: Affine; energy: number; direction: Affine } | undefined;

  for (let step = 0; step < MOST_STEPS; step++) {
    const active = activeSet(point.slack, loss);
    if (solved && sameSamples(active, solved)) break;
    let direction: Affine;
    if (active.length <= Math.min(Z.size, LARGEST_SYSTEM)) {
      grams ??= new GramCache(Z, LARGEST_SYSTEM);
      const goal =
        active.length > 0 ? dualSolution(Z, grams, active, loss) : { w: new Float64Array(Z.size), b: point.b };
      direction = { w: addScaled(goal.w, -1, point.w), b: goal.b - point.b };
      [solved, last] = [active, undefined];
    } else {
      const exact = hessian.update(Z, active, loss, step > 1);
      const gradient = downhill(problem, point, active);
      direction = hessian.solve(gradient, loss.sigma);
      const energy = inner(gradient, direction);
      if (last && !exact) {
        // Polak and Ribière's weight, which restarts by itself when the active set changes much.
        const carry = Math.max(0, (energy - inner(last.gradient, direction)) / last.energy);
        addScaled(direction.w, carry, last.direction.w);
        direction.b += carry * last.direction.b;
      }
      [solved, last] = [exact ? active : undefined, { gradient, energy, direction }];
    }
    const ray = withRates(problem, direction);
    const { length, promise } = lineSearch(point, ray, loss);
    if (length === 0) break;
    addScaled(point.w, length, ray.w);
    addScaled(point.slack, length, ray.slack);
    point.b += length * ray.b;
    const value = objective(point, loss);
    if (promise * Math.max(1, length) <= Math.max(tolerance * value, MINOR * (first - value))) break;
  }
  return point;
}
