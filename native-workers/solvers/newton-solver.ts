import { type Matrix, matrix } from "../linalg/matrix.ts";
import type { SampleMatrix } from "../linalg/sample-matrix.ts";
import { svd } from "../linalg/svd.ts";
import { dot, sum } from "../linalg/vectors.ts";
import { type Iterate, type Loss, objective, type Point } from "./hl-smm-loss.ts";
import { FullRankSweeper, LowRankSweeper, type Sweeper } from "./newton.ts";

/** Warm starts kept: a row of cutoffs in a grid, and the start of the next. */
const REMEMBERED = 6;

interface Memory {
  rank: number;
  sweeper: Sweeper;
  /** The latest first. */
  fits: { loss: Loss; state: Point }[];
}

/** The right singular vectors of the difference of the class means. */
function meanDirections(samples: SampleMatrix, { y, weights }: Loss): Matrix {
  const [total, surplus] = [sum(weights), dot(weights, y)];
  const shares = weights.map((weight, i) => (y[i] * weight) / (total + y[i] * surplus));
  return svd(matrix(...samples.shape, samples.combine(shares))).right;
}

/** The alternating Newton solver on one problem, for any number of settings. */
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
    // A start with a lower cutoff would hand on samples that were set aside too early.
    const near = memory.fits.find((fit) => fit.loss.cutoff >= loss.cutoff * (1 - 1e-9));
    const fit = { loss, state: near?.state ?? sweeper.origin() };
    memory.fits = [fit, ...memory.fits.slice(0, REMEMBERED - 1)];
    const iterate = (converged: boolean): Iterate => ({ ...fit.state, w: sweeper.weights(fit.state), converged });

    if (!near) {
      fit.state = sweeper.sweep(fit.state, { ...loss, cutoff: Infinity }, tolerance);
      yield iterate(false);
    } else if (near.loss.sigma === loss.sigma && near.state.slack.every((v) => v <= loss.cutoff)) {
      yield iterate(true);
    }
    for (let value = objective(fit.state, loss); ;) {
      const before = value;
      fit.state = sweeper.sweep(fit.state, loss, 0.3 * tolerance);
      value = objective(fit.state, loss);
      yield iterate(tolerance > 0 && before - value <= tolerance * value);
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
        ? new LowRankSweeper(samples, (this.#directions ??= meanDirections(samples, loss)), rank)
        : new FullRankSweeper(samples);
    return (this.#memory = { rank, sweeper, fits: [] });
  }
}
