import { UserError } from "../../base/errors.ts";
import { withArena } from "../../linalg/heap.ts";
import type { KernelFunction } from "../../linalg/similarity.ts";
import { required } from "../baseline-grid.ts";
import { centre, type Centred, extentOf } from "../centring.ts";
import { closeGap, stoppingFor, toSolution } from "../duality-gap.ts";
import { warmStart, type Loss, pinballLoss } from "../margin/loss.ts";
import type { KernelDecision, Parameters, Problem, Solution, SolveOptions, Solver } from "../types.ts";
import { decompose } from "./decomposition.ts";
import { ProductCache } from "./product-cache.ts";

/** Beyond these, 32 bits cannot hold a polynomial kernel's values, or tell them apart. */
const LARGEST_KERNEL_VALUE = 1e30;
const LARGEST_OFFSET = 1e4;

type Terms = Pick<KernelDecision, "support" | "coefficients">;

/** The C-SVM with an RBF or a polynomial kernel. */
export class KernelSolver implements Solver {
  readonly #problem: Problem;
  readonly #kernel: KernelFunction["kernel"];
  /** Only the RBF kernel is indifferent to a shift. */
  readonly #centred?: Centred;
  readonly #cache: ProductCache;
  readonly #squaredNorms: Float64Array;
  #last?: { coefficients: Float64Array; loss: Loss };
  /** Quick solutions all point at this one array of the samples, and so share their products in `decide`. */
  #everySample?: Float32Array;

  constructor(problem: Problem, kernel: KernelFunction["kernel"], cacheBytes?: number) {
    this.#problem = problem;
    this.#kernel = kernel;
    if (kernel === "rbf") this.#centred = centre(problem.samples);
    else refuseLargeOffset(problem);
    const { samples } = this.#centred ?? problem;
    this.#squaredNorms = samples.squaredNorms();
    this.#cache = new ProductCache(samples, cacheBytes);
  }

  solve(parameters: Parameters, options: SolveOptions = {}): Solution {
    const { count } = this.#problem.samples;
    const loss = pinballLoss(this.#problem, required(parameters, "cost"), 0);
    const kernelFunction = this.#functionOf(parameters);
    const last = options.quick ? this.#last : undefined;
    const start = last ? warmStart(last.coefficients, last.loss, loss) : new Float64Array(count);
    const task = { loss, kernelFunction, cache: this.#cache, squaredNorms: this.#squaredNorms };
    const stopping = stoppingFor(parameters, options, Math.max(1000, Math.ceil(count / 10)));
    const outcome = withArena((arena) => closeGap(decompose(arena, task, start), stopping));
    const { coefficients, position, b } = outcome.best;
    this.#last = { coefficients, loss };

    const terms = options.quick ? this.#borrowed(position) : this.#owned(position);
    return toSolution(outcome, Object.assign(terms, { kind: "kernel" as const, ...kernelFunction, b }));
  }

  close(): void {
    this.#cache.close();
    this.#centred?.close();
  }

  /** Shared memory, so that the final model passes between threads without a copy of its support vectors. */
  #owned(coefficients: Float64Array): Terms {
    const used = this.#problem.samples.all.filter((i) => coefficients[i] !== 0);
    return { support: this.#copyOf(used, SharedArrayBuffer), coefficients: coefficients.filter((c) => c !== 0) };
  }

  /** The samples are fetched at each use, which throws once they are closed. */
  #borrowed(coefficients: Float64Array): Terms {
    const { samples } = this.#problem;
    const fetch = (): Float32Array => samples.whole ?? (this.#everySample ??= this.#copyOf(samples.all, ArrayBuffer));
    return {
      get support() {
        return fetch();
      },
      coefficients,
    };
  }

  #functionOf(parameters: Parameters): KernelFunction {
    const gamma = required(parameters, "gamma");
    if (this.#kernel === "rbf") return { kernel: "rbf", gamma, degree: 0, offset: 0 };
    const degree = required(parameters, "degree");
    if (this.#squaredNorms.some((squaredNorm) => (gamma * squaredNorm + 1) ** degree > LARGEST_KERNEL_VALUE)) {
      const message =
        "The polynomial kernel's values are too large to compute with. Lower γ or the degree, or scale the data.";
      throw new UserError(message, "bad-input", "gamma");
    }
    return { kernel: "poly", gamma, degree, offset: 1 };
  }

  #copyOf(chosen: Int32Array, Memory: new (bytes: number) => ArrayBufferLike): Float32Array {
    const { samples } = this.#problem;
    const values = new Float32Array(new Memory(4 * chosen.length * samples.size));
    chosen.forEach((index, at) => values.set(samples.row(index), at * samples.size));
    return values;
  }
}

function refuseLargeOffset({ samples }: Problem): void {
  const { offset, spread } = extentOf(samples);
  if (offset <= LARGEST_OFFSET * spread) return;
  throw new UserError(
    "The samples lie too far from 0, beside their differences, for a polynomial kernel. Scale them by entry or globally.",
    "bad-input",
    "scale",
  );
}
