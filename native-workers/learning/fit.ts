import { UserError } from "../base/errors.ts";
import type { Shape } from "../base/samples.ts";
import { methodById } from "../solvers/methods.ts";
import { batchesOf, joinPredictions } from "./classify.ts";
import { fixedParameters, planFit, scaleFor } from "./defaults.ts";
import { fitPairs, mergeSetAside, mergeWarnings } from "./final-fits.ts";
import { priorsOf } from "./multiclass/calibration.ts";
import { hasBothClasses, pairsOf } from "./multiclass/pairs.ts";
import { checkNoise, noisyLabels } from "./preparation/noise.ts";
import { prepareScreened } from "./preparation/screening.ts";
import { stagesOf, type FitHooks } from "./progress.ts";
import { innerFoldCount } from "./tuning/inner-folds.ts";
import { asFitted, selectModel } from "./tuning/model-selection.ts";
import { withSuspectedClasses } from "./tuning/suspects.ts";
import { tuningPairCount } from "./tuning/tuning-pairs.ts";
import type { Fit, FitRequest, ModelOptions, Prediction } from "./types.ts";

/** Prepares, tunes, calibrates and fits on `train`, then scores `test`. Nothing of `test` reaches the classifier. */
export async function fitClassifier(given: FitRequest, hooks: FitHooks = {}): Promise<Fit> {
  const { samples, inputShape, featureMap, classCount, domains, train, test, noise, seed } = given;
  const method = methodById(given.method);
  checkNoise(noise);
  const labels = noisyLabels(given.labels, classCount, train, noise, seed);
  if (train.every((index) => labels[index] === labels[train[0]])) {
    throw new UserError("The training part holds fewer than two classes. Add samples, or split the data another way.");
  }
  const request = { ...given, labels };
  const scale = scaleFor(request, method);
  const stages = stagesOf(hooks);
  const { preset, grid, screen, average, classWeight } = planFit(request, method);

  const prescribed = method.input !== undefined;
  const step = {
    kind: "prepare",
    samples,
    train,
    test,
    labels,
    classCount,
    domains,
    featureMap,
    scale,
    prescribed,
    noise,
    seed,
  } as const;
  const screened = await prepareScreened(stages("Preparing", 1), step, screen === "on");
  const { transform, prepared, spread, kept, outliers } = screened;
  const setup = { prepared, method: method.id, classWeight };
  const pairs = pairsOf(kept, labels, classCount);

  const wanted = {
    step: { ...step, train: kept },
    grid: grid(spread),
    average: average === "on",
    checkLabels: screen === "on" && request.calibrate,
  };
  const selection = await selectModel(request, setup, pairs.filter(hasBothClasses), wanted, stages);
  const { suspects, warnings } = selection;
  const fitting = stages("Fitting", pairs.length + Number(request.calibrate));
  const [fits, novelty] = await Promise.all([
    fitPairs(fitting, setup, pairs, selection),
    request.calibrate ? fitting({ kind: "novelty", prepared, train: kept, seed }) : null,
  ]);
  const averaged = fits.some((fit) => fit.averaged);
  const { parameters, tuning } = asFitted(selection, averaged);
  const models = fits.map(({ model }) => model);
  const priors = priorsOf(train, labels, classCount, classWeight !== "none");

  const setAside = mergeSetAside([...outliers, ...suspects, ...fits.flatMap((fit) => fit.setAside)]);
  // A study's folds name no suspects.
  const doubted = request.calibrate ? setAside.filter(({ reason }) => reason !== "norm") : [];
  const parts = [test, Int32Array.from(doubted, ({ index }) => index)].map((part) => batchesOf(part, pairs.length));
  const scoring = stages("Scoring", parts.flat().length);
  const score = (indices: Int32Array): Promise<Prediction> =>
    scoring({ kind: "score", prepared, pairs: models, priors, indices });
  const [tested, again] = await Promise.all(
    parts.map(async (part) => joinPredictions(await Promise.all(part.map(score)))),
  );
  return {
    classifier: {
      method: method.id,
      classCount,
      inputShape,
      featureMap,
      featureShape: prepared.unscaled.shape,
      transform,
      pairs: models,
      priors,
      parameters,
      ...(novelty && { novelty }),
    },
    applied: {
      ...parameters,
      features: featureMap.id,
      ...(featureMap.aligned && { align: true }),
      scale,
      classWeight,
      screen,
      ...((tuning || preset === "untuned") && { grid: preset, average: averaged ? "on" : "off" }),
    },
    reports: fits.map(({ report }) => report),
    tuning,
    setAside: mergeSetAside([...withSuspectedClasses(doubted, labels, again.probabilities), ...setAside]),
    fitSeconds: fits.reduce((total, { seconds }) => total + seconds, 0),
    test: tested,
    warnings: [...screened.warnings, ...warnings, ...mergeWarnings(fits)],
  };
}

/** The fits that one classifier takes if no candidate is dropped early. `shape` is that of the features. */
export function estimateFits(
  methodId: string,
  options: ModelOptions,
  shape: Shape,
  trainCount: number,
  classCount: number,
): number {
  const method = methodById(methodId);
  const pairs = (classCount * (classCount - 1)) / 2;
  const count = Math.round((2 * trainCount) / classCount);
  const { candidates, untuned } = method.grid(
    { count, shape, spread: shape[0] * shape[1] },
    fixedParameters(method, options),
    options.grid ?? "default",
  );
  if (untuned) return pairs * candidates.length;
  const inner = candidates.length > 1 ? candidates.length * innerFoldCount(trainCount) : 0;
  return pairs + inner * tuningPairCount(pairs, count);
}
