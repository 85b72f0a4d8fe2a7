// Temporal generalisation (King and Dehaene 2014): a classifier is fitted in each window, and scored in every window.
import { allocateSamples, range, type Samples, storedSample } from "../../base/samples.ts";
import { scaledSource } from "../../features/scaling.ts";
import { secondStage } from "../../features/transform.ts";
import { decide } from "../../solvers/decisions.ts";
import { aucOf } from "../auc.ts";
import { fitClassifier } from "../fit.ts";
import { couple } from "../multiclass/coupling.ts";
import type { Classifier, FitRequest, Prediction } from "../types.ts";
import { type TimeWindows, windowFeatures } from "./windows.ts";

/** `samples` are whole trials as imported, while `inputShape` and `featureMap` are those of one window. */
export interface TimeRequest extends FitRequest {
  windows: TimeWindows;
  /** By class. With these, the score is an accuracy weighted by them. Without, it is the AUC. */
  classWeights?: number[];
  /** Sets of positions in `test` that are also scored by themselves, such as people. */
  parts: number[][];
  /** False scores each classifier in its own window only. */
  generalise: boolean;
}

/** NaN stands for an AUC of one class. */
export interface TimeScores {
  /** By window. */
  curve: number[];
  /** Parts × windows. */
  parts: number[][];
  /** Training windows × test windows; empty unless asked for. */
  matrix: number[][];
}

const NONE = new Float64Array();

type Guesses = Omit<Prediction, "probabilities">;

/** Two classes skip the probabilities, which would take longer than all the rest. */
function guess({ featureMap, transform, pairs, priors }: Classifier, samples: Samples): Guesses {
  const all = range(0, samples.count);
  const source = scaledSource(secondStage(samples, all, featureMap, transform.state), transform, all);
  const decisions = pairs.map(({ decision }) => decision);
  const scores = decide(decisions, source);
  return pairs.length > 1 ? couple(pairs, priors, scores) : { scores, labels: all.map((at) => Number(scores[at] > 0)) };
}

function blindGuesses(count: number, classCount: number): Guesses {
  return { labels: new Int32Array(count), scores: new Float64Array(count * (classCount > 2 ? classCount : 1)) };
}

/** The score of those rows of the guesses, whose true classes are `truth`. */
function scoreOf(guesses: Guesses, rows: Int32Array, truth: Int32Array, request: TimeRequest): number {
  const { classCount, classWeights } = request;
  const labels = rows.map((row) => guesses.labels[row]);
  if (classWeights) {
    const total = (kept: Int32Array): number => kept.reduce((sum, label) => sum + classWeights[label], 0);
    return total(truth.filter((label, at) => label === labels[at])) / total(truth);
  }
  const width = guesses.scores.length / guesses.labels.length;
  const scores = new Float64Array(rows.length * width);
  for (let at = 0; at < scores.length; at++)
    scores[at] = guesses.scores[rows[Math.floor(at / width)] * width + (at % width)];
  return aucOf(truth, { labels, scores, probabilities: NONE }, classCount) ?? NaN;
}

/** The test trials' features, one window after another. */
function stacked(windows: Samples[], test: Int32Array): Samples {
  const [{ shape, origin }] = windows;
  const all = { ...allocateSamples(windows.length * test.length, shape), origin };
  windows.forEach((features, window) => {
    const shift = features.origin?.map((own, entry) => own - (origin?.[entry] ?? 0));
    test.forEach((index, at) => {
      const stored = storedSample(features, index);
      storedSample(all, window * test.length + at).set(
        shift ? stored.map((value, entry) => value + shift[entry]) : stored,
      );
    });
  });
  return all;
}

/** As in a stretch of padding, where there is nothing to fit. */
function areAllSame(samples: Samples, indices: Int32Array): boolean {
  const first = storedSample(samples, indices[0]);
  return indices.every((index) => storedSample(samples, index).every((value, at) => Object.is(value, first[at])));
}

export async function scoreOverTime(request: TimeRequest): Promise<TimeScores> {
  const { windows, parts, generalise, train, test, labels, classCount } = request;
  const truth = test.map((index) => labels[index]);
  const [trainIn, testIn] = [train, test].map((indices) =>
    windowFeatures(request.samples, indices, windows, request.featureMap),
  );
  const positions = [...windows.starts.keys()];
  const everyWindow = generalise ? stacked(positions.map(testIn), test) : undefined;
  const all = range(0, test.length);
  const result: TimeScores = { curve: [], parts: parts.map(() => []), matrix: [] };
  for (const window of positions) {
    const samples = trainIn(window);
    const tested = everyWindow ?? stacked([testIn(window)], test);
    const guesses = areAllSame(samples, train)
      ? blindGuesses(tested.count, classCount)
      : guess((await fitClassifier({ ...request, samples, test: new Int32Array() })).classifier, tested);
    const scoreIn = (other: number, part = all): number => {
      const rows = part.map((at) => other * test.length + at);
      return scoreOf(guesses, rows, part === all ? truth : part.map((at) => truth[at]), request);
    };
    const own = generalise ? window : 0;
    result.curve.push(scoreIn(own));
    parts.forEach((part, at) => result.parts[at].push(scoreIn(own, Int32Array.from(part))));
    if (generalise) result.matrix.push(positions.map((other) => scoreIn(other)));
  }
  return result;
}
