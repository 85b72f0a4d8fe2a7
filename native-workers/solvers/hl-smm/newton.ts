// Minimise F(W, b) = ½‖W‖² + Σ min(σᵢ · max(vᵢ, 0)², βᵢ) over the W of rank r, by fitting its two factors in turn
// (Pirsiavash, Ramanan and Fowlkes 2009), each by the finite Newton method for the squared hinge (Keerthi and DeCoste
// 2005). This file chooses the start, and stops.
import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import { type Iterate, type Loss, objective, type Point, setAside } from "./loss.ts";
import { AlternatingScheme, fullRankScheme, INNER_SHARE, type Scheme } from "./newton-iterations.ts";
import { Starts } from "./newton-start.ts";

/** Warm starts kept: enough to reach back over a grid's row of cutoffs. */
const KEPT_FITS = 6;
/** Samples that are set aside seldom return, so a warm start may have set aside at most this share. */
const MOST_SET_ASIDE = 0.02;
/** Once σ has grown by this factor, a better basin may have opened than the one that warm starts have followed. */
const RESTART_GROWTH = 9;

interface Fit {
  loss: Loss;
  state: Point;
  converged: boolean;
}

interface WarmStarts {
  rank: number;
  scheme: Scheme;
  /** The latest first. */
  fits: Fit[];
  /** The σ at which a fresh start was last tried. */
  restartSigma: number;
}

/** Whether an earlier fit is already the answer: only the cutoff differs, and no slack lies between the two. */
function alreadySolves({ loss: old, state, converged }: Fit, loss: Loss): boolean {
  if (!converged || old.sigma !== loss.sigma) return false;
  return setAside(state.slack, old).length === setAside(state.slack, loss).length;
}

function isSoundStart({ loss: old, state }: Fit, loss: Loss): boolean {
  return old.sigma === loss.sigma || setAside(state.slack, old).length <= MOST_SET_ASIDE * state.slack.length;
}

/** The first iteration, which sets nothing aside; or null, if the fit `near` can simply be continued. */
function firstIteration(starts: WarmStarts, near: Fit | undefined, loss: Loss, tolerance: number): Point | null {
  const { scheme, restartSigma } = starts;
  const uncapped = { ...loss, cutoff: Infinity };
  const isRecent = loss.sigma <= RESTART_GROWTH * restartSigma;
  if (near && (isRecent || scheme.startsAlike(restartSigma, loss.sigma))) {
    return isSoundStart(near, loss) ? null : scheme.iterate(near.state, uncapped, tolerance, 0);
  }
  starts.restartSigma = loss.sigma;
  const continued = near && scheme.iterate(near.state, uncapped, tolerance, 0);
  return scheme.start(uncapped, tolerance, continued);
}

/** One problem's samples, for any number of settings. */
export class NewtonSolver {
  readonly #samples: SampleMatrix;
  #guesses?: Starts;
  #warmStarts?: WarmStarts;

  constructor(samples: SampleMatrix) {
    this.#samples = samples;
  }

  /** The iterates, without end. Unless `warm`, they do not depend on earlier calls. */
  *iterates(loss: Loss, rank: number, tolerance: number, warm: boolean): Generator<Iterate & Point, never> {
    const starts = this.#warmStartsFor(loss, rank, warm);
    const { scheme } = starts;
    const near = starts.fits.find((earlier) => earlier.loss.cutoff >= loss.cutoff * (1 - 1e-9));
    const isKnown = near !== undefined && alreadySolves(near, loss);
    const first = isKnown ? null : firstIteration(starts, near, loss, INNER_SHARE * tolerance);
    const fit: Fit = { loss, state: first ?? (near as Fit).state, converged: false };
    starts.fits = [fit, ...starts.fits.slice(0, KEPT_FITS - 1)];
    let value = objective(fit.state, loss);
    const report = (converged: boolean): Iterate & Point => {
      const { state } = fit;
      fit.converged = converged;
      let w: Float64Array | undefined;
      // Tuning looks at the last W alone, so it is multiplied out on demand.
      return {
        get w() {
          return (w ??= scheme.weights(state));
        },
        b: state.b,
        slack: state.slack,
        objective: value,
        converged,
      };
    };

    if (isKnown || first) yield report(isKnown);
    for (let iteration = 0; ; iteration++) {
      const before = value;
      fit.state = scheme.iterate(fit.state, loss, INNER_SHARE * tolerance, iteration);
      value = objective(fit.state, loss);
      yield report(tolerance > 0 && before - value <= tolerance * value);
    }
  }

  close(): void {
    this.#warmStarts?.scheme.close();
    this.#warmStarts = undefined;
  }

  #warmStartsFor(loss: Loss, rank: number, warm: boolean): WarmStarts {
    if (warm && this.#warmStarts?.rank === rank) return this.#warmStarts;
    this.close();
    const samples = this.#samples;
    const scheme =
      rank < Math.min(...samples.shape)
        ? new AlternatingScheme(samples, rank, (this.#guesses ??= new Starts(samples, loss)))
        : fullRankScheme(samples);
    this.#warmStarts = { rank, scheme, fits: [], restartSigma: 0 };
    return this.#warmStarts;
  }
}
