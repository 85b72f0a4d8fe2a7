import { improveInBox } from "../../linalg/box-quadratic.ts";
import type { Arena } from "../../linalg/heap.ts";
import { type KernelFunction, Similarity } from "../../linalg/similarity.ts";
import { dot, scale } from "../../linalg/vectors.ts";
import { range } from "../../samples.ts";
import type { Iterate } from "../duality-gap.ts";
import { dualGain, type Loss } from "../margin/loss.ts";
import { bestPrimal } from "../margin/primal.ts";
import type { ProductCache } from "./product-cache.ts";

export interface KernelIterate extends Iterate {
  /** The dual point. `position` holds the decision's coefficients, which may be a stretch of these. */
  coefficients: Float64Array;
  b: number;
}

export interface KernelTask {
  loss: Loss;
  kernelFunction: KernelFunction;
  cache: ProductCache;
  squaredNorms: Float64Array;
}

const WORKING_SET = 512;
/** How far each working set is solved. */
const REDUCTION = 0.1;

/**
 * Maximises yᵀc − ½ cᵀKc over the c in their boxes with Σc = 0. Each iteration solves for a working set of samples
 * with the rest held fixed, so that kernel rows are computed in blocks and samples settled at a bound cost little.
 */
export function* decompose(arena: Arena, task: KernelTask, start: Float64Array): Generator<KernelIterate, never> {
  const { loss, cache, squaredNorms } = task;
  const c = start.slice();
  const size = Math.min(WORKING_SET, cache.capacity);
  const similarity = new Similarity(arena, task.kernelFunction, squaredNorms);
  const curvature = arena.f32(size * size);
  /** Kc */
  const scores = arena.f64(c.length);
  const support = range(0, c.length).filter((i) => c[i] !== 0);
  for (let first = 0; first < support.length; first += size) {
    const some = support.subarray(first, first + size);
    cache.rowsOf(some).forEach((row, at) => similarity.addRow(scores, c[some[at]], row, squaredNorms[some[at]]));
  }

  for (let chosen: Int32Array = new Int32Array(0); ;) {
    const gradient = loss.y.map((label, i) => label - scores[i]);
    chosen = size === c.length ? range(0, size) : workingSet(loss, c, gradient, chosen, size);
    const rows = cache.rowsOf(chosen);
    similarity.fillMatrix(curvature, chosen, rows);
    const part = (values: Float64Array): Float64Array => Float64Array.from(chosen, (i) => values[i]);
    const [lower, upper, ridge] = [loss.lower, loss.upper, loss.softness].map(part);
    const goal = improveInBox({ curvature, ridge, gradient: part(gradient), start: part(c), lower, upper }, REDUCTION);
    chosen.forEach((i, at) => {
      if (goal[at] !== c[i]) similarity.addRow(scores, goal[at] - c[i], rows[at], squaredNorms[i]);
      c[i] = goal[at];
    });

    const quadratic = Math.max(0.5 * dot(c, scores), 0);
    const { stretch, b, objective } = bestPrimal(loss, scores, { quadratic, linear: 0 });
    const bound = dualGain(loss, c) - quadratic;
    yield { objective, bound, b, coefficients: c.slice(), position: scale(c.slice(), stretch) };
  }
}

/**
 * The samples that most want to rise and those that most want to fall, in turn. Up to half of the set is kept from the
 * last one, those off their bounds, or the sets would undo each other's work.
 */
function workingSet(loss: Loss, c: Float64Array, gradient: Float64Array, last: Int32Array, size: number): Int32Array {
  const { lower, upper } = loss;
  const kept = last.filter((i) => lower[i] < c[i] && c[i] < upper[i]).subarray(0, size / 2);
  const order = range(0, c.length).sort((a, b) => gradient[b] - gradient[a]);
  const rising = order.filter((i) => c[i] < upper[i]);
  const falling = order.filter((i) => c[i] > lower[i]).reverse();
  const taken = new Set(kept);
  for (let at = 0; taken.size < size && at < c.length; at++) {
    if (at < rising.length) taken.add(rising[at]);
    if (at < falling.length && taken.size < size) taken.add(falling[at]);
  }
  // The newest come first, so that they are the ones to be kept next time.
  return Int32Array.from([...Array.from(taken).slice(kept.length), ...kept]);
}
