import { improveInBox } from "../../linalg/box-quadratic.ts";
import { Arena } from "../../linalg/heap.ts";
import { multiplyTransposed } from "../../linalg/matrix.ts";
import type { TrainingSet } from "../../linalg/training-set.ts";
import { addScaled, dot, scale } from "../../linalg/vectors.ts";
import { certify, type Dual, type Engine, type LinearIterate, type Primal, type Task } from "./engine.ts";
import { warmStart, violationOf } from "./loss.ts";
import { shrink } from "./shrinkage.ts";

/** How far each step's quadratic problem is solved. */
const REDUCTION = 0.1;
/** A step is shortened if it ends going downhill at more than this share of the slope that it began with. */
const MOST_REVERSE_SLOPE = 0.8;

interface Point extends Primal, Dual {
  /** The dual's gradient, less a constant, which Σc = 0 makes irrelevant. */
  gradient: Float64Array;
}

/**
 * For few, wide samples: maximises the dual, gain(c) − ½‖shrink(Σ cᵢXᵢ)‖², by sequential quadratic programming with
 * damped BFGS updates (Powell 1978). Each step solves a quadratic model in the box. Its curvature B starts as the Gram
 * matrix, which is exact at α = 0 and an upper bound otherwise.
 */
export class QuasiNewton implements Engine {
  readonly cap = 500;
  readonly #arena = new Arena();
  readonly #samples: TrainingSet;
  readonly #gram: Float32Array;
  readonly #B: Float32Array;

  constructor(samples: TrainingSet) {
    this.#samples = samples;
    this.#gram = Float32Array.from(samples.gram().values);
    this.#B = this.#arena.copy(this.#gram);
  }

  *iterates(task: Task, start?: LinearIterate): Generator<LinearIterate, never> {
    const { loss } = task;
    if (start?.task.nuclear !== task.nuclear) this.#B.set(this.#gram);
    const first = start ? warmStart(start.dual.coefficients, start.task.loss, loss) : new Float64Array(loss.y.length);
    let point = this.#pointAt(task, first, this.#samples.combine(first));
    for (;;) {
      point = this.#step(task, point);
      yield { ...certify(task, point, point), violation: violationOf(loss, point.coefficients, point.gradient) };
    }
  }

  close(): void {
    this.#arena.close();
  }

  #pointAt({ loss, nuclear }: Task, coefficients: Float64Array, expansion: Float64Array): Point {
    const { values: W, nuclearNorm } = shrink(expansion, this.#samples.shape, nuclear);
    const scores = this.#samples.scores(W);
    const gradient = scores.map((score, i) => loss.y[i] - score - loss.ridge[i] * coefficients[i]);
    return { coefficients, expansion, shrunk: W, W, nuclearNorm, scores, gradient };
  }

  #step(task: Task, from: Point): Point {
    const { lower, upper, ridge } = task.loss;
    const { coefficients: start, gradient } = from;
    const target = improveInBox({ curvature: this.#B, ridge, gradient, start, lower, upper }, REDUCTION);
    const step = addScaled(target.slice(), -1, start);
    const slope = dot(gradient, step);
    if (!(slope > 0)) {
      this.#B.set(this.#gram);
      return from;
    }
    // Slopes decide the length, since near the optimum the objective changes by less than its rounding.
    const change = this.#samples.combine(step);
    let to = this.#pointAt(task, target, addScaled(from.expansion.slice(), 1, change));
    let length = 1;
    for (let cuts = 0; cuts < 8 && dot(to.gradient, step) < -MOST_REVERSE_SLOPE * slope; cuts++) {
      length *= Math.max(0.1, slope / (slope - dot(to.gradient, step)));
      to = this.#pointAt(
        task,
        addScaled(start.slice(), length, step),
        addScaled(from.expansion.slice(), length, change),
      );
    }
    if (task.nuclear > 0) this.#updateBfgs(scale(step, length), addScaled(to.scores.slice(), -1, from.scores));
    return to;
  }

  /** Makes B·step equal `response`, damped so that B stays positive definite. */
  #updateBfgs(step: Float64Array, response: Float64Array): void {
    const B = this.#B;
    const m = step.length;
    const row = { rows: 1, columns: m, values: Float32Array.from(step) };
    const expected = multiplyTransposed(row, { rows: m, columns: m, values: B }).values;
    const [modelled, seen] = [dot(step, expected), dot(step, response)];
    if (!(modelled > 0)) return B.set(this.#gram);
    const factor = Math.min(1, Math.max(0.2, seen / modelled));
    const damping = seen < 0.1 * factor * modelled ? (0.9 * factor * modelled) / (factor * modelled - seen) : 1;
    const damped = addScaled(scale(response, damping), (1 - damping) * factor, expected);
    const added = scale(damped, 1 / Math.sqrt(dot(step, damped)));
    const removed = scale(expected, Math.sqrt(factor / modelled));
    for (let i = 0, at = 0; i < m; i++) {
      for (let j = 0; j < m; j++, at++) B[at] = factor * B[at] + added[i] * added[j] - removed[i] * removed[j];
    }
  }
}
