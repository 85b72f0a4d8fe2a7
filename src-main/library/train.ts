import { z } from "zod";
import { range } from "../../native-workers/base/samples.ts";
import { fitClassifier } from "../../native-workers/learning/index.ts";
import { withBackbone } from "../backbones/choice.ts";
import { VERSION } from "../base/installation.ts";
import { readOptions } from "../data/read-options.ts";
import { extractFeatures } from "../models/extraction.ts";
import type { Model } from "../models/types.ts";
import { fitRequest, fitSeed } from "../studies/fit-request.ts";
import { trainCautions } from "../studies/result-cautions.ts";
import { modelOptions, trainSettings } from "../studies/settings.ts";
import { arrayOf, labelsOf, optionsOf } from "./arguments.ts";
import { trainingData } from "./matrices.ts";

export const fitOptions = modelOptions.extend({
  method: trainSettings.shape.method,
  seed: trainSettings.shape.seed,
  shape: readOptions.shape.shape,
  colour: readOptions.shape.colour,
  sourceRate: readOptions.shape.sourceRate,
  groups: z.unknown().optional(),
});

export async function train(
  X: unknown,
  y: unknown,
  given: unknown,
): Promise<{ model: Model; setAside: number[]; warnings: string[] }> {
  const { method, seed, shape, colour, sourceRate, groups, ...chosen } = optionsOf(fitOptions, given);
  const options = await withBackbone(chosen);
  const array = arrayOf(X);
  const [count] = array.shape;
  const { texts, areNumbers } = labelsOf(y, count, "y");
  const groupNames = groups === undefined ? undefined : labelsOf(groups, count, "groups").texts;
  const data = trainingData(array, texts, groupNames, { shape, colour, sourceRate });
  const { samples, classes, preparation } = data;
  const request = fitRequest(data, { train: range(0, count), method, options, seed: fitSeed(seed) });
  const fit = await fitClassifier({ ...request, samples: await extractFeatures(samples, request.featureMap) });
  const origin = {
    version: VERSION,
    created: new Date().toISOString(),
    dataset: "a script's data",
    dataHash: "",
    seed,
    trainSamples: count,
    testAccuracy: null,
  };
  return {
    model: { name: method, classes, numericLabels: areNumbers, preparation, classifier: fit.classifier, origin },
    setAside: fit.setAside.map(({ index }) => index),
    warnings: [...data.warnings, ...trainCautions(fit, null).map(({ message }) => message)],
  };
}
