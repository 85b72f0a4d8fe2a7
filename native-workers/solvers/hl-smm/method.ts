// Minimise F(W, b) = ½‖W‖² + Σ min(σᵢ · max(vᵢ, 0)², βᵢ) subject to rank W ≤ r, where vᵢ = 1 − yᵢ(⟨W, Xᵢ⟩ + b).
import { UserError } from "../../base/errors.ts";
import { type Arena, withArena } from "../../linalg/heap.ts";
import { squaredSpectralNorm } from "../../linalg/spectral-norm.ts";
import { distance, dot, scale } from "../../linalg/vectors.ts";
import type { LinearDecision, Method, Parameters, Problem, Solution, SolveOptions, Solver } from "../types.ts";
import { type Frame, safeFrame } from "./frame.ts";
import { hlSmmGrid } from "./grid.ts";
import { type Iterate, type Loss, objective, type Point, pointAt, setAside } from "./loss.ts";
import { NewtonSolver } from "./newton.ts";
import { optimality } from "./optimality.ts";
import { pam } from "./pam.ts";
import { HL_SMM_PARAMETERS, type Settings, settingsOf } from "./settings.ts";
import { capWarning, fitWarnings, normWarnings, overflow } from "./warnings.ts";

class HlSmmSolver implements Solver {
  readonly #problem: Problem;
  readonly #frame: Frame;
  readonly #newton: NewtonSolver;
  #squaredNorm?: number;

  constructor(problem: Problem) {
    if (!problem.y.includes(1) || !problem.y.includes(-1)) {
      throw new UserError("The training samples are all of one class. Two classes are needed.");
    }
    this.#problem = problem;
    this.#frame = safeFrame(problem.samples);
    this.#newton = new NewtonSolver(this.#frame.samples);
  }

  solve(parameters: Parameters, options: SolveOptions = {}): Solution {
    return withArena((arena) => this.#solve(arena, parameters, options));
  }

  close(): void {
    this.#newton.close();
    this.#frame.close();
  }

  #solve(arena: Arena, parameters: Parameters, { onIteration, quick = false }: SolveOptions): Solution {
    const { samples, unit } = this.#frame;
    const { y, weights } = this.#problem;
    const settings = settingsOf(parameters, Math.min(...samples.shape), quick);
    // In the frame, W is `unit` times as large and the objective unit² times.
    const loss = { y, weights, sigma: settings.sigma * unit ** 2, cutoff: Math.sqrt(settings.beta / settings.sigma) };

    const iterates = this.#iterates(arena, loss, settings, quick);
    let iterations = 0;
    let last: Iterate | undefined;
    do {
      const before = onIteration && last?.w;
      last = iterates.next().value;
      iterations++;
      onIteration?.({
        iteration: iterations,
        objective: last.objective / unit ** 2,
        step: distance(last.w, before ?? new Float64Array(samples.size)) / unit,
      });
    } while (!last.converged && iterations < settings.maxIterations);

    // Slacks that were carried along from step to step have gathered rounding errors.
    const point = quick && last.slack ? { ...last, slack: last.slack } : pointAt(samples, y, last.w, last.b);
    const solution: Solution = {
      decision: this.#decision(point),
      objective: objective(point, loss) / unit ** 2,
      iterations,
      converged: last.converged,
      setAside: setAside(point.slack, loss),
      warnings: [],
    };
    if (!Number.isFinite(solution.objective + point.b)) throw overflow();
    if (quick) return solution;
    const report = optimality(samples, point, loss, settings.rank);
    if (!Number.isFinite(report.stationarity)) throw overflow();
    return {
      ...solution,
      optimality: { ...report, balance: report.balance / unit ** 2 },
      warnings: [
        ...(last.converged ? [] : [capWarning(settings.solver, iterations)]),
        ...fitWarnings(point, loss),
        ...normWarnings(samples),
      ],
    };
  }

  #iterates(
    arena: Arena,
    loss: Loss,
    { solver, rank, tau, tolerance }: Settings,
    quick: boolean,
  ): Generator<Iterate, never> {
    if (solver === "newton") return this.#newton.iterates(loss, rank, tolerance, quick);
    const { samples } = this.#frame;
    this.#squaredNorm ??= squaredSpectralNorm(samples, loss.weights);
    // At W = 0 every slack is 1, so a lower cutoff would set all samples aside at once. Newton's first iterate sets none aside.
    const start = loss.cutoff <= 1 ? this.#newton.iterates(loss, rank, 1e-3, false).next().value : undefined;
    return pam(arena, samples, loss, { rank, tau, tolerance, squaredNorm: this.#squaredNorm }, start);
  }

  #decision({ w, b }: Point): LinearDecision {
    const { samples, origin, unit } = this.#frame;
    const W = scale(w.slice(), 1 / unit);
    return { kind: "linear", shape: samples.shape, W, b: origin ? b - dot(W, origin) : b };
  }
}

export const hlSmm: Method = {
  id: "hl-smm",
  label: "HL-SMM",
  description:
    "A classifier whose weights are a few row-by-column patterns, and which sets aside samples that it cannot fit instead of bending toward them.",
  colour: "#0072B2",
  gloss: "the Heaviside low-rank support matrix machine of Xiu et al., 2026",
  parameters: HL_SMM_PARAMETERS,
  extraSteps: true,
  grid: hlSmmGrid,
  open: (problem) => new HlSmmSolver(problem),
  objectiveAt: (point, problem, { beta = NaN, sigma = NaN }) =>
    objective(point, { ...problem, sigma, cutoff: Math.sqrt(beta / sigma) }),
};
