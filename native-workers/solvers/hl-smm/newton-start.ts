// Where the Newton solver starts decides which local minimum it finds.
import { conjugateGradients } from "../../linalg/conjugate-gradients.ts";
import { type Matrix, matrix } from "../../linalg/matrix.ts";
import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import { svd } from "../../linalg/svd.ts";
import { addScaled, dot, evenlySpaced, norm, scale, sum } from "../../linalg/vectors.ts";
import type { Loss } from "./loss.ts";

/** A rough regression will do: it only has to discount the few directions in which the samples vary most. */
const ROUGH_SOLVE = { reduction: 0.03, mostSteps: 12 };
/** Enough to tell which directions those are. */
const MOST_SAMPLES = 512;

/** Two guesses whose cosine is above this lead to the same minimum. */
const PARALLEL = 0.95;

interface Guess {
  w: Float64Array;
  basis?: Matrix;
}

function areParallel({ w: first }: Guess, { w: second }: Guess): boolean {
  return dot(first, second) > PARALLEL * norm(first) * norm(second);
}

/** Bases to start from, for one problem's samples, labels and weights. */
export class Starts {
  readonly #samples: SampleMatrix;
  readonly #weights: Float64Array;
  /** A multiple of the difference of the class means. */
  readonly #difference: Guess;
  readonly #bySigma = new Map<number, Guess>();

  constructor(samples: SampleMatrix, { y, weights }: Loss) {
    const level = dot(weights, y) / sum(weights);
    this.#samples = samples;
    this.#weights = weights;
    this.#difference = { w: samples.combine(weights.map((weight, i) => weight * (y[i] - level))) };
  }

  /**
   * The right singular vectors, strongest first, of two guesses at W: the difference of the class means, and the ridge
   * regression of y on X. The first misleads where it lies along noise, such as drift in EEG; the second can overfit.
   */
  bases(sigma: number): Matrix[] {
    return [this.#difference, this.#regressed(sigma)].map(
      (guess) => (guess.basis ??= svd(matrix(...this.#samples.shape, guess.w)).right),
    );
  }

  /** The regression hardly turns with σ where that is very small, or where it already fits every sample. */
  areAlike(sigma: number, other: number): boolean {
    return areParallel(this.#regressed(sigma), this.#regressed(other));
  }

  #regressed(sigma: number): Guess {
    const guess = this.#bySigma.get(sigma) ?? { w: this.#ridge(sigma) };
    this.#bySigma.set(sigma, guess);
    return guess;
  }

  #ridge(sigma: number): Float64Array {
    const samples = this.#samples;
    const chosen = evenlySpaced(samples.all, MOST_SAMPLES);
    const shares = Float64Array.from(chosen, (i) => this.#weights[i]);
    const centre = samples.combine(scale(shares, 1 / sum(shares)), chosen);
    const total = sum(this.#weights);
    const timesHessian = (w: Float64Array): Float64Array => {
      const mean = dot(centre, w);
      const image = samples.scoreAndCombine(w, (score, at) => total * shares[at] * (score - mean), chosen);
      return addScaled(image, 0.5 / sigma, w);
    };
    return conjugateGradients(timesHessian, this.#difference.w, ROUGH_SOLVE);
  }
}
