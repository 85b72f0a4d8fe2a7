/** From a study's ended tasks to one result for each dataset and condition. */
import { intervalsOf } from "./fold-intervals.ts";
import { meanScores, overallScores, pooledConfusion } from "./fold-scores.ts";
import type { StudyPlan } from "./plan.ts";
import { mean } from "./statistics/moments.ts";
import { chanceOf } from "./statistics/scores.ts";
import { permutationP } from "./statistics/tests.ts";
import { keyOf, type TaskOutcome, type TaskResult } from "./tasks.ts";
import type { FoldResult, Scores, StudyResult } from "./types.ts";

function subjectMeans(results: TaskResult[]): StudyResult["subjects"] {
  const all = results.flatMap((result) => result.subjects);
  return [...new Set(all.map(({ name }) => name))].map((name) => ({
    name,
    ...(meanScores(all.filter((entry) => entry.name === name)) as Scores),
  }));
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
  const confusion = pooledConfusion(results, classes.length);
  const means = overallScores(results, classes.length);
  const shuffled = Array.from({ length: plan.settings.permutations }, (_, before) =>
    round(before + 1).flatMap((outcome) => outcome?.result ?? []),
  )
    .filter((scores) => scores.length === planned.length)
    .map((scores) => overallScores(scores, classes.length).balancedAccuracy ?? 0);
  const result = {
    dataset: name,
    ...plan.conditions[condition],
    ...means,
    chance: chanceOf(confusion),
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

/** The highest mean accuracy and its chance level, for the list of runs. */
export function bestScore(plan: StudyPlan, outcomes: TaskOutcome[]): { accuracy: number; chance: number } | null {
  const ended = new Map(outcomes.map(({ key, result }) => [key, result]));
  const scored = plan.splits.flatMap(({ folds }, dataset) =>
    plan.conditions.flatMap((_, condition) => {
      const results = folds.flatMap((_, fold) => ended.get(keyOf({ dataset, permutation: 0, fold, condition })) ?? []);
      return results.length > 0 ? { dataset, results, accuracy: mean(results.map(({ accuracy }) => accuracy)) } : [];
    }),
  );
  if (scored.length === 0) return null;
  const { dataset, results, accuracy } = scored.reduce((best, each) => (each.accuracy > best.accuracy ? each : best));
  return { accuracy, chance: chanceOf(pooledConfusion(results, plan.data[dataset].classes.length)) };
}
