/** From a study's ended folds to the predictions that its scores rest on. */
import type { TestPart } from "./assessment.ts";
import type { StudyPlan } from "./plan.ts";
import type { Fold } from "./splits.ts";
import { keyOf, type TaskOutcome, type TaskResult } from "./tasks.ts";
import type { Clustering } from "./units.ts";

export interface EndedFold {
  fold: Fold;
  result: TaskResult;
}

export type Outcomes = Map<string, TaskOutcome>;

export function byKey(outcomes: TaskOutcome[]): Outcomes {
  return new Map(outcomes.map((outcome) => [outcome.key, outcome]));
}

export function endedFolds(
  plan: StudyPlan,
  all: Outcomes,
  dataset: number,
  condition: number,
  permutation = 0,
): EndedFold[] {
  return (plan.splits.at(dataset)?.folds ?? []).flatMap((fold, position) => {
    const result = all.get(keyOf({ dataset, permutation, fold: position, condition }))?.result;
    return result ? { fold, result } : [];
  });
}

/** A task that kept only its confusion matrix gives the same answers, in an order of no meaning. */
export function testPartOf({ fold, result }: EndedFold): TestPart {
  const part = { samples: fold.test, subject: fold.subject };
  if (result.truth && result.predicted) return { ...part, truth: result.truth, predicted: result.predicted };
  const pairs = result.confusion.flatMap((row, truth) =>
    row.flatMap((count, predicted) => new Array<number[]>(count).fill([truth, predicted])),
  );
  return { ...part, truth: pairs.map(([truth]) => truth), predicted: pairs.map(([, label]) => label) };
}

/** A plan that does not hold its clusters gets the folds in their place, where those were split by cluster. */
export function clustersOfPlan(plan: StudyPlan, dataset: number): Clustering {
  const known = plan.clusters?.[dataset];
  if (known) return known;
  const { cv, folds } = plan.splits[dataset];
  const by = (key: (fold: Fold, position: number) => number): number[] => {
    const clusters: number[] = [];
    folds.forEach((fold, position) => fold.test.forEach((sample) => (clusters[sample] ??= key(fold, position))));
    return clusters;
  };
  const { subjects } = plan.settings;
  const leftOut = subjects === "across" && folds.every(({ group }) => group);
  const several = leftOut || folds.some(({ subject }) => subject);
  const nesting = {
    noun: "sample",
    person: several ? by(({ subject }, position) => subject ?? position) : null,
    group: cv === "group" ? by((_, position) => position) : null,
    block: cv === "blocks" ? by((_, position) => position) : null,
    manyGroups: false,
  };
  return { nesting, confounder: null };
}
