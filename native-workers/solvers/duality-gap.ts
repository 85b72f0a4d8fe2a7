import { UserError } from "../base/errors.ts";
import { distance, norm } from "../linalg/vectors.ts";
import type { Decision, Parameters, Solution, SolveOptions } from "./types.ts";

/** One step of a solver for a convex problem. */
export interface Iterate {
  objective: number;
  /** The dual objective: no solution does better. */
  bound: number;
  /** What the trace measures steps on: W, or the coefficients where there is none. */
  position: Float64Array;
  /** How far scores are from where optimality puts them, the margin being 1. Given by the solvers of the dual. */
  violation?: number;
}

export interface Stopping extends SolveOptions {
  tolerance: number;
  maxIterations: number;
}

export interface Outcome<Step extends Iterate> {
  /** The iterate of least objective. */
  best: Step;
  iterations: number;
  converged: boolean;
  gap: number;
  warnings: string[];
}

const TOLERANCE = 1e-5;
const QUICK_TOLERANCE = 3e-3;
/** A large cost makes the gap close slowly, long after the scores are as exact as tuning can tell. */
const QUICK_VIOLATION = 0.03;
/** A gap below this that has stood still for `STALL_ITERATIONS` iterations is rounding in the 32-bit products. */
const ROUNDING_GAP = 1e-2;
const STALL_ITERATIONS = 10;
/** Rounding alone can make a gap of this size, so there is no use in waiting for it to move. */
const LEAST_GAP = 1e-6;

export function stoppingFor(parameters: Parameters, options: SolveOptions, cap: number): Stopping {
  const tolerance = parameters.tolerance ?? TOLERANCE;
  return {
    ...options,
    tolerance: options.quick ? Math.max(tolerance, QUICK_TOLERANCE) : tolerance,
    maxIterations: parameters.maxIterations ?? cap,
  };
}

/** Takes iterates until the relative duality gap is within the tolerance. */
export function closeGap<Step extends Iterate>(steps: Iterator<Step, never>, stopping: Stopping): Outcome<Step> {
  const { tolerance, maxIterations, onIteration, quick } = stopping;
  let best = steps.next().value;
  if (!Number.isFinite(best.objective)) {
    throw new UserError("The values or the cost are too large to compute with. Scale the data.", "bad-input", "scale");
  }
  let previous: Float64Array = new Float64Array(best.position.length);
  let bound = -Infinity;
  let progress = { gap: Infinity, iteration: 0 };
  for (let iteration = 1, current = best; ; iteration++, current = steps.next().value) {
    if (current.objective < best.objective) best = current;
    if (current.bound > bound) bound = current.bound;
    onIteration?.({ iteration, objective: best.objective, step: distance(best.position, previous) });
    previous = best.position;

    const gap = best.objective > bound ? Math.min(1, (best.objective - bound) / best.objective) : 0;
    if (gap < 0.999 * progress.gap) progress = { gap, iteration };
    const stalled = gap < ROUNDING_GAP && iteration - progress.iteration >= (gap < LEAST_GAP ? 1 : STALL_ITERATIONS);
    const outcome = { best, iterations: iteration, gap };
    const nearEnough = quick && (current.violation ?? Infinity) <= QUICK_VIOLATION;
    if (nearEnough) return { ...outcome, best: current, converged: true, warnings: [] };
    if (tolerance > 0 && gap <= tolerance) return { ...outcome, converged: true, warnings: [] };
    if (tolerance > 0 && stalled) return { ...outcome, converged: true, warnings: stallWarning(gap) };
    if (iteration >= maxIterations) return { ...outcome, converged: false, warnings: [capWarning(iteration, gap)] };
  }
}

function stallWarning(gap: number): string[] {
  if (gap < 10 * TOLERANCE) return [];
  return [`Rounding stopped the solver at a duality gap of ${gap.toPrecision(2)}. A lower cost would close it.`];
}

function capWarning(iterations: number, gap: number): string {
  return `The solver stopped at its cap of ${iterations} iterations, with a duality gap of ${gap.toPrecision(2)}. Allow more iterations, lower the cost or scale the data.`;
}

export function toSolution({ best, ...report }: Outcome<Iterate>, decision: Decision): Solution {
  return { ...report, decision, objective: best.objective, setAside: new Int32Array(0) };
}

/** The solution of a method that has a closed form: one iteration, and no gap. */
export function directSolution(
  decision: Decision,
  position: Float64Array,
  objective: number,
  options?: SolveOptions,
): Solution {
  options?.onIteration?.({ iteration: 1, objective, step: norm(position) });
  return { decision, objective, iterations: 1, converged: true, gap: 0, setAside: new Int32Array(0), warnings: [] };
}
