/** From a study's ended tasks to one result for each dataset and condition. */
import { groups } from "d3-array";
import { answersOf, areCrossValidated, assess, balancedPartsOf, type Design, unassessed } from "./assessment.ts";
import { overallScores, pooledConfusion } from "./fold-scores.ts";
import { explainsScore, leaksOf } from "./leak-cautions.ts";
import { summariseOverTime } from "./over-time/summary.ts";
import { meanPattern } from "./patterns.ts";
import { peopleResults } from "./people.ts";
import type { StudyPlan } from "./plan.ts";
import { SIGNIFICANT } from "./statistics/binomial.ts";
import { chanceOf } from "./statistics/scores.ts";
import { selectionFactor } from "./statistics/selection.ts";
import { permutationP } from "./statistics/tests.ts";
import { keyOf, type TaskOutcome } from "./tasks.ts";
import { byKey, clustersOfPlan, type EndedFold, endedFolds, type Outcomes, testPartOf } from "./test-parts.ts";
import type { FoldResult, Scores, StudyResult } from "./types.ts";
import { clustersOf, unitKind } from "./units.ts";

/** With fewer shuffles than this, a permutation test cannot reach 0.05. */
export const FEWEST_SHUFFLES = 19;

function foldResult({ fold: { repeat, fold, group, test }, result }: EndedFold): FoldResult {
  const { accuracy, balancedAccuracy, f1, kappa, auc } = result;
  const { trainSamples, confusion, parameters, converged, gap, seconds } = result;
  const scores = { accuracy, balancedAccuracy, f1, kappa, auc };
  return { repeat, fold, group, test, ...scores, trainSamples, confusion, parameters, converged, gap, seconds };
}

/** `rivals` are the ended folds of each result that the best will be picked from. */
function designOf(plan: StudyPlan, dataset: number, rivals: EndedFold[][]): Design {
  const { nesting, confounder } = clustersOfPlan(plan, dataset);
  const answers = rivals
    .filter(({ length }) => length > 0)
    .map((ended) => answersOf(balancedPartsOf(ended.map(testPartOf)), true));
  const clusters = clustersOf(nesting, unitKind(nesting, answers[0] ?? []));
  return {
    nesting,
    confounder,
    crossValidated: areCrossValidated(plan.splits[dataset].folds),
    selection: selectionFactor(answers, clusters, 1 / plan.data[dataset].classes.length),
  };
}

function resultOf(plan: StudyPlan, all: Outcomes, dataset: number, condition: number, design: Design): StudyResult {
  const { folds: planned } = plan.splits[dataset];
  const { name, classes } = plan.data[dataset];
  const ended = endedFolds(plan, all, dataset, condition);
  const failures = planned.flatMap(({ repeat, fold }, position) => {
    const message = all.get(keyOf({ dataset, permutation: 0, fold: position, condition }))?.error;
    return message === undefined ? [] : [{ repeat, fold, message }];
  });
  const confusion = pooledConfusion(ended, classes.length);
  const means = overallScores(ended, classes.length);
  const rounds = Array.from({ length: plan.settings.permutations }, (_, before) =>
    endedFolds(plan, all, dataset, condition, before + 1),
  ).filter(({ length }) => length === planned.length);
  const shuffled = rounds.map((round) => overallScores(round, classes.length).balancedAccuracy ?? 0);
  const permutation =
    shuffled.length > 0 && means.balancedAccuracy !== null
      ? { count: shuffled.length, p: permutationP(means.balancedAccuracy, shuffled) }
      : null;
  const parts = ended.map(testPartOf);
  const subjects = peopleResults(ended, design, classes.length);
  const assessment = ended.length > 0 ? assess({ ...(means as Scores), confusion, parts }, design) : unassessed();
  const vetoed =
    (permutation !== null && permutation.count >= FEWEST_SHUFFLES && permutation.p > SIGNIFICANT) ||
    leaksOf(plan, name).some(explainsScore);
  const result = {
    dataset: name,
    ...plan.conditions[condition],
    ...means,
    chance: chanceOf(confusion),
    confusion,
    folds: ended.map(foldResult),
    failures,
    pending: planned.length - ended.length - failures.length,
    subjects,
    meanPattern: meanPattern(subjects.flatMap(({ pattern }) => pattern ?? [])),
    permutation,
    ...assessment,
    aboveChance: assessment.aboveChance && !vetoed,
  };
  return plan.settings.overTime ? { ...result, overTime: summariseOverTime(plan, result, ended, rounds) } : result;
}

export function studyResults(plan: StudyPlan, outcomes: TaskOutcome[]): StudyResult[] {
  const all = byKey(outcomes);
  const alike = groups(plan.conditions.keys(), (condition) => JSON.stringify(plan.conditions[condition].noise));
  return plan.data.flatMap((_, dataset) =>
    alike.flatMap(([, conditions]) => {
      const rivals = conditions.map((condition) => endedFolds(plan, all, dataset, condition));
      const design = designOf(plan, dataset, rivals);
      return conditions.map((condition) => resultOf(plan, all, dataset, condition, design));
    }),
  );
}
