/** From a study's ended folds to the predictions that its scores rest on. */
import type { TestPart } from "./assessment.ts";
import type { StudyPlan } from "./plan.ts";
import type { Fold } from "./splits.ts";
import type { TaskResult } from "./tasks.ts";
import type { Clustering } from "./units.ts";

export interface EndedFold {
  fold: Fold;
  result: TaskResult;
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
