/** From a study's ended tasks to one result for each dataset and condition. */
import { Random } from "../../native-workers/random.ts";
import type { StudyPlan } from "./plan.ts";
import { aucInterval, confusionIntervals, wilsonInterval } from "./statistics/intervals.ts";
import { mean, sampleVariance, sum } from "./statistics/moments.ts";
import { METRICS } from "./statistics/scores.ts";
import { meanInterval, permutationP } from "./statistics/tests.ts";
import { keyOf, type TaskOutcome, type TaskResult } from "./tasks.ts";
import type { FoldResult, Interval, Metric, Scores, StudyResult } from "./types.ts";

export function valuesOf(scores: Scores[], metric: Metric): number[] {
  return scores.flatMap((score) => score[metric] ?? []);
}

function byMetric<Value>(make: (metric: Metric) => Value): Record<Metric, Value> {
  return Object.fromEntries(METRICS.map((metric) => [metric, make(metric)])) as Record<Metric, Value>;
}

function meanScores(scores: Scores[]): Record<Metric, number | null> {
  return byMetric((metric) => (valuesOf(scores, metric).length > 0 ? mean(valuesOf(scores, metric)) : null));
}

/** The ratio that corrects for training parts that overlap. */
export function testOverTrain(folds: FoldResult[]): number {
  return mean(folds.map((fold) => fold.test.length / fold.trainSamples));
}

function subjectMeans(results: TaskResult[]): StudyResult["subjects"] {
  const all = results.flatMap((result) => result.subjects);
  return [...new Set(all.map(({ name }) => name))].map((name) => ({
    name,
    ...(meanScores(all.filter((entry) => entry.name === name)) as Scores),
  }));
}

const MOST_REMEMBERED = 2000;
const remembered = new Map<string, ReturnType<typeof confusionIntervals>>();

/** A study is summarised anew as each task ends, and few of its confusion matrices change in between. */
function bootstrapped(confusion: number[][]): ReturnType<typeof confusionIntervals> {
  const key = confusion.join();
  const intervals = remembered.get(key) ?? confusionIntervals(confusion, new Random(0, "intervals"));
  if (remembered.size >= MOST_REMEMBERED) remembered.clear();
  remembered.set(key, intervals);
  return intervals;
}

/** With fewer folds than this, Student's t has so few degrees of freedom that its interval covers nearly everything. */
const FOLDS_FOR_T = 5;

/** How many times more the folds' accuracies vary than drawing samples independently would explain. */
function designEffect({ folds, accuracy }: Omit<StudyResult, "intervals">): number {
  const binomial = mean(folds.map((fold) => ((accuracy ?? 0) * (1 - (accuracy ?? 0))) / fold.test.length));
  return folds.length > 1 && binomial > 0 ? Math.max(1, sampleVariance(valuesOf(folds, "accuracy")) / binomial) : 1;
}

/** The intervals of a single test on `count` samples that scored like the pooled folds. */
function samplingIntervals(result: Omit<StudyResult, "intervals">, count: number): Record<Metric, Interval | null> {
  const share = count / sum(result.confusion.map(sum));
  const confusion = result.confusion.map((row) =>
    row.map((cell) => (cell > 0 ? Math.max(1, Math.round(cell * share)) : 0)),
  );
  return {
    accuracy: wilsonInterval(result.accuracy ?? 0, count),
    ...bootstrapped(confusion),
    auc: result.auc === null ? null : aucInterval(result.auc, confusion.map(sum)),
  };
}

/** Folds can agree by luck, so no interval is narrower than the number of distinct test samples allows. */
function intervalsOf(result: Omit<StudyResult, "intervals">, withinSubjects: boolean): Record<Metric, Interval | null> {
  if (result.folds.length === 0) return byMetric(() => null);
  const [units, ratio] =
    withinSubjects && result.subjects.length > 1 ? [result.subjects, 0] : [result.folds, testOverTrain(result.folds)];
  const few = units.length < FOLDS_FOR_T;
  const distinct = new Set(result.folds.flatMap((fold) => fold.test)).size;
  const sampling = samplingIntervals(result, few ? distinct / designEffect(result) : distinct);
  return byMetric((metric) => {
    const spread = few ? null : meanInterval(valuesOf(units, metric), ratio, [metric === "kappa" ? -1 : 0, 1]);
    const ends = [...(spread ?? []), ...(sampling[metric] ?? [])];
    const centre = result[metric];
    return centre === null || ends.length === 0 ? null : [Math.min(centre, ...ends), Math.max(centre, ...ends)];
  });
}

function resultOf(plan: StudyPlan, ended: Map<string, TaskOutcome>, dataset: number, condition: number): StudyResult {
  const { folds: planned } = plan.splits[dataset];
  const { name, classes } = plan.data[dataset];
  const round = (permutation: number): (TaskOutcome | undefined)[] =>
    planned.map((_, fold) => ended.get(keyOf({ dataset, permutation, fold, condition })));
  const outcomes = round(0);
  const results = outcomes.flatMap((outcome) => outcome?.result ?? []);
  const folds = planned.flatMap(({ repeat, fold, group, test }, position): FoldResult[] => {
    const result = outcomes[position]?.result;
    if (!result) return [];
    const { accuracy, balancedAccuracy, f1, kappa, auc, trainSamples, confusion, parameters, converged, gap, seconds } =
      result;
    return [
      {
        repeat,
        fold,
        group,
        test,
        accuracy,
        balancedAccuracy,
        f1,
        kappa,
        auc,
        trainSamples,
        confusion,
        parameters,
        converged,
        gap,
        seconds,
      },
    ];
  });
  const failures = planned.flatMap(({ repeat, fold }, position) => {
    const message = outcomes[position]?.error;
    return message === undefined ? [] : [{ repeat, fold, message }];
  });
  const confusion = classes.map((_, row) =>
    classes.map((_, column) => sum(folds.map((fold) => fold.confusion[row][column]))),
  );
  const means = meanScores(results);
  const shuffled = Array.from({ length: plan.settings.permutations }, (_, before) =>
    round(before + 1).flatMap((outcome) => outcome?.result ?? []),
  )
    .filter((scores) => scores.length === planned.length)
    .map((scores) => mean(valuesOf(scores, "balancedAccuracy")));
  const result = {
    dataset: name,
    ...plan.conditions[condition],
    ...means,
    chance: Math.max(...confusion.map(sum)) / sum(confusion.map(sum)) || 1 / classes.length,
    confusion,
    folds,
    failures,
    pending: planned.length - folds.length - failures.length,
    subjects: subjectMeans(results),
    permutation:
      shuffled.length > 0 && means.balancedAccuracy !== null
        ? { count: shuffled.length, p: permutationP(means.balancedAccuracy, shuffled) }
        : null,
  };
  return { ...result, intervals: intervalsOf(result, plan.settings.subjects === "within") };
}

export function studyResults(plan: StudyPlan, outcomes: TaskOutcome[]): StudyResult[] {
  const ended = new Map(outcomes.map((outcome) => [outcome.key, outcome]));
  return plan.data.flatMap((_, dataset) =>
    plan.conditions.map((_, condition) => resultOf(plan, ended, dataset, condition)),
  );
}

/** The highest mean accuracy, for the list of runs. */
export function bestAccuracy(plan: StudyPlan, outcomes: TaskOutcome[]): number | null {
  const ended = new Map(outcomes.map(({ key, result }) => [key, result]));
  const means = plan.splits.flatMap(({ folds }, dataset) =>
    plan.conditions.flatMap((_, condition) => {
      const scores = folds.flatMap(
        (_, fold) => ended.get(keyOf({ dataset, permutation: 0, fold, condition }))?.accuracy ?? [],
      );
      return scores.length > 0 ? mean(scores) : [];
    }),
  );
  return means.length > 0 ? means.reduce((best, value) => Math.max(best, value)) : null;
}
