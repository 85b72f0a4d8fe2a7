import { GramCache } from "../../linalg/gram-cache.ts";
import { topRows } from "../../linalg/matrix.ts";
import { withProjection } from "../../linalg/projections.ts";
import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import { combination } from "../../linalg/vectors.ts";
import { activeSet, type Loss, objective, type Point, pointAt } from "./loss.ts";
import { dualSolution, Hessian, LARGEST_SYSTEM } from "./newton-directions.ts";
import { expand, type Factored, retract, swapSides, tangentAt, tangentMatrix } from "./newton-factors.ts";
import { descend } from "./newton-linear.ts";
import type { Starts } from "./newton-start.ts";

/** With so few unknowns in U and V together, a joint step costs no more than two separate ones. */
const FEW_UNKNOWNS = 64;
/** How far a step may overshoot, as a share of itself. On a quadratic, anything below 1 still descends. */
const MOST_OVERSHOOT = 0.7;
/** An overshoot is kept if it keeps this share of the step's gain. On a quadratic it would keep over half. */
const KEPT_GAIN = 0.3;

/** A way to lower the objective at one rank, with what its sweeps can share. */
export interface Sweeper<State extends Point = Point> {
  /** Whether, with nothing set aside, fresh starts at those two values of σ would lead into the same basin. */
  startsAlike(sigma: number, other: number): boolean;
  /** A first sweep from W = 0 and b = 0; or `rival`, if that is better. */
  start(loss: Loss, tolerance: number, rival?: State): State;
  /** Never raises the objective, and leaves `state` as it was. `age` counts the sweeps so far under this loss. */
  sweep(state: State, loss: Loss, tolerance: number, age: number): State;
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
  const sweep = (point: Point, loss: Loss, tolerance: number): Point =>
    descend({ Z, loss, hessian, grams }, point, tolerance);
  return {
    // The problem is convex.
    startsAlike: () => true,
    start: (loss, tolerance) => sweep(zero(Z.size, Z.count), loss, tolerance),
    sweep,
    weights: (point) => point.w,
    close: () => hessian.close(),
  };
}

/** Past `to` by that share of the way from `from`. */
function beyond(from: Float64Array, to: Float64Array, share: number): Float64Array {
  return combination(1 + share, to, -share, from);
}

/** Nesterov's schedule: the longer a fit has crawled, the further it is pushed. */
function boldness(age: number): number {
  return age / (age + 3);
}

/** Successive over-relaxation: going past the best of one factor anticipates the other's next move. */
function overshoot(from: Point, best: Point, share: number, loss: Loss, tolerance: number): Point {
  const [before, least] = [objective(from, loss), objective(best, loss)];
  if (before - least <= tolerance * least) return best;
  const far = {
    w: beyond(from.w, best.w, share),
    b: best.b + share * (best.b - from.b),
    slack: beyond(from.slack, best.slack, share),
  };
  return before - objective(far, loss) >= KEPT_GAIN * (before - least) ? far : best;
}

interface LowRank extends Factored {
  /** After a joint step: the W that it aimed at, which gives the next one its momentum. */
  goal?: Float64Array;
}

/** For W = UᵀV of rank r: with either factor held, the model is linear in the other. */
export class LowRankSweeper implements Sweeper<LowRank> {
  readonly #samples: SampleMatrix;
  readonly #rank: number;
  readonly #starts: Starts;
  /** r · (p + q) */
  readonly #unknowns: number;
  readonly #hessians = { U: new Hessian(), V: new Hessian(), joint: new Hessian() };

  constructor(samples: SampleMatrix, rank: number, starts: Starts) {
    this.#samples = samples;
    this.#rank = rank;
    this.#starts = starts;
    this.#unknowns = rank * (samples.shape[0] + samples.shape[1]);
  }

  startsAlike(sigma: number, other: number): boolean {
    return this.#starts.areAlike(sigma, other);
  }

  start(loss: Loss, tolerance: number, rival?: LowRank): LowRank {
    const isBetter = (first: Point, second: Point): boolean => objective(first, loss) < objective(second, loss);
    this.#forgetHessians();
    const half = this.#firstHalf(loss, tolerance);
    const joint = this.#isWide(half, loss) && this.#jointStep(half, loss, tolerance, 0);
    const fresh = joint && isBetter(joint, half) ? joint : this.#fitFactor(swapSides(half), loss, tolerance);
    if (!rival || isBetter(fresh, rival)) return fresh;
    this.#forgetHessians();
    return rival;
  }

  sweep(point: LowRank, loss: Loss, tolerance: number, age: number): LowRank {
    if (this.#unknowns <= FEW_UNKNOWNS || this.#isWide(point, loss)) {
      const joint = this.#jointStep(point, loss, tolerance, boldness(age));
      if (objective(joint, loss) <= objective(point, loss)) return joint;
    }
    const share = Math.min(MOST_OVERSHOOT, boldness(age + 1));
    return this.#fitFactor(
      swapSides(this.#fitFactor(swapSides(point), loss, tolerance, share)),
      loss,
      tolerance,
      share,
    );
  }

  weights(point: Factored): Float64Array {
    return expand(point);
  }

  close(): void {
    this.#forgetHessians();
  }

  /** They belong to the bases near which they were made. */
  #forgetHessians(): void {
    for (const hessian of Object.values(this.#hessians)) hessian.close();
  }

  /** Fits U to each starting basis, and keeps the best. */
  #firstHalf(loss: Loss, tolerance: number): Factored {
    const origin = zero(this.#rank * this.#samples.shape[0], this.#samples.count);
    const fits = this.#starts.bases(loss.sigma).map((basis) => {
      this.#hessians.V.close();
      return this.#fitFactor({ side: "V", basis: topRows(basis, this.#rank), ...origin }, loss, tolerance);
    });
    // The next fit of U is at another V, whichever start wins.
    this.#hessians.V.close();
    return fits.reduce((best, each) => (objective(each, loss) < objective(best, loss) ? each : best));
  }

  #fitFactor(point: Factored, loss: Loss, tolerance: number, share = 0): Factored {
    const { side, basis } = point;
    const hessian = this.#hessians[side];
    const best = withProjection(this.#samples, { [side]: basis }, (Z) =>
      descend({ Z, loss, hessian }, point, tolerance),
    );
    return { side, basis, ...(share > 0 ? overshoot(point, best, share, loss, tolerance) : best) };
  }

  /** Where the active samples can all be fitted, each factor pins the other, and alternation crawls. */
  #isWide({ slack }: Point, loss: Loss): boolean {
    return activeSet(slack, loss).length <= Math.min(this.#unknowns, LARGEST_SYSTEM);
  }

  /** A Gauss–Newton step: minimise over the tangent space at W, return to rank r, and fit the free factor again. */
  #jointStep(start: LowRank, loss: Loss, tolerance: number, momentum: number): LowRank {
    const { space, point } = tangentAt(start);
    const best = withProjection(this.#samples, space, (Z) =>
      descend({ Z, loss, hessian: this.#hessians.joint }, point, tolerance),
    );
    const T = tangentMatrix(space, best.w);
    const aim = start.goal && momentum > 0 ? { ...T, values: beyond(start.goal, T.values, momentum) } : T;
    const { basis, factor } = retract(space.U, aim);
    return withProjection(this.#samples, { V: basis }, (Z) => {
      // The return to rank r blurs small slacks, so the active set before it is a better guide than the one after.
      const active = activeSet(best.slack, loss);
      const grams = new GramCache(Z, LARGEST_SYSTEM);
      const areFew = active.length > 0 && active.length <= Math.min(2 * Z.size, LARGEST_SYSTEM);
      const { w, b } = areFew ? dualSolution(Z, grams, active, loss) : { w: factor, b: best.b };
      const problem = { Z, loss, grams, hessian: this.#hessians.V };
      return { side: "V", basis, goal: T.values, ...descend(problem, pointAt(Z, loss.y, w, b), tolerance) };
    });
  }
}
