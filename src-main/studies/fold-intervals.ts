/** The interval of a score over several folds. docs/statistics.md gives the reasons. */
import { Random } from "../../native-workers/base/random.ts";
import { byMetric, distinctFolds, hasOneClassFold, testOverTrain, valuesOf } from "./fold-scores.ts";
import { aucInterval, confusionIntervals, wilsonInterval } from "./statistics/intervals.ts";
import { mean, sampleVariance, sum } from "./statistics/moments.ts";
import { meanInterval } from "./statistics/tests.ts";
import type { Interval, Metric, StudyResult } from "./types.ts";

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
  const accuracies = valuesOf(distinctFolds(folds), "accuracy");
  const binomial = mean(folds.map((fold) => ((accuracy ?? 0) * (1 - (accuracy ?? 0))) / fold.test.length));
  return accuracies.length > 1 && binomial > 0 ? Math.max(1, sampleVariance(accuracies) / binomial) : 1;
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
export function intervalsOf(
  result: Omit<StudyResult, "intervals">,
  withinSubjects: boolean,
): Record<Metric, Interval | null> {
  if (result.folds.length === 0) return byMetric(() => null);
  const [units, ratio] =
    withinSubjects && result.subjects.length > 1
      ? [result.subjects, 0]
      : [distinctFolds(result.folds), testOverTrain(result.folds)];
  const few = units.length < FOLDS_FOR_T;
  const distinct = new Set(result.folds.flatMap((fold) => fold.test)).size;
  const pooled = hasOneClassFold(result.folds);
  const sampling = samplingIntervals(result, few || pooled ? distinct / designEffect(result) : distinct);
  return byMetric((metric) => {
    const spread =
      few || (pooled && metric !== "accuracy")
        ? null
        : meanInterval(valuesOf(units, metric), ratio, [metric === "kappa" ? -1 : 0, 1]);
    const ends = [...(spread ?? []), ...(sampling[metric] ?? [])];
    const centre = result[metric];
    return centre === null || ends.length === 0 ? null : [Math.min(centre, ...ends), Math.max(centre, ...ends)];
  });
}
