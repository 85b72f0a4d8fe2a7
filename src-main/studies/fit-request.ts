import { deriveSeed } from "../../native-workers/base/random.ts";
import type { FeatureMap } from "../../native-workers/features/types.ts";
import { chooseFeatureMap } from "../../native-workers/learning/index.ts";
import type { FitRequest, ModelOptions } from "../../native-workers/learning/types.ts";
import { backboneNamed } from "../backbones/installed.ts";
import type { Annotations } from "../data/records.ts";
import type { LabelledData } from "../data/types.ts";
import { aligned } from "./alignment.ts";
import { areConsecutive, groupingOf } from "./units.ts";

type Choice = Pick<FitRequest, "method" | "options" | "train" | "seed"> & Partial<FitRequest>;

/** Throws a UserError where the features do not suit the samples. */
export function featureMapFor(
  { samples, preparation, classes }: Annotations,
  method: string,
  options: ModelOptions,
): FeatureMap {
  const originals = samples.originals !== undefined;
  const network = options.features === "deep" ? { backbone: backboneNamed(options.backbone), originals } : undefined;
  return chooseFeatureMap(method, options, { ...preparation.hints, network }, samples.shape, classes.length);
}

/** A fit's request, but for its features. What `choice` leaves out follows from the data. */
export function fitRequest(data: LabelledData, choice: Choice): Omit<FitRequest, "samples"> {
  const { hints } = data.preparation;
  const [inputShape, classCount] = [data.samples.shape, data.classes.length];
  const request = {
    inputShape,
    featureMap: featureMapFor(data, choice.method, choice.options),
    hints,
    labels: data.labels,
    classCount,
    groups: groupingOf(data)?.index ?? null,
    consecutive: areConsecutive(data),
    test: new Int32Array(),
    noise: null,
    calibrate: true,
    ...choice,
  };
  return choice.options.align ? aligned(request, data) : request;
}

/** The same for every method, so that all get the same inner folds and the same noise. */
export function fitSeed(seed: number, repeat = 0, fold = 0): number {
  return deriveSeed(seed, "fit", repeat, fold);
}
