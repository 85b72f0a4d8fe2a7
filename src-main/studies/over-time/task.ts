/** A task's share of a study over time. */
import { range } from "../../../native-workers/base/samples.ts";
import { classSizes } from "../../../native-workers/learning/auc.ts";
import { membersBy } from "../../../native-workers/learning/folds.ts";
import type { TimeRequest, TimeScores } from "../../../native-workers/learning/over-time/generalisation.ts";
import type { SeparationRequest } from "../../../native-workers/learning/over-time/separation.ts";
import { windowShape } from "../../../native-workers/learning/over-time/windows.ts";
import type { FitRequest } from "../../../native-workers/learning/types.ts";
import type { LabelledData } from "../../data/types.ts";
import type { StudyPlan } from "../plan.ts";
import { sum } from "../statistics/moments.ts";
import type { Task } from "../tasks.ts";
import { peopleOf } from "../units.ts";
import { distanceTest } from "./distance-test.ts";
import type { FoldOverTime } from "./types.ts";
import { planWindows } from "./windows.ts";

export interface TimeEngine {
  scoreOverTime(request: TimeRequest): Promise<TimeScores>;
  separationOverTime(request: SeparationRequest): number[][] | Promise<number[][]>;
}

/** A matrix is most of what a study keeps, and more digits would mean nothing. */
function shortened(scores: number[]): number[] {
  return scores.map((score) => Math.round(1e4 * score) / 1e4 || 0);
}

/** `request` is the task's fit of whole trials. */
export async function foldOverTime(
  engine: TimeEngine,
  plan: StudyPlan,
  task: Task,
  data: LabelledData,
  request: Omit<FitRequest, "samples">,
): Promise<FoldOverTime> {
  const { labels, test, classCount } = request;
  const planned = planWindows(data, request.method, plan.settings);
  const { windows, featureMap, times, width } = planned;
  const hasAuc = plan.splits[task.dataset].folds.every(({ test }) =>
    test.some((index) => data.labels[index] !== data.labels[test[0]]),
  );
  const classWeights = hasAuc ? undefined : classSizes(labels, classCount).map((size) => 1 / size);
  const isTrue = task.permutation === 0;
  const grouping = isTrue ? (peopleOf(data) ?? data.groups) : null;
  const unitOf = test.map((index) => grouping?.index[index] ?? 0);
  const isMixed = (rows: number[]): boolean => rows.some((row) => labels[test[row]] !== labels[test[rows[0]]]);
  const units = grouping ? [...membersBy(range(0, test.length), unitOf)].filter(([, rows]) => isMixed(rows)) : [];

  const { curve, parts, matrix } = await engine.scoreOverTime({
    ...request,
    samples: data.samples,
    inputShape: windowShape(data.samples.shape, windows),
    featureMap,
    windows,
    classWeights,
    parts: units.map(([, rows]) => rows),
    generalise: isTrue,
  });
  return {
    metric: hasAuc ? "auc" : "balancedAccuracy",
    times,
    width,
    averaged: windows.averaged,
    scores: shortened(curve),
    matrix: matrix.map(shortened),
    weight: classWeights
      ? sum(Array.from(test, (index) => classWeights[labels[index]]))
      : Number(!Number.isNaN(curve[0])),
    units: units.map(([unit], at) => ({ unit, scores: shortened(parts[at]) })),
    test:
      isTrue && task.fold === 0 ? await distanceTest(engine.separationOverTime, plan.settings, data, planned) : null,
  };
}
