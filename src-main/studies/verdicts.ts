/** A run's result in words, and the cautions that its fits give rise to. */
import type { Fit } from "../../native-workers/learning/types.ts";
import { methodById } from "../../native-workers/solvers/methods.ts";
import { counted, listed, percent, quoted } from "../base/words.ts";
import { beatsChance, chanceCaution, convergenceCaution, edgeCaution } from "./cautions.ts";
import type { StudyPlan } from "./plan.ts";
import { METRIC_LABELS } from "./statistics/scores.ts";
import { keyOf, type TaskOutcome } from "./tasks.ts";
import type { Caution, Comparison, Interval, StudyResult, TestReport } from "./types.ts";
import { describeNoise, describeValues } from "./wording.ts";

const SIGNIFICANT = 0.05;

function withInterval(score: number, interval: Interval | null): string {
  return percent(score) + (interval ? ` (95% interval ${percent(interval[0])} to ${percent(interval[1])})` : "");
}

/** Accuracy flatters where one class dominates, so there the verdict goes by balanced accuracy. */
function isUneven(commonestShare: number, classCount: number): boolean {
  return commonestShare > 1.5 / classCount;
}

export function trainVerdict(test: TestReport | null, classCount: number): string {
  if (!test)
    return "The model was trained on all training samples and scored on none, so nothing is known of its accuracy.";
  const answer = beatsChance(test.intervals.balancedAccuracy, classCount)
    ? "The classes can be told apart."
    : "This run does not show that the classes can be told apart.";
  const tested = counted(test.samples, "test sample");
  const guessing = `always guessing the commonest class gives ${percent(test.chance)}`;
  if (!isUneven(test.chance, classCount))
    return `${answer} Accuracy is ${withInterval(test.accuracy, test.intervals.accuracy)} on ${tested}; ${guessing}.`;
  const balanced = withInterval(test.balancedAccuracy, test.intervals.balancedAccuracy);
  return `${answer} Balanced accuracy is ${balanced} on ${tested}, against ${percent(1 / classCount)} by chance. Plain accuracy, ${percent(test.accuracy)}, says little here: ${guessing}.`;
}

export function trainCautions(fit: Fit, test: TestReport | null): Caution[] {
  const { classCount } = fit.classifier;
  const converged = fit.reports.every((report) => report.converged);
  const atEdge = fit.tuning?.atEdge ?? [];
  return [
    ...(test && !beatsChance(test.intervals.balancedAccuracy, classCount)
      ? [chanceCaution("The model", classCount)]
      : []),
    ...(converged ? [] : [convergenceCaution("The fit")]),
    ...(atEdge.length > 0 ? [edgeCaution("For this model", atEdge)] : []),
    ...fit.warnings.map((message): Caution => ({ code: "solver", message })),
  ];
}

function leader(
  results: StudyResult[],
  classCount: number,
): { best: StudyResult; metric: "accuracy" | "balancedAccuracy" } | null {
  const scored = results.filter(({ folds }) => folds.length > 0);
  if (scored.length === 0) return null;
  const metric = isUneven(scored[0].chance, classCount) ? "balancedAccuracy" : "accuracy";
  const sameNoise = scored.filter(({ noise }) => JSON.stringify(noise) === JSON.stringify(scored[0].noise));
  return {
    metric,
    best: sameNoise.reduce((best, result) => ((result[metric] ?? 0) > (best[metric] ?? 0) ? result : best)),
  };
}

function datasetVerdict(
  dataset: StudyPlan["data"][number],
  results: StudyResult[],
  comparisons: Comparison[],
): string[] {
  const found = leader(results, dataset.classes.length);
  if (!found) return [];
  const { best, metric } = found;
  const noise = best.noise ? ` with ${describeNoise(best.noise)}` : "";
  const point = describeValues(best.sweep);
  const who = methodById(best.method).label + (point && ` at ${point}`);
  const chance = metric === "accuracy" ? best.chance : 1 / dataset.classes.length;
  const sentences = [
    `On ${quoted(dataset.name)}${noise}, ${who} has ${results.length > 1 ? "the highest" : "a"} mean ${METRIC_LABELS[metric].toLowerCase()}${results.length > 1 ? "," : " of"} ${withInterval(best[metric] ?? 0, best.intervals[metric])}, against ${percent(chance)} by chance.`,
  ];
  const same = JSON.stringify([dataset.name, metric, best.noise, best.sweep]);
  const comparison = comparisons.find(
    (each) => JSON.stringify([each.dataset, each.metric, each.noise, each.sweep]) === same,
  );
  if (comparison) {
    const beaten = comparison.pairs
      .filter(({ first, second, pHolm }) => pHolm < SIGNIFICANT && [first, second].includes(best.method))
      .map(({ first, second }) => methodById(first === best.method ? second : first).label);
    sentences.push(
      beaten.length > 0
        ? `It is significantly ahead of ${listed(beaten)}.`
        : "Its lead over the other methods is within the noise.",
    );
  }
  if (point) sentences.push("The best point of a sweep is picked on the test folds, so its score is optimistic.");
  return sentences;
}

export function studyVerdict(plan: StudyPlan, results: StudyResult[], comparisons: Comparison[]): string {
  const sentences = plan.data.flatMap((dataset) =>
    datasetVerdict(
      dataset,
      results.filter((result) => result.dataset === dataset.name),
      comparisons,
    ),
  );
  if (sentences.length === 0) return "No fold has been scored yet.";
  return [...(results.some(({ pending }) => pending > 0) ? ["Not all folds have ended."] : []), ...sentences].join(" ");
}

export function studyCautions(plan: StudyPlan, results: StudyResult[], outcomes: TaskOutcome[]): Caution[] {
  const cautions: Caution[] = [];
  const errors = outcomes.flatMap(({ error }) => error ?? []);
  if (errors.length > 0) {
    cautions.push({
      code: "failed-tasks",
      message: `${counted(errors.length, "task")} failed and count${errors.length === 1 ? "s" : ""} in no score. Resume to try again. The first said: ${errors[0]}`,
    });
  }
  for (const { name, classes } of plan.data) {
    const best = leader(
      results.filter(({ dataset }) => dataset === name),
      classes.length,
    )?.best;
    if (!best || best.pending > 0) continue;
    if (best.permutation && best.permutation.p > SIGNIFICANT) {
      const message = `On ${quoted(name)}, the best result is not clearly better than chance: p = ${best.permutation.p.toPrecision(2)} over ${counted(best.permutation.count, "shuffle")} of the labels. It takes at least 19 to reach 0.05.`;
      cautions.push({ code: "chance", message });
    } else if (!best.permutation && !beatsChance(best.intervals.balancedAccuracy, classes.length)) {
      cautions.push(chanceCaution(`On ${quoted(name)}, the best result`, classes.length));
    }
  }
  const ended = new Map(outcomes.map(({ key, result }) => [key, result]));
  for (const method of plan.settings.methods) {
    const { label } = methodById(method);
    const fits = plan.conditions.flatMap((each, condition) =>
      each.method !== method
        ? []
        : plan.splits.flatMap(({ folds }, dataset) =>
            folds.flatMap((_, fold) => ended.get(keyOf({ dataset, permutation: 0, fold, condition })) ?? []),
          ),
    );
    const capped = fits.filter(({ converged }) => !converged).length;
    if (capped > 0) cautions.push(convergenceCaution(`In ${capped} of ${counted(fits.length, "fold")}, ${label}`));
    const edges = fits.flatMap(({ atEdge }) => atEdge);
    const mostly = [...new Set(edges)].filter((name) => 2 * edges.filter((edge) => edge === name).length > fits.length);
    if (mostly.length > 0) cautions.push(edgeCaution(`In most folds of ${label}`, mostly));
    const screened = fits.filter((fit) => fit.screened > 0).length;
    if (screened > 0) {
      const message = `In ${screened} of ${counted(fits.length, "fold")}, ${label} left out training samples that are far larger than the rest. The baselines have no such step; --screen off turns it off.`;
      cautions.push({ code: "screened", message });
    }
  }
  return cautions;
}
