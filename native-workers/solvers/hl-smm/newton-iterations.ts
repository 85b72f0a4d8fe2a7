import { GramCache } from "../../linalg/gram-cache.ts";
import { topRows } from "../../linalg/matrix.ts";
import { type Tiled, withProjection } from "../../linalg/projections.ts";
import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import { combination, distance, pick, sum } from "../../linalg/vectors.ts";
import { activeSet, type Loss, objective, type Point, pointAt } from "./loss.ts";
import { type Affine, dualSolution, Hessian, LARGEST_SYSTEM, primalSolution } from "./newton-directions.ts";
import { expand, type Factored, retract, swapSides, tangentAt, tangentMatrix } from "./newton-factors.ts";
import { descend } from "./newton-linear.ts";
import { shrunkStep, type Step } from "./newton-shrinking.ts";
import type { Starts } from "./newton-start.ts";

/** Each linear problem is solved to this share of the tolerance of the whole. */
export const INNER_SHARE = 0.3;
/** With so few unknowns in U and V together, a joint step costs no more than two separate ones. */
const FEW_UNKNOWNS = 64;
/** The mean slack of active samples that are all but fitted. Above it, alternation gains as much at a third of the cost. */
const FITTED_SLACK = 0.15;
/** A joint step that overshoots to the same height would pass for convergence, so it must keep this share of its model's. */
const KEPT_JOINT_DECREASE = 0.03;
/** The largest ω − 1 of over-relaxation. On a quadratic, anything below 1 still descends. */
const MOST_RELAXATION = 0.7;
/** An over-relaxed step must keep this share of the plain step's decrease. On a quadratic it would keep over half. */
const KEPT_DECREASE = 0.3;

/** A way to lower the objective at one rank, with what its iterations can share. */
export interface Scheme<State extends Point = Point> {
  /** Whether, with nothing set aside, fresh starts at those two values of σ would lead into the same basin. */
  startsAlike(sigma: number, other: number): boolean;
  /** A first iteration from W = 0 and b = 0; or `incumbent`, if that is better. */
  start(loss: Loss, tolerance: number, incumbent?: State): State;
  /** Never raises the objective, and leaves `state` as it was. `iteration` counts those so relaxed under this loss. */
  iterate(state: State, loss: Loss, tolerance: number, iteration: number): State;
  /** W, row by row. */
  weights(state: State): Float64Array;
  close(): void;
}

function zero(unknowns: number, count: number): Point {
  return { w: new Float64Array(unknowns), b: 0, slack: new Float64Array(count).fill(1) };
}

/** For a rank bound that does not bind: the model is linear in W itself, and there is nothing to alternate. */
export function fullRankScheme(Z: SampleMatrix): Scheme {
  const hessian = new Hessian();
  const grams = new GramCache(Z, LARGEST_SYSTEM);
  const iterate = (point: Point, loss: Loss, tolerance: number): Point =>
    descend({ Z, loss, hessian, grams }, point, tolerance);
  return {
    // The problem is convex.
    startsAlike: () => true,
    start: (loss, tolerance) => iterate(zero(Z.size, Z.count), loss, tolerance),
    iterate,
    weights: (point) => point.w,
    close: () => hessian.close(),
  };
}

/** Past `to` by that share of the way from `from`. */
function extrapolate(from: Float64Array, to: Float64Array, share: number): Float64Array {
  return combination(1 + share, to, -share, from);
}

/** Nesterov's schedule. */
function momentumAt(iteration: number): number {
  return iteration / (iteration + 3);
}

/** Successive over-relaxation: going past the best of one factor anticipates the other's next move. */
function overRelax(from: Point, best: Point, share: number, loss: Loss, tolerance: number): Point {
  const [before, least] = [objective(from, loss), objective(best, loss)];
  if (before - least <= tolerance * least) return best;
  const relaxed = {
    w: extrapolate(from.w, best.w, share),
    b: best.b + share * (best.b - from.b),
    slack: extrapolate(from.slack, best.slack, share),
  };
  return before - objective(relaxed, loss) >= KEPT_DECREASE * (before - least) ? relaxed : best;
}

interface LowRank extends Factored {
  /** After a joint step: the W before its retraction, which gives the next one its momentum. */
  unretracted?: Float64Array;
  /** The root mean square of the slacks' changes in the iteration that led here. */
  moved?: number;
  /** By how much the fit of the last factor lowered the objective. */
  lastDecrease?: number;
}

/** For W = UᵀV of rank r: with either factor held, the model is linear in the other. */
export class AlternatingScheme implements Scheme<LowRank> {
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

  start(loss: Loss, tolerance: number, incumbent?: LowRank): LowRank {
    this.#dropHessians();
    const half = this.#firstHalf(loss, tolerance);
    const joint = this.#isUnderdetermined(half, loss) ? this.#jointStep(this.#samples, half, loss, tolerance, 0) : null;
    const fresh = joint ?? this.#fitFactor(this.#samples, swapSides(half), loss, tolerance);
    if (!incumbent || objective(fresh, loss) < objective(incumbent, loss)) return fresh;
    this.#dropHessians();
    return incumbent;
  }

  iterate(point: LowRank, loss: Loss, tolerance: number, iteration: number): LowRank {
    const step: Step<LowRank> = (samples, from, itsLoss) => this.#step(samples, from, itsLoss, tolerance, iteration);
    const shrunk = iteration > 0 && point.moved ? shrunkStep(this.#samples, point, loss, point.moved, step) : null;
    const next = shrunk ?? step(this.#samples, point, loss);
    return { ...next, moved: distance(next.slack, point.slack) / Math.sqrt(point.slack.length) };
  }

  weights(point: Factored): Float64Array {
    return expand(point);
  }

  close(): void {
    this.#dropHessians();
  }

  #step(samples: Tiled, point: LowRank, loss: Loss, tolerance: number, iteration: number): LowRank {
    if (this.#unknowns <= FEW_UNKNOWNS || this.#isUnderdetermined(point, loss)) {
      const joint = this.#jointStep(samples, point, loss, tolerance, momentumAt(iteration));
      if (joint) return joint;
    }
    const share = Math.min(MOST_RELAXATION, momentumAt(iteration + 1));
    const half = this.#fitFactor(samples, swapSides(point), loss, tolerance, share);
    const middle = objective(half, loss);
    // The last two fits of a factor make a whole iteration too, so the stopping rule may already be met.
    const decrease = (point.lastDecrease ?? Infinity) + objective(point, loss) - middle;
    if (iteration > 0 && INNER_SHARE * decrease <= tolerance * middle) return half;
    const next = this.#fitFactor(samples, swapSides(half), loss, tolerance, share);
    return { ...next, lastDecrease: middle - objective(next, loss) };
  }

  /** They belong to the bases near which they were made. */
  #dropHessians(): void {
    for (const hessian of Object.values(this.#hessians)) hessian.close();
  }

  /** Fits U to each starting basis, and keeps the best. */
  #firstHalf(loss: Loss, tolerance: number): Factored {
    const origin = zero(this.#rank * this.#samples.shape[0], this.#samples.count);
    const fits = this.#starts.bases(loss.sigma).map((basis) => {
      this.#hessians.V.close();
      const start: Factored = { side: "V", basis: topRows(basis, this.#rank), ...origin };
      return this.#fitFactor(this.#samples, start, loss, tolerance);
    });
    // The next fit of U is at another V, whichever start wins.
    this.#hessians.V.close();
    return fits.reduce((best, each) => (objective(each, loss) < objective(best, loss) ? each : best));
  }

  #fitFactor(samples: Tiled, point: Factored, loss: Loss, tolerance: number, share = 0): Factored {
    const { side, basis } = point;
    const hessian = this.#hessians[side];
    const best = withProjection(samples, { [side]: basis }, (Z) => descend({ Z, loss, hessian }, point, tolerance));
    return { side, basis, ...(share > 0 ? overRelax(point, best, share, loss, tolerance) : best) };
  }

  /** Where the active samples can all be fitted, each factor pins the other, and alternation converges slowly. */
  #isUnderdetermined({ slack }: Point, loss: Loss): boolean {
    const active = activeSet(slack, loss);
    const areFew = active.length <= Math.min(this.#unknowns, LARGEST_SYSTEM);
    return areFew && sum(pick(slack, active)) <= FITTED_SLACK * active.length;
  }

  /**
   * A Gauss–Newton step on the manifold of rank r (Vandereycken 2013): minimise over the tangent space at W, retract,
   * and fit the free factor again. Null if that gains too little.
   */
  #jointStep(samples: Tiled, start: LowRank, loss: Loss, tolerance: number, momentum: number): LowRank | null {
    const { space, point } = tangentAt(start);
    const best = withProjection(samples, space, (Z) =>
      descend({ Z, loss, hessian: this.#hessians.joint }, point, tolerance),
    );
    const T = tangentMatrix(space, best.w);
    const target =
      start.unretracted && momentum > 0 ? { ...T, values: extrapolate(start.unretracted, T.values, momentum) } : T;
    const { basis, factor } = retract(space.U, target);
    const next = withProjection(samples, { V: basis }, (Z): LowRank => {
      // The retraction blurs small slacks, so the active set before it is a better guide than the one after.
      const active = activeSet(best.slack, loss);
      const grams = new GramCache(Z, LARGEST_SYSTEM);
      const areFew = active.length > 0 && active.length <= Math.min(2 * Z.size, LARGEST_SYSTEM);
      const hessian = this.#hessians.V;
      const solve = (): Affine =>
        active.length > Z.size ? primalSolution(Z, hessian, active, loss) : dualSolution(Z, grams, active, loss);
      const { w, b } = areFew ? solve() : { w: factor, b: best.b };
      const problem = { Z, loss, grams, hessian };
      const refitted = descend(problem, pointAt(Z, loss.y, w, b), tolerance);
      return { ...refitted, side: "V", basis, unretracted: T.values };
    });
    const [before, predicted, after] = [start, best, next].map((each) => objective(each, loss));
    return before - after >= KEPT_JOINT_DECREASE * Math.max(0, before - predicted) ? next : null;
  }
}
