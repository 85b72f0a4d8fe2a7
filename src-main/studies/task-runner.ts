import { toFailure } from "../../native-workers/base/errors.ts";
import { Random } from "../../native-workers/base/random.ts";
import { range, type Samples } from "../../native-workers/base/samples.ts";
import type { FeatureMap } from "../../native-workers/features/types.ts";
import { membersBy } from "../../native-workers/learning/folds.ts";
import { featureAxes } from "../../native-workers/learning/index.ts";
import type { FitRequest, Prediction } from "../../native-workers/learning/types.ts";
import type { Evaluation, EvaluationRequest } from "../../native-workers/thread/jobs.ts";
import type { LabelledData } from "../data/types.ts";
import { fitRequest, fitSeed } from "./fit-request.ts";
import { foldOverTime, type TimeEngine } from "./over-time/task.ts";
import { patternOf } from "./patterns.ts";
import { permuteLabels } from "./permutation.ts";
import type { StudyPlan } from "./plan.ts";
import { packProbabilities } from "./pooled.ts";
import { splitDataset, trainingPart } from "./splits.ts";
import { confusionOf, scoresOf } from "./statistics/scores.ts";
import { keyOf, showsWeights, type Task, type TaskOutcome, type TaskResult } from "./tasks.ts";
import { areConsecutive, groupingOf, peopleOf } from "./units.ts";

/** Where the work is done: on the pool here, or in the one thread of a cluster job. */
export interface Engine extends TimeEngine {
  load(dataset: number): Promise<LabelledData>;
  features(samples: Samples, map: FeatureMap): Promise<Samples>;
  evaluate(request: EvaluationRequest): Promise<Evaluation>;
}

function rowsOf({ labels, scores, probabilities }: Prediction, rows: number[]): Prediction {
  const pick = (values: Float64Array): Float64Array => {
    const width = values.length / labels.length;
    return Float64Array.from(rows.flatMap((row) => [...values.subarray(row * width, (row + 1) * width)]));
  };
  return {
    labels: Int32Array.from(rows, (row) => labels[row]),
    scores: pick(scores),
    probabilities: pick(probabilities),
  };
}

function scoresBySubject(
  { subjects, classes }: LabelledData,
  test: Int32Array,
  truth: Int32Array,
  prediction: Prediction,
): TaskResult["subjects"] {
  if (!subjects || subjects.names.length < 2) return [];
  const subjectOf = test.map((index) => subjects.index[index]);
  return [...membersBy(range(0, test.length), subjectOf)].map(([subject, rows]) => {
    const own = Int32Array.from(rows, (row) => truth[row]);
    return { name: subjects.names[subject], ...scoresOf(own, rowsOf(prediction, rows), classes.length) };
  });
}

/** Runs a study's tasks. A task's numbers depend on the plan and on nothing else. */
export class TaskRunner {
  readonly #plan: StudyPlan;
  readonly #engine: Engine;
  #current: { dataset: number; data: Promise<LabelledData>; features: Map<string, Promise<Samples>> } | undefined;

  constructor(plan: StudyPlan, engine: Engine) {
    this.#plan = plan;
    this.#engine = engine;
  }

  /** A failure is an outcome like any other. Only cancelling throws. */
  async run(task: Task): Promise<TaskOutcome> {
    if (this.#current?.dataset !== task.dataset) {
      this.#current = { dataset: task.dataset, data: this.#engine.load(task.dataset), features: new Map() };
    }
    const { features, data: loading } = this.#current;
    try {
      const data = await loading;
      const request = this.#request(task, data);
      const name = JSON.stringify({ ...request.featureMap, unfitted: undefined });
      const compute = (): Promise<Samples> => this.#engine.features(data.samples, request.featureMap);
      // If the thread died that computed them for an earlier task, only that task fails.
      const mapped = features.get(name)?.catch(compute) ?? compute();
      features.set(name, mapped);
      const imported = this.#showsPattern(task, data) ? data.samples : undefined;
      const evaluation = await this.#engine.evaluate({ ...request, samples: await mapped, imported });
      const outcome = this.#outcome(task, data, request, evaluation);
      if (outcome.result && this.#plan.settings.overTime)
        outcome.result.overTime = await foldOverTime(this.#engine, this.#plan, task, data, request);
      return outcome;
    } catch (error) {
      const failure = toFailure(error);
      if (failure.reason === "cancelled") throw error;
      return { key: keyOf(task), error: failure.message };
    }
  }

  #showsPattern({ dataset, permutation, fold: position, condition }: Task, data: LabelledData): boolean {
    const { subject, repeat, fold } = this.#plan.splits[dataset].folds[position];
    const isFirst = permutation + repeat + fold === 0 && showsWeights(this.#plan, condition);
    return isFirst && subject !== undefined && peopleOf(data) !== null;
  }

  #request(task: Task, data: LabelledData): Omit<FitRequest, "samples"> {
    const { settings, splits, conditions } = this.#plan;
    const { method, noise, sweep } = conditions[task.condition];
    const labels =
      task.permutation === 0
        ? data.labels
        : permuteLabels(data, new Random(settings.seed, "permutation", task.permutation));
    // Shuffled labels are split anew, so that their folds are stratified as the true ones are.
    const split =
      task.permutation === 0
        ? splits[task.dataset]
        : splitDataset({ ...data, labels }, this.#plan.data[task.dataset].name, settings);
    const fold = split.folds.at(task.fold) ?? splits[task.dataset].folds[task.fold];
    return fitRequest(data, {
      labels,
      groups: groupingOf(data, settings.subjects)?.index ?? null,
      consecutive: split.cv === "blocks" || areConsecutive(data),
      train: trainingPart(data, fold),
      test: Int32Array.from(fold.test),
      method,
      options: { ...settings.model, ...sweep },
      noise,
      seed: fitSeed(settings.seed, fold.repeat, fold.fold),
      calibrate: false,
    });
  }

  #outcome(task: Task, data: LabelledData, request: Omit<FitRequest, "samples">, evaluation: Evaluation): TaskOutcome {
    const { test: prediction, applied, weights, explanation, ...facts } = evaluation;
    if (!prediction.scores.every(Number.isFinite))
      throw new Error("The fit gave scores that are not numbers. Try another scaling.");
    const truth = request.test.map((index) => request.labels[index]);
    const result: TaskResult = {
      ...scoresOf(truth, prediction, request.classCount),
      ...facts,
      trainSamples: request.train.length,
      confusion: confusionOf(truth, prediction.labels, request.classCount),
      parameters: applied,
      subjects: scoresBySubject(data, request.test, truth, prediction),
    };
    if (task.permutation === 0) {
      [result.truth, result.predicted] = [[...truth], [...prediction.labels]];
      result.probabilities = packProbabilities(prediction.probabilities, request.classCount);
    }
    if (explanation)
      result.pattern = patternOf(explanation, featureAxes(request.inputShape, request.featureMap).columns === "rows");
    if (result.auc === null && request.classCount === 2) result.decisions = [...prediction.scores];
    const shown = weights && task.permutation === 0 && task.fold === 0 && showsWeights(this.#plan, task.condition);
    return { key: keyOf(task), result, weights: shown ? { shape: weights.shape, W: [...weights.W] } : undefined };
  }
}
