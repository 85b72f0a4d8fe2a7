import { deriveSeed } from "../../native-workers/base/random.ts";
import { chooseFeatureMap } from "../../native-workers/learning/index.ts";
import type { FitRequest } from "../../native-workers/learning/types.ts";
import type { LabelledData } from "../data/types.ts";
import { aligned } from "./alignment.ts";
import { areConsecutive, groupingOf } from "./units.ts";

type Choice = Pick<FitRequest, "method" | "options" | "train" | "seed"> & Partial<FitRequest>;

/** A fit's request, but for its features. What `choice` leaves out follows from the data. */
export function fitRequest(data: LabelledData, choice: Choice): Omit<FitRequest, "samples"> {
  const { hints } = data.preparation;
  const [inputShape, classCount] = [data.samples.shape, data.classes.length];
  const request = {
    inputShape,
    featureMap: chooseFeatureMap(choice.method, choice.options, hints, inputShape, classCount),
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
