import { GramCache } from "../linalg/gram-cache.ts";
import type { Matrix } from "../linalg/matrix.ts";
import { withProjection } from "../linalg/projections.ts";
import type { SampleMatrix } from "../linalg/sample-matrix.ts";
import { activeSet, type Loss, objective, type Point, pointAt } from "./hl-smm-loss.ts";
import { dualSolution, Hessian, LARGEST_SYSTEM } from "./newton-directions.ts";
import { expand, type Factored, retract, swapSides, tangentAt } from "./newton-factors.ts";
import { descend } from "./newton-linear.ts";

/** With so few unknowns in U and V together, a joint step costs no more than two separate ones. */
const FEW_UNKNOWNS = 64;

/** A way to lower the objective at one rank, with what its sweeps can share. */
export interface Sweeper<State extends Point = Point> {
  /** W = 0, b = 0 */
  readonly origin: State;
  /** Never raises the objective, and leaves `state` as it was. */
  sweep(state: State, loss: Loss, tolerance: number): State;
  /** W, row by row. */
  weights(state: State): Float64Array;
  close(): void;
}

function zero(unknowns: number, count: number): Point {
  return { w: new Float64Array(unknowns), b: 0, slack: new Float64Array(count).fill(1) };
}

/** For a rank bound that does not bind: the model is linear in W itself, and there is nothing to alternate. */
export function fullRankSweeper(Z: SampleMatrix): Sweeper {
  const hessian = new Hessian();
  const grams = new GramCache(Z, LARGEST_SYSTEM);
  return {
    origin: zero(Z.size, Z.count),
    sweep: (point, loss, tolerance) => descend({ Z, loss, hessian, grams }, point, tolerance),
    weights: (point) => point.w,
    close: () => hessian.close(),
  };
}

/** For W = UᵀV of rank r: with either factor held, the model is linear in the other. */
export class LowRankSweeper implements Sweeper<Factored> {
  readonly origin: Factored;
  readonly #samples: SampleMatrix;
  /** r · (p + q) */
  readonly #unknowns: number;
  readonly #hessians = { U: new Hessian(), V: new Hessian(), joint: new Hessian() };

  /** `V` is r × q, with orthonormal rows. */
  constructor(samples: SampleMatrix, V: Matrix) {
    const [p, q] = samples.shape;
    this.#samples = samples;
    this.#unknowns = V.rows * (p + q);
    this.origin = { side: "V", basis: V, ...zero(V.rows * p, samples.count) };
  }

  sweep(start: Factored, loss: Loss, tolerance: number): Factored {
    const isFirst = start === this.origin;
    const point = isFirst ? this.#fitFactor(start, loss, tolerance) : start;
    if (this.#isWide(point, loss) || (!isFirst && this.#unknowns <= FEW_UNKNOWNS)) {
      const joint = this.#jointStep(point, loss, tolerance);
      if (objective(joint, loss) <= objective(point, loss)) return joint;
    }
    const half = isFirst ? point : this.#fitFactor(swapSides(point), loss, tolerance);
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
    const hessian = this.#hessians[side];
    return withProjection(this.#samples, { [side]: basis }, (Z) => ({
      ...point,
      ...descend({ Z, loss, hessian }, point, tolerance),
    }));
  }

  /** Where the active samples can all be fitted, each factor pins the other, and alternation crawls. */
  #isWide({ slack }: Point, loss: Loss): boolean {
    return activeSet(slack, loss).length <= Math.min(this.#unknowns, LARGEST_SYSTEM);
  }

  /** A Gauss–Newton step: minimise over the tangent space at W, return to rank r, and fit the free factor again. */
  #jointStep(start: Factored, loss: Loss, tolerance: number): Factored {
    const { space, point } = tangentAt(start);
    const goal = withProjection(this.#samples, space, (Z) =>
      descend({ Z, loss, hessian: this.#hessians.joint }, point, tolerance),
    );
    const guess = retract(space, goal);
    return withProjection(this.#samples, { V: guess.basis }, (Z) => {
      // The return to rank r blurs small slacks, so the goal's active set is a better guide than the guess's own.
      const active = activeSet(goal.slack, loss);
      const grams = new GramCache(Z, LARGEST_SYSTEM);
      const areFew = active.length > 0 && active.length <= Math.min(2 * Z.size, LARGEST_SYSTEM);
      const { w, b } = areFew ? dualSolution(Z, grams, active, loss) : guess;
      const problem = { Z, loss, grams, hessian: this.#hessians.V };
      return { ...guess, ...descend(problem, pointAt(Z, loss.y, w, b), tolerance) };
    });
  }
}
