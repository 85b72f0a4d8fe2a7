import { classSizes, orderedPairs, rocPoints, scoresFor } from "../../native-workers/learning/auc.ts";
import type { Prediction } from "../../native-workers/learning/types.ts";
import { assess } from "./assessment.ts";
import { sum } from "./statistics/moments.ts";
import { reliabilityOf } from "./statistics/reliability.ts";
import { chanceOf, confusionOf, countsByClass, f1Of, scoresOf } from "./statistics/scores.ts";
import type { TestReport } from "./types.ts";
import type { Clustering } from "./units.ts";

export function rocCurves(truth: Int32Array, prediction: Prediction, classes: string[]): TestReport["roc"] {
  const sizes = classSizes(truth, classes.length);
  return (classes.length === 2 ? [1] : [...classes.keys()]).flatMap((label) => {
    const pairCount = sizes[label] * (truth.length - sizes[label]);
    if (pairCount === 0) return [];
    const scores = scoresFor(label, prediction, classes.length);
    const auc = sum(orderedPairs(label, truth, scores, classes.length)) / pairCount;
    return [{ name: classes[label], auc, points: rocPoints(label, truth, scores) }];
  });
}

/** `truth`, `prediction` and `indices` run over the test samples; `names` is indexed by what `indices` holds. */
export function testReport(
  truth: Int32Array,
  prediction: Prediction,
  classes: string[],
  indices: Int32Array,
  names: string[],
  clustering: Clustering,
): TestReport {
  const scores = scoresOf(truth, prediction, classes.length);
  const confusion = confusionOf(truth, prediction.labels, classes.length);
  const mistakes = [...truth.keys()]
    .filter((sample) => prediction.labels[sample] !== truth[sample])
    .map((sample) => ({
      index: indices[sample],
      name: names[indices[sample]],
      truth: truth[sample],
      predicted: prediction.labels[sample],
      probability: prediction.probabilities[sample * classes.length + prediction.labels[sample]],
    }));
  const parts = [{ samples: [...indices], truth: [...truth], predicted: [...prediction.labels] }];
  const design = { ...clustering, crossValidated: false, selection: 1 };
  return {
    ...scores,
    samples: truth.length,
    confusion,
    ...assess({ ...scores, confusion, parts }, design),
    chance: chanceOf(confusion),
    byClass: countsByClass(confusion).map((counts, label) => ({
      name: classes[label],
      count: counts.actual,
      recall: counts.actual > 0 ? counts.hits / counts.actual : null,
      precision: counts.predicted > 0 ? counts.hits / counts.predicted : null,
      f1: f1Of(counts),
    })),
    roc: rocCurves(truth, prediction, classes),
    reliability: reliabilityOf(truth, prediction.probabilities, classes.length),
    mistakes: mistakes.sort((first, second) => second.probability - first.probability),
  };
}
