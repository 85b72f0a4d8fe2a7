import type { Shape } from "../../native-workers/base/samples.ts";
import type { FoldOverTime } from "./over-time/types.ts";
import type { StudyPlan } from "./plan.ts";
import type { FoldResult, Pattern, Scores } from "./types.ts";

/** Positions in the plan. Permutation 0 is the true labels. */
export interface Task {
  dataset: number;
  permutation: number;
  fold: number;
  condition: number;
}

export interface TaskResult extends Omit<FoldResult, "repeat" | "fold" | "group" | "test"> {
  subjects: (Scores & { name: string })[];
  /** The test samples' classes and the model's, in the order of the fold's `test`. Not kept for shuffled labels. */
  truth?: number[];
  predicted?: number[];
  /** The same; see `packProbabilities`. */
  probabilities?: string;
  /** In a per-person study, of each person's first fold under each method's first condition. */
  pattern?: Pattern;
  overTime?: FoldOverTime;
  atEdge: string[];
  screened: number;
  /** The test samples' scores, where they are all of one class out of two. */
  decisions?: number[];
}

/** A task that has ended, with a result or an error and never both. */
export interface TaskOutcome {
  key: string;
  result?: TaskResult;
  error?: string;
  weights?: { shape: Shape; W: number[] };
}

export function keyOf({ dataset, permutation, fold, condition }: Task): string {
  return `${dataset}-${permutation}-${fold}-${condition}`;
}

/** One dataset at a time, so that only one is in memory; within it fold by fold, so that every method's row fills evenly. */
export function tasksOf(plan: StudyPlan): Task[] {
  return plan.splits.flatMap(({ folds }, dataset) =>
    Array.from({ length: 1 + plan.settings.permutations }, (_, permutation) =>
      folds.flatMap((_, fold) => plan.conditions.map((_, condition) => ({ dataset, permutation, fold, condition }))),
    ).flat(),
  );
}

export function missingTasks(plan: StudyPlan, ended: TaskOutcome[]): Task[] {
  const keys = new Set(ended.map(({ key }) => key));
  return tasksOf(plan).filter((task) => !keys.has(keyOf(task)));
}

/** Whether a condition is its method's first, whose W the figures show. */
export function showsWeights(plan: StudyPlan, condition: number): boolean {
  return plan.conditions.findIndex(({ method }) => method === plan.conditions[condition].method) === condition;
}
