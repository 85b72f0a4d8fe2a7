import { range } from "../../base/samples.ts";
import { improveInBox } from "../../linalg/box-quadratic.ts";
import type { Arena } from "../../linalg/heap.ts";
import { weightedQuantile } from "../../linalg/quantile.ts";
import { type KernelFunction, Similarity } from "../../linalg/similarity.ts";
import { addScaled, dot, pick, scale } from "../../linalg/vectors.ts";
import type { Iterate } from "../duality-gap.ts";
import { dualGain, type Loss, violationOf } from "../margin/loss.ts";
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
 * Maximises yᵀc − ½ cᵀKc over the c in their boxes with Σc = 0, by decomposition (Joachims 1999). Each iteration solves
 * for a working set with the rest held fixed, so that kernel rows come in blocks and samples at a bound cost little.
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

  let gradient = addScaled(loss.y.slice(), -1, scores);
  for (let chosen: Int32Array = new Int32Array(0); ;) {
    chosen = size === c.length ? range(0, size) : workingSet(loss, c, gradient, chosen, size);
    const rows = cache.rowsOf(chosen);
    similarity.fillMatrix(curvature, chosen, rows);
    const part = (values: Float64Array): Float64Array => pick(values, chosen);
    const [lower, upper, ridge] = [loss.lower, loss.upper, loss.ridge].map(part);
    const target = improveInBox(
      { curvature, ridge, gradient: part(gradient), start: part(c), lower, upper },
      REDUCTION,
    );
    chosen.forEach((i, at) => {
      if (target[at] !== c[i]) similarity.addRow(scores, target[at] - c[i], rows[at], squaredNorms[i]);
      c[i] = target[at];
    });

    gradient = addScaled(loss.y.slice(), -1, scores);
    const violation = violationOf(loss, c, gradient);
    const quadratic = Math.max(0.5 * dot(c, scores), 0);
    const { stretch, b, objective } = bestPrimal(loss, scores, { quadratic, linear: 0 });
    const bound = dualGain(loss, c) - quadratic;
    yield { objective, bound, violation, b, coefficients: c.slice(), position: scale(c.slice(), stretch) };
  }
}

/**
 * The worst violators of optimality among the samples that can rise, and as many that can fall. Up to half of the set is kept from the
 * last one, those off their bounds, or the sets would undo each other's work.
 */
function workingSet(loss: Loss, c: Float64Array, gradient: Float64Array, last: Int32Array, size: number): Int32Array {
  const { lower, upper } = loss;
  const kept = last.filter((i) => lower[i] < c[i] && c[i] < upper[i]).subarray(0, size / 2);
  const taken = new Uint8Array(c.length);
  for (const i of kept) taken[i] = 1;
  const share = (size - kept.length) >> 1;
  const added: number[] = [];
  for (const sign of [1, -1]) {
    const bound = sign > 0 ? upper : lower;
    const slopes = new Float64Array(c.length);
    for (let i = 0; i < c.length; i++) slopes[i] = taken[i] || c[i] === bound[i] ? Infinity : -sign * gradient[i];
    for (const i of leastOf(slopes, share)) {
      taken[i] = 1;
      added.push(i);
    }
  }
  // The newest come first, so that they are the ones to be kept next time.
  return Int32Array.from([...added, ...kept]);
}

/** The positions of the `count` least finite values. */
function leastOf(values: Float64Array, count: number): number[] {
  const limit = weightedQuantile(values.slice(), new Float64Array(values.length).fill(1), count);
  const [below, tied]: number[][] = [[], []];
  for (let i = 0; i < values.length; i++) {
    if (values[i] < limit) below.push(i);
    else if (values[i] === limit && limit < Infinity) tied.push(i);
  }
  return below.concat(tied).slice(0, count);
}
