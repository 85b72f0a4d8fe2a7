import { dot } from "../../linalg/vectors.ts";
import { centre, type Centred } from "../centring.ts";
import { closeGap, type Outcome, stoppingFor, toSolution } from "../duality-gap.ts";
import type { Parameters, Problem, Solution, SolveOptions, Solver } from "../types.ts";
import type { Engine, LinearIterate, Task } from "./engine.ts";
import { lagrangian } from "./lagrangian.ts";
import type { Loss } from "./loss.ts";
import { QuasiNewton } from "./quasi-newton.ts";
import { truncatedSamples, descendTruncated, ROUGH_GAP, type Truncation } from "./truncation.ts";

/** What a method's parameters make of ½‖W‖² + α‖W‖∗ + C Σ wᵢ φ(vᵢ). */
export interface Model {
  loss: Loss;
  nuclear: number;
  truncation?: Truncation;
  /** The duality gap to stop at unless the user names one, where it is not the usual one. */
  tolerance?: number;
}

/** The dual engine holds two m × m matrices of 32 bits, and builds them from one of 64. */
const MOST_GRAM_SAMPLES = 1500;
const TRUNCATION_CAP = 100;
/** In tuning: the least share by which a round must lower the objective for another to follow. */
const QUICK_DECREASE = 0.01;

/** Minimises ½‖W‖² + α‖W‖∗ + C Σ wᵢ φ(vᵢ): the support matrix machine (Luo, Xie, Zhang and Li 2015) for any loss φ. */
export class MarginSolver implements Solver {
  readonly #modelOf: (parameters: Parameters) => Model;
  readonly #data: Centred;
  readonly #engine: Engine;
  /** The last solution without truncation. */
  #last?: LinearIterate;
  /** Quick solutions without truncation, by their parameters: each serves every level of it. */
  readonly #untruncated = new Map<string, Outcome<LinearIterate>>();

  constructor({ samples }: Problem, modelOf: (parameters: Parameters) => Model) {
    this.#modelOf = modelOf;
    this.#data = centre(samples);
    const wide = samples.count <= Math.min(samples.size, MOST_GRAM_SAMPLES);
    this.#engine = wide ? new QuasiNewton(this.#data.samples) : lagrangian(this.#data);
  }

  solve(parameters: Parameters, options: SolveOptions = {}): Solution {
    const { truncation, tolerance, ...task } = this.#modelOf(parameters);
    // With a truncation, the cap and the trace belong to its rounds and not to the convex problems within them.
    const stopping = truncation
      ? stoppingFor({ tolerance: parameters.tolerance || undefined }, { quick: options.quick }, this.#engine.cap)
      : stoppingFor({ tolerance, ...parameters }, options, this.#engine.cap);
    const isRough = truncation !== undefined && options.quick;
    const solveConvex = (each: Task, start?: LinearIterate, gap = 0): Outcome<LinearIterate> => {
      const enough = Math.max(stopping.tolerance, isRough ? ROUGH_GAP : gap);
      return closeGap(this.#engine.iterates(each, start), { ...stopping, tolerance: enough });
    };

    const key = JSON.stringify({ ...parameters, truncate: undefined });
    const convex = options.quick ? (this.#untruncated.get(key) ?? solveConvex(task, this.#last)) : solveConvex(task);
    if (isRough) this.#untruncated.set(key, convex);
    this.#last = convex.best;
    if (!truncation) return this.#solutionOf(convex);
    const rounds = stoppingFor(
      isRough ? { ...parameters, tolerance: QUICK_DECREASE } : parameters,
      options,
      TRUNCATION_CAP,
    );
    const outcome = descendTruncated(convex, truncation, solveConvex, rounds);
    const solution = this.#solutionOf(outcome);
    return truncation.side > 0 ? { ...solution, setAside: truncatedSamples(truncation, outcome.best) } : solution;
  }

  close(): void {
    this.#engine.close();
    this.#data.close();
  }

  #solutionOf(outcome: Outcome<LinearIterate>): Solution {
    const { W, b } = outcome.best;
    const { samples, origin } = this.#data;
    const solution = toSolution(outcome, { kind: "linear", shape: samples.shape, W, b: b - dot(W, origin) });
    if (W.some((weight) => weight !== 0)) return solution;
    const warning = "The weights are all 0, so every sample gets the same score. Lower α or raise the cost.";
    return { ...solution, warnings: [...solution.warnings, warning] };
  }
}
