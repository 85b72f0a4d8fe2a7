/** What a standalone export's code reads. The user's names are data here, and never part of the source. */
import { isDeep } from "../../../native-workers/features/deep.ts";
import type { FeatureMap } from "../../../native-workers/features/types.ts";
import type { Preparation } from "../../data/types.ts";
import { numbers, type Numbers, scalar, type Variables } from "../../formats/arrays/write/variables.ts";
import type { Model } from "../../models/types.ts";
import { columnsBehind } from "../../readers/tables/match-columns.ts";
import { namesVariable } from "../dataset-variables.ts";
import { decisionVariables, pairsVariable, stackDecisions, stackedArrays } from "../model/decisions.ts";
import { featureVariables, stateVariables } from "../model/input.ts";
import { snakeCase } from "../text.ts";

export type Reader = "recording" | "pictures" | "table" | "array";

const MICROVOLTS_PER_VOLT = 1e6;

/** What the model's first step takes, beside finished matrices. */
export function readerOf({ classifier, preparation: { kind, hints, options, table } }: Model): Reader {
  if (isDeep(classifier.featureMap)) return "pictures";
  if (kind === "recording") return "recording";
  if (hints.kind === "image" && !options.transpose && !options.shape) return "pictures";
  return table ? "table" : "array";
}

/** A switch is a variable that is there or not. */
function flag(isSet: unknown): Numbers | undefined {
  return isSet ? scalar(1) : undefined;
}

function wholeNumbers(values: number[], shape?: number[]): Numbers {
  return numbers(values, shape, "int64");
}

function columnVariables(table: NonNullable<Preparation["table"]>): Variables {
  const { features: columns, levels } = columnsBehind(table);
  const sources = levels?.flatMap((own, column) => (own ?? [null]).map(() => column));
  return {
    columns,
    named: flag(table.named),
    levels: table.levels?.map((level) => level ?? ""),
    sources: sources && wholeNumbers(sources),
  };
}

const READING: Record<Reader, (preparation: Preparation) => Variables> = {
  recording: ({ options, unit }) => ({
    channels: options.channels,
    rate: options.rate ? scalar(options.rate) : undefined,
    events: options.classes ?? [],
    per_volt: scalar(unit === "µV" ? MICROVOLTS_PER_VOLT : 1),
    window: options.window && numbers(options.window),
    is_filtered: flag(options.band ?? options.notch),
    band: options.band && numbers(options.band),
    notch: options.notch ? scalar(options.notch) : undefined,
    baseline: options.baseline && numbers(options.baseline),
    average_reference: flag(options.reference === "average"),
    pad: flag(options.pad),
  }),
  pictures: ({ white = 255, hints, options: { bits = 16, pages = 1 } }) => ({
    white: white ? scalar(white > 255 ? 2 ** bits - 1 : white) : undefined,
    deep_white: scalar(2 ** bits - 1),
    colour: flag(hints.planes && pages === 1),
    pages: pages > 1 ? wholeNumbers([pages], []) : undefined,
  }),
  table: ({ table, options }) => ({ ...(table && columnVariables(table)), by_columns: flag(options.transpose) }),
  array: ({ array, shape, options }) => {
    const isLaidOut = array && !options.size && array.sample.join() !== shape.join();
    const isByColumns = array?.sample.length === 1 && options.order === "columns";
    return {
      array_shape: isLaidOut ? wholeNumbers(array.sample) : undefined,
      // A transposed matrix that was filled by columns is one filled by rows.
      by_columns: flag(isByColumns !== Boolean(options.transpose)),
    };
  },
};

/** The map's numeric settings, such as `feature_rate`. */
function settingVariables(map: FeatureMap): Variables {
  const entries = Object.entries(map).flatMap(([key, value]) => {
    const variable = typeof value === "number" ? scalar(value) : Array.isArray(value) ? numbers(value.flat()) : null;
    return variable ? [[`feature_${snakeCase(key)}`, variable]] : [];
  });
  return Object.fromEntries(entries);
}

export function standaloneWeights(model: Model): Variables & { kind: string } {
  const { classifier, preparation } = model;
  const { transform, featureMap, featureShape, pairs } = classifier;
  const stacked = stackDecisions(classifier);
  return {
    classes: namesVariable(model.classes),
    shape: wholeNumbers(classifier.inputShape),
    ...featureVariables(model),
    ...READING[readerOf(model)](preparation),
    ...settingVariables(featureMap),
    ...stateVariables(classifier),
    ...(isDeep(featureMap) && {
      originals: flag(featureMap.originals),
      network_shape: wholeNumbers(featureMap.backbone.input),
    }),
    aligned: flag(featureMap.aligned),
    centred: flag(featureMap.aligned && !featureMap.unfitted),
    fill: numbers(transform.fill, featureShape),
    centre: numbers(transform.centre, featureShape),
    factor: numbers(transform.factor, featureShape),
    by_sample: flag(transform.scale === "sample"),
    kind: stacked.kind,
    ...decisionVariables(stacked, featureShape, stackedArrays, "float32"),
    b: numbers(pairs.map(({ decision }) => decision.b)),
    pairs: pairsVariable(classifier),
    slope: numbers(pairs.map(({ calibration }) => calibration.slope)),
    priors: numbers(classifier.priors),
  };
}
