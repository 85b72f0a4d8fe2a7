/** One result of a study, with the answers of all its folds together. */
import { groups, sort } from "d3-array";
import type { StudyPlan } from "./plan.ts";
import type { TaskOutcome, TaskResult } from "./tasks.ts";
import { byKey, endedFolds } from "./test-parts.ts";
import { rocCurves } from "./test-report.ts";
import type { PooledMistake, TestReport } from "./types.ts";

/** A task with more probabilities than this keeps none, and its study has no ROC curve. */
const MOST_KEPT = 2 ** 19;

/**
 * What a task keeps for the ROC curve, as 32-bit floats in base64: the last class's probability of two, else every class's.
 * Decision values would not do, since each fold's have a scale of their own.
 */
export function packProbabilities(probabilities: Float64Array, classCount: number): string | undefined {
  const kept = classCount === 2 ? probabilities.filter((_, at) => at % 2 === 1) : probabilities;
  return kept.length > MOST_KEPT ? undefined : Buffer.from(Float32Array.from(kept).buffer).toString("base64");
}

function unpackProbabilities(text: string): number[] {
  return [...new Float32Array(Uint8Array.from(Buffer.from(text, "base64")).buffer)];
}

/** `position` is among the study's results. */
function foldsOf(plan: StudyPlan, tasks: TaskOutcome[], position: number): (TaskResult & { test: number[] })[] {
  const [dataset, condition] = [Math.floor(position / plan.conditions.length), position % plan.conditions.length];
  return endedFolds(plan, byKey(tasks), dataset, condition).map(({ fold, result }) => ({ ...result, test: fold.test }));
}

/** Empty where the tasks kept no probabilities. */
export function pooledRoc(
  plan: StudyPlan,
  tasks: TaskOutcome[],
  position: number,
  classes: string[],
): TestReport["roc"] {
  const folds = foldsOf(plan, tasks, position);
  if (folds.some(({ probabilities }) => probabilities === undefined)) return [];
  const truth = Int32Array.from(folds.flatMap((fold) => fold.truth ?? []));
  const scores = Float64Array.from(folds.flatMap(({ probabilities = "" }) => unpackProbabilities(probabilities)));
  return rocCurves(truth, { labels: truth, scores, probabilities: scores }, classes);
}

/** Those that were wrong most often come first, and among them the most confident. Null where the tasks kept no answers. */
export function pooledMistakes(
  plan: StudyPlan,
  tasks: TaskOutcome[],
  position: number,
): Omit<PooledMistake, "name">[] | null {
  const folds = foldsOf(plan, tasks, position);
  if (folds.some(({ predicted }) => !predicted)) return null;
  const answers = folds.flatMap(({ test, truth = [], predicted = [], probabilities = "", confusion }) => {
    const values = unpackProbabilities(probabilities);
    const classCount = confusion.length;
    const confidence = (at: number): number =>
      classCount === 2 ? Math.max(values[at], 1 - values[at]) : values[at * classCount + predicted[at]];
    return test.map((index, at) => ({
      index,
      truth: truth[at],
      predicted: predicted[at],
      confidence: confidence(at) || 0,
    }));
  });
  const surestFirst = sort(answers, ({ confidence }) => -confidence);
  const mistakes = groups(surestFirst, ({ index }) => index).flatMap(([, own]) => {
    const wrong = own.filter(({ truth, predicted }) => truth !== predicted);
    return wrong.length > 0 ? { ...wrong[0], wrong: wrong.length, tested: own.length } : [];
  });
  return mistakes
    .sort((a, b) => b.wrong / b.tested - a.wrong / a.tested || b.confidence - a.confidence)
    .map(({ index, truth, predicted, wrong, tested }) => ({ index, truth, predicted, wrong, tested }));
}
