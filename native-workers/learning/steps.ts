import { TrainingSet } from "../linalg/training-set.ts";
import { decide } from "../solvers/decisions.ts";
import { methodById } from "../solvers/methods.ts";
import type { Parameters, Solution, Solver, TracePoint } from "../solvers/types.ts";
import { couple } from "./coupling.ts";
import { classWeights, type Part } from "./pairs.ts";
import { prepare, sourceOf, type Prepared, type PrepareResult, type PrepareStep } from "./prepare.ts";
import type { PairModel, Prediction } from "./types.ts";

/** What all of one classifier's fits have in common. */
export interface Setup {
  prepared: Prepared;
  method: string;
  balanced: boolean;
}

/** Fits each candidate to `part`, and scores `held` with it. */
interface ValidateStep extends Setup {
  kind: "validate";
  part: Part;
  held: Int32Array;
  candidates: Parameters[];
}

/** One pair's final fit. */
interface SolveStep extends Setup {
  kind: "solve";
  part: Part;
  parameters: Parameters;
  /** Whether its iterations are shown as they happen. */
  live: boolean;
}

interface ScoreStep {
  kind: "score";
  prepared: Prepared;
  pairs: PairModel[];
  priors: Float64Array;
  indices: Int32Array;
}

export interface Solved {
  solution: Solution;
  trace: TracePoint[];
  /** Of the samples in `solution.setAside`. */
  slacks: Float64Array;
  seconds: number;
}

interface Results {
  prepare: PrepareResult;
  /** held × candidates */
  validate: Float64Array;
  solve: Solved;
  score: Prediction;
}

/** A piece of a fit that any thread can run. Its result depends on the step alone. */
export type FitStep = PrepareStep | ValidateStep | SolveStep | ScoreStep;
export type StepResult = Results[FitStep["kind"]];
export type Runner = <Step extends FitStep>(step: Step) => Promise<Results[Step["kind"]]>;

export function runStep(step: FitStep, onTrace?: (point: TracePoint) => void): StepResult {
  switch (step.kind) {
    case "prepare":
      return prepare(step);
    case "validate":
      return validate(step);
    case "solve":
      return solve(step, step.live ? onTrace : undefined);
    case "score":
      return score(step);
  }
}

function withSolver<Result>(step: ValidateStep | SolveStep, use: (solver: Solver) => Result): Result {
  const { indices, y } = step.part;
  const samples = new TrainingSet(sourceOf(step.prepared, indices));
  let solver: Solver | undefined;
  try {
    solver = methodById(step.method).open({ samples, y, weights: classWeights(y, step.balanced) });
    return use(solver);
  } finally {
    solver?.close();
    samples.close();
  }
}

function validate(step: ValidateStep): Float64Array {
  const decisions = withSolver(step, (solver) =>
    step.candidates.map((candidate) => solver.solve(candidate, { quick: true }).decision),
  );
  return decide(decisions, sourceOf(step.prepared, step.held));
}

function solve(step: SolveStep, onTrace?: (point: TracePoint) => void): Solved {
  const trace: TracePoint[] = [];
  const onIteration = (point: TracePoint): void => {
    trace.push(point);
    onTrace?.(point);
  };
  const start = performance.now();
  const solution = withSolver(step, (solver) => solver.solve(step.parameters, { onIteration }));
  const seconds = (performance.now() - start) / 1000;
  const aside = solution.setAside.map((position) => step.part.indices[position]);
  const scores = decide([solution.decision], sourceOf(step.prepared, aside));
  const slacks = scores.map((score, at) => 1 - step.part.y[solution.setAside[at]] * score);
  return { solution, trace, slacks, seconds };
}

function score({ prepared, pairs, priors, indices }: ScoreStep): Prediction {
  const decisions = pairs.map(({ decision }) => decision);
  return couple(pairs, priors, decide(decisions, sourceOf(prepared, indices)));
}
