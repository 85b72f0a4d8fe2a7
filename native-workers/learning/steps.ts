import { TrainingSet } from "../linalg/training-set.ts";
import { decide } from "../solvers/decisions.ts";
import { methodById } from "../solvers/methods.ts";
import type { Decision, Parameters, Solution, Solver, TracePoint } from "../solvers/types.ts";
import { couple } from "./multiclass/coupling.ts";
import { classWeights, type Part } from "./multiclass/pairs.ts";
import { learnNovelty, type NoveltyStep } from "./novelty.ts";
import { prepare, sourceOf, type Prepared, type PrepareResult, type PrepareStep } from "./preparation/prepare.ts";
import { Trace } from "./trace.ts";
import { modelOf, mostlySetAside, type Ensemble } from "./tuning/averaging.ts";
import type { ClassWeight, Novelty, PairModel, Prediction, SetAside } from "./types.ts";

/** What all of one classifier's fits have in common. */
export interface Setup {
  prepared: Prepared;
  method: string;
  classWeight: ClassWeight;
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
  ensemble: Ensemble;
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
  /** The leader's, but for the objective, which is that of `decision` where the method can tell it. */
  solution: Solution;
  /** The model itself. */
  decision: Decision;
  /** Whether that is the whole ensemble, and not the leader alone. */
  averaged: boolean;
  trace: TracePoint[];
  setAside: SetAside[];
  seconds: number;
}

interface Results {
  prepare: PrepareResult;
  /** held × candidates */
  validate: Float64Array;
  solve: Solved;
  novelty: Novelty | null;
  score: Prediction;
}

/** A piece of a fit that any thread can run. Its result depends on the step alone. */
export type FitStep = PrepareStep | ValidateStep | SolveStep | NoveltyStep | ScoreStep;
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
    case "novelty":
      return learnNovelty(step);
    case "score":
      return score(step);
  }
}

/** `opened` is the time at which the samples were ready and the solver began. */
function withSolver<Result>(step: ValidateStep | SolveStep, use: (solver: Solver, opened: number) => Result): Result {
  const { indices, y, negative = 0, positive = 1 } = step.part;
  const samples = new TrainingSet(sourceOf(step.prepared, indices));
  const opened = performance.now();
  let solver: Solver | undefined;
  try {
    const weights = classWeights(y, step.classWeight === "balanced");
    solver = methodById(step.method).open({ samples, y, weights, classes: [negative, positive] });
    return use(solver, opened);
  } finally {
    solver?.close();
    samples.close();
  }
}

function validate(step: ValidateStep): Float64Array {
  return withSolver(step, (solver) => {
    const decisions = step.candidates.map((candidate) => solver.solve(candidate, { quick: true }).decision);
    return decide(decisions, sourceOf(step.prepared, step.held));
  });
}

function solve(step: SolveStep, onTrace?: (point: TracePoint) => void): Solved {
  const trace = new Trace();
  const onIteration = (point: TracePoint): void => {
    if (trace.add(point)) onTrace?.(point);
  };
  const { ensemble, prepared, part } = step;
  const { solutions, seconds } = withSolver(step, (solver, opened) => {
    const solution = solver.solve(ensemble.leader.parameters, { onIteration });
    const members = solution.decision.kind === "linear" ? ensemble.others : [];
    const others = members.map(({ parameters }) => solver.solve(parameters, { quick: true }));
    return { solutions: [solution, ...others], seconds: (performance.now() - opened) / 1000 };
  });
  const [solution] = solutions;
  const fits = solutions.map(({ decision }) => decision);
  const model = modelOf(ensemble, fits, sourceOf(prepared, part.indices));
  const aside = model.averaged ? mostlySetAside(ensemble, solutions) : solution.setAside;
  const indices = aside.map((position) => part.indices[position]);
  const setAside = Array.from(decide([model.decision], sourceOf(prepared, indices)), (score, at): SetAside => ({
    index: indices[at],
    reason: "slack",
    size: 1 - part.y[aside[at]] * score,
  }));
  const isChanged = model.averaged || ensemble.leader.threshold !== 0;
  const objective = (isChanged ? objectiveOf(step, model.decision) : undefined) ?? solution.objective;
  return { solution: { ...solution, objective }, ...model, trace: trace.points(), setAside, seconds };
}

/** At a model that is not the solver's own, with the leader's parameters. */
function objectiveOf(
  { method, ensemble, prepared, part, classWeight }: SolveStep,
  decision: Decision,
): number | undefined {
  const { objectiveAt } = methodById(method);
  if (decision.kind !== "linear" || !objectiveAt) return undefined;
  const { indices, y } = part;
  const slack = decide([decision], sourceOf(prepared, indices)).map((value, at) => 1 - y[at] * value);
  const weights = classWeights(y, classWeight === "balanced");
  return objectiveAt({ w: decision.W, slack }, { y, weights }, ensemble.leader.parameters);
}

function score({ prepared, pairs, priors, indices }: ScoreStep): Prediction {
  const decisions = pairs.map(({ decision }) => decision);
  return couple(pairs, priors, decide(decisions, sourceOf(prepared, indices)));
}
