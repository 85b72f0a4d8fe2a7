// The alternating Newton solver: which start it takes, and when it stops.
import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import { type Iterate, type Loss, objective, type Point, setAside } from "./loss.ts";
import { Starts } from "./newton-start.ts";
import { fullRankSweeper, LowRankSweeper, type Sweeper } from "./newton-iterations.ts";

/** Warm starts kept: enough to reach back over a grid's row of cutoffs. */
const REMEMBERED = 6;
/** Samples that are set aside seldom return, so a start that has lost more than this share of them is not trusted. */
const TRUSTED_LOSS = 0.02;
/** Once σ has grown by this factor, a better basin may have opened than the one that warm starts have followed. */
const STALE = 9;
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
  /** The σ at which a fresh start was last tried. */
  freshSigma: number;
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

/** The first sweep, which sets nothing aside; or null, if the fit `near` can simply be carried on. */
function firstSweep(memory: Memory, near: Fit | undefined, loss: Loss, tolerance: number): Point | null {
  const { sweeper } = memory;
  const lenient = { ...loss, cutoff: Infinity };
  if (near && (loss.sigma <= STALE * memory.freshSigma || sweeper.startsAlike(memory.freshSigma, loss.sigma))) {
    return isSoundStart(near, loss) ? null : sweeper.sweep(near.state, lenient, tolerance, 0);
  }
  memory.freshSigma = loss.sigma;
  const carried = near && sweeper.sweep(near.state, lenient, tolerance, 0);
  return sweeper.start(lenient, tolerance, carried);
}

/** One problem's samples, for any number of settings. */
export class NewtonSolver {
  readonly #samples: SampleMatrix;
  #starts?: Starts;
  #memory?: Memory;

  constructor(samples: SampleMatrix) {
    this.#samples = samples;
  }

  /** One iterate a sweep, without end. Unless `warm`, they do not depend on earlier calls. */
  *iterates(loss: Loss, rank: number, tolerance: number, warm: boolean): Generator<Iterate & Point, never> {
    const memory = this.#memoryFor(loss, rank, warm);
    const { sweeper } = memory;
    const near = memory.fits.find((earlier) => earlier.loss.cutoff >= loss.cutoff * (1 - 1e-9));
    const isKnown = near !== undefined && answers(near, loss);
    const first = isKnown ? null : firstSweep(memory, near, loss, INNER_SHARE * tolerance);
    const fit: Fit = { loss, state: first ?? (near as Fit).state, converged: false };
    memory.fits = [fit, ...memory.fits.slice(0, REMEMBERED - 1)];
    let value = objective(fit.state, loss);
    const report = (converged: boolean): Iterate & Point => {
      const { state } = fit;
      fit.converged = converged;
      let w: Float64Array | undefined;
      // Tuning looks at the last W alone, so it is multiplied out on demand.
      return {
        get w() {
          return (w ??= sweeper.weights(state));
        },
        b: state.b,
        slack: state.slack,
        objective: value,
        converged,
      };
    };

    if (isKnown || first) yield report(isKnown);
    for (let age = 0; ; age++) {
      const before = value;
      fit.state = sweeper.sweep(fit.state, loss, INNER_SHARE * tolerance, age);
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
        ? new LowRankSweeper(samples, rank, (this.#starts ??= new Starts(samples, loss)))
        : fullRankSweeper(samples);
    return (this.#memory = { rank, sweeper, fits: [], freshSigma: 0 });
  }
}
