// The alternating Newton solver: where it starts, and when it stops.
import { type Matrix, matrix, topRows } from "../linalg/matrix.ts";
import type { SampleMatrix } from "../linalg/sample-matrix.ts";
import { svd } from "../linalg/svd.ts";
import { dot, sum } from "../linalg/vectors.ts";
import { type Iterate, type Loss, objective, type Point, setAside } from "./hl-smm-loss.ts";
import { fullRankSweeper, LowRankSweeper, type Sweeper } from "./newton-sweeps.ts";

/** Warm starts kept: enough to reach back over a grid's row of cutoffs. */
const REMEMBERED = 6;
/** Samples that are set aside seldom return, so a start that has lost more than this share of them is not trusted. */
const TRUSTED_LOSS = 0.02;
/** Each linear problem is solved to this share of the tolerance of the whole. */
const INNER_SHARE = 0.3;

interface Fit {
  loss: Loss;
  state: Point;
  converged: boolean;
}

interface Memory {
  rank: number;
  sweeper: Sweeper;
  /** The latest first. */
  fits: Fit[];
}

/** The right singular vectors of the difference of the class means. */
function meanDirections(samples: SampleMatrix, { y, weights }: Loss): Matrix {
  const [total, surplus] = [sum(weights), dot(weights, y)];
  const shares = weights.map((weight, i) => (y[i] * weight) / (total + y[i] * surplus));
  return svd(matrix(...samples.shape, samples.combine(shares))).right;
}

/** Whether an earlier fit is already the answer: only the cutoff differs, and no slack lies between the two. */
function answers({ loss: old, state, converged }: Fit, loss: Loss): boolean {
  return (
    converged && old.sigma === loss.sigma && setAside(state.slack, old).length === setAside(state.slack, loss).length
  );
}

function isSoundStart({ loss: old, state }: Fit, loss: Loss): boolean {
  return old.sigma === loss.sigma || setAside(state.slack, old).length <= TRUSTED_LOSS * state.slack.length;
}

/** One problem's samples, for any number of settings. */
export class NewtonSolver {
  readonly #samples: SampleMatrix;
  #directions?: Matrix;
  #memory?: Memory;

  constructor(samples: SampleMatrix) {
    this.#samples = samples;
  }

  /** One iterate a sweep, without end. Unless `warm`, they do not depend on earlier calls. */
  *iterates(loss: Loss, rank: number, tolerance: number, warm: boolean): Generator<Iterate, never> {
    const memory = this.#memoryFor(loss, rank, warm);
    const { sweeper } = memory;
    const near = memory.fits.find((earlier) => earlier.loss.cutoff >= loss.cutoff * (1 - 1e-9));
    const fit: Fit = { loss, state: near?.state ?? sweeper.origin, converged: false };
    memory.fits = [fit, ...memory.fits.slice(0, REMEMBERED - 1)];
    const report = (converged: boolean): Iterate => {
      fit.converged = converged;
      return { w: sweeper.weights(fit.state), b: fit.state.b, slack: fit.state.slack, converged };
    };

    if (near && answers(near, loss)) yield report(true);
    if (!near || !isSoundStart(near, loss)) {
      fit.state = sweeper.sweep(fit.state, { ...loss, cutoff: Infinity }, INNER_SHARE * tolerance);
      yield report(false);
    }
    let value = objective(fit.state, loss);
    for (;;) {
      const before = value;
      fit.state = sweeper.sweep(fit.state, loss, INNER_SHARE * tolerance);
      value = objective(fit.state, loss);
      yield report(tolerance > 0 && before - value <= tolerance * value);
    }
  }

  close(): void {
    this.#memory?.sweeper.close();
    this.#memory = undefined;
  }

  #memoryFor(loss: Loss, rank: number, warm: boolean): Memory {
    if (warm && this.#memory?.rank === rank) return this.#memory;
    this.close();
    const samples = this.#samples;
    const sweeper =
      rank < Math.min(...samples.shape)
        ? new LowRankSweeper(samples, topRows((this.#directions ??= meanDirections(samples, loss)), rank))
        : fullRankSweeper(samples);
    return (this.#memory = { rank, sweeper, fits: [] });
  }
}
