import { GramCache } from "../linalg/gram-cache.ts";
import { type Matrix, matrix, multiply, multiplyTransposed, topRows } from "../linalg/matrix.ts";
import { withProjection } from "../linalg/projections.ts";
import { orthonormalise } from "../linalg/qr.ts";
import type { SampleMatrix } from "../linalg/sample-matrix.ts";
import { addScaled, scale } from "../linalg/vectors.ts";
import { activeSet, type Loss, objective, type Point, pointAt } from "./hl-smm-loss.ts";
import { dualSolution, Hessian, LARGEST_SYSTEM } from "./newton-directions.ts";
import { expand, type Factored, factorOf, swapSides } from "./newton-factors.ts";
import { descend, KNOBS } from "./newton-linear.ts";

Object.assign(KNOBS, { joint: 1, small: 0, omega: 0, hint: 1, halves: 0, fails: 0 });

/** A way to lower the objective at one rank, with what its sweeps can share. */
export interface Sweeper<State extends Point = Point> {
  /** W = 0, b = 0 */
  origin(): State;
  sweep(state: State, loss: Loss, tolerance: number): State;
  weights(state: State): Float64Array;
  close(): void;
}

/** For a rank bound that does not bind: the model is linear in W itself. */
export class FullRankSweeper implements Sweeper {
  readonly #samples: SampleMatrix;
  readonly #hessian = new Hessian();
  readonly #grams: GramCache;

  constructor(samples: SampleMatrix) {
    this.#samples = samples;
    this.#grams = new GramCache(samples, LARGEST_SYSTEM);
  }

  origin(): Point {
    return { w: new Float64Array(this.#samples.size), b: 0, slack: new Float64Array(this.#samples.count).fill(1) };
  }

  sweep(point: Point, loss: Loss, tolerance: number): Point {
    return descend({ Z: this.#samples, loss, hessian: this.#hessian, grams: this.#grams }, point, tolerance);
  }

  weights(point: Point): Float64Array {
    return point.w;
  }

  close(): void {
    this.#hessian.close();
  }
}

export class LowRankSweeper implements Sweeper<Factored> {
  readonly #samples: SampleMatrix;
  readonly #firstBasis: Matrix;
  readonly #hessians = { U: new Hessian(), V: new Hessian(), both: new Hessian() };

  constructor(samples: SampleMatrix, directions: Matrix, rank: number) {
    this.#samples = samples;
    this.#firstBasis = topRows(directions, rank);
  }

  origin(): Factored {
    const { count, shape } = this.#samples;
    const basis = this.#firstBasis;
    return {
      side: "V",
      basis,
      w: new Float64Array(basis.rows * shape[0]),
      b: 0,
      slack: new Float64Array(count).fill(1),
    };
  }

  sweep(start: Factored, loss: Loss, tolerance: number): Factored {
    const [p, q] = this.#samples.shape;
    const rank = start.basis.rows;
    const fresh = start.basis === this.#firstBasis;
    const point = fresh ? this.#fitFactor(start, loss, tolerance) : start;
    const active = activeSet(point.slack, loss).length;
    if (
      (active > 0 && active <= Math.min(LARGEST_SYSTEM, KNOBS.joint * rank * (p + q))) ||
      rank * (p + q) <= KNOBS.small
    ) {
      const joint = this.#jointStep(point, loss, tolerance);
      if (joint) return joint;
    }
    const half = this.#fitFactor(swapSides(point), loss, tolerance);
    if (fresh) return half;
    if (KNOBS.omega) {
      const before = swapSides(point);
      const ahead = swapSides({
        ...half,
        w: addScaled(scale(half.w.slice(), 1 + KNOBS.omega), -KNOBS.omega, before.w),
      });
      const trial = this.#restart(
        { ...ahead, w: addScaled(scale(ahead.w.slice(), 1), 0, ahead.w) },
        loss,
        tolerance,
        false,
      );
      if (objective(trial, loss) < objective(half, loss)) return trial;
      KNOBS.fails++;
    }
    return this.#fitFactor(swapSides(half), loss, tolerance);
  }

  weights(point: Factored): Float64Array {
    return expand(point);
  }

  close(): void {
    for (const hessian of Object.values(this.#hessians)) hessian.close();
  }

  #fitFactor(point: Factored, loss: Loss, tolerance: number): Factored {
    const { side, basis } = point;
    KNOBS.halves++;
    return withProjection(this.#samples, { [side]: basis }, (Z) => ({
      side,
      basis,
      ...descend({ Z, loss, hessian: this.#hessians[side] }, point, tolerance),
    }));
  }

  #restart(guess: Factored, loss: Loss, tolerance: number, hint: boolean): Factored {
    const { side, basis } = guess;
    KNOBS.halves++;
    return withProjection(this.#samples, { [side]: basis }, (Z) => {
      const grams = new GramCache(Z, LARGEST_SYSTEM);
      const active = activeSet(guess.slack, loss);
      const { w, b } =
        hint && active.length > 0 && active.length <= Math.min(LARGEST_SYSTEM, 3 * Z.size)
          ? dualSolution(Z, grams, active, loss)
          : guess;
      const problem = { Z, loss, grams, hessian: this.#hessians[side] };
      return { side, basis, ...descend(problem, pointAt(Z, loss.y, w, b), tolerance) };
    });
  }

  #jointStep(start: Factored, loss: Loss, tolerance: number): Factored | null {
    const point = start.side === "V" ? start : swapSides(start);
    const { basis: V } = point;
    const other = swapSides(point);
    const U = other.basis;
    const split = point.w.length;
    const w = new Float64Array(split + other.w.length);
    w.set(point.w);
    KNOBS.halves += 2;
    const goal = withProjection(this.#samples, { U, V }, (Z) =>
      descend({ Z, loss, hessian: this.#hessians.both }, { ...point, w }, tolerance),
    );
    const value = objective(point, loss);
    for (const t of [1, 0.4]) {
      const mixed = addScaled(scale(w.slice(), 1 - t), t, goal.w);
      const factor = matrix(V.rows, U.columns, mixed.subarray(0, split));
      const rows = multiply(multiplyTransposed(U, factor), V);
      addScaled(rows.values, 1, mixed.subarray(split));
      const basis = orthonormalise(rows);
      const guess = multiply(multiplyTransposed(basis, V), factor).values;
      addScaled(
        guess,
        1,
        multiply(multiplyTransposed(basis, matrix(V.rows, V.columns, mixed.subarray(split))), U).values,
      );
      const slack = addScaled(scale(point.slack.slice(), 1 - t), t, goal.slack);
      const trial = this.#restart(
        { side: "V", basis, w: guess, b: point.b + t * (goal.b - point.b), slack },
        loss,
        tolerance,
        KNOBS.hint,
      );
      if (objective(trial, loss) <= value) return trial;
      KNOBS.fails++;
    }
    return null;
  }
}
void factorOf;
