import { z } from "zod";
import { UserError } from "../../native-workers/base/errors.ts";
import { FEATURES } from "../../native-workers/features/maps.ts";
import { option, specsOf } from "../base/options.ts";
import { featureIdSchema } from "../data/preparation-schema.ts";
import { featureOptions, methodOptions, SWEEPABLE } from "./parameter-options.ts";

export const modelOptions = z.strictObject({
  features: option(featureIdSchema, {
    label: "Features",
    input: "choice",
    labels: Object.fromEntries(FEATURES.map(({ id, label }) => [id, label])),
    help: "What each sample is turned into before fitting. The import recipe's choice by default, else raw.",
  }),
  ...featureOptions,
  align: option(z.boolean(), {
    label: "Align people or sessions",
    input: "switch",
    help: "Recentres each person or session by its own unlabelled mean. This uses the test trials, without their labels. Not by default.",
  }),
  scale: option(z.enum(["entry", "sample", "global", "none"]), {
    label: "Scaling",
    input: "choice",
    help: "Standardise each entry, each sample, or all by one number. Learned from the training part; the default suits the data.",
  }),
  classWeight: option(z.enum(["none", "balanced", "threshold"]), {
    label: "Class weights",
    input: "choice",
    help: "For uneven classes: weight them inversely to their size, or fit without weights and move the threshold. The default suits the data.",
  }),
  grid: option(z.enum(["default", "paper", "untuned"]), {
    label: "Tuning grid",
    input: "choice",
    help: "The values that tuning tries: ours, which follow the data's scale, or the paper's. Untuned averages four ranks of HL-SMM instead, and is the default for filter-bank and evoked features.",
  }),
  screen: option(z.enum(["on", "off"]), {
    label: "Screen outliers",
    input: "choice",
    help: "Whether a tuned HL-SMM leaves out training samples that are far larger than the rest. On by default.",
  }),
  average: option(z.enum(["on", "off"]), {
    label: "Average settings",
    input: "choice",
    help: "Whether tuning averages the weights of its best few settings instead of keeping one. On by default for HL-SMM.",
  }),
  ...methodOptions,
});

const common = {
  name: z.string().min(1).optional(),
  seed: z.int().default(0),
  model: modelOptions.default({}),
};

export const trainSettings = z.strictObject({
  kind: z.literal("train"),
  /** A dataset's id or name. */
  dataset: z.string(),
  method: z.string().default("hl-smm"),
  /** Another dataset to score on. */
  test: z.string().optional(),
  /** The share to hold out; 0 scores nothing. Left out: the dataset's own test part, else 0.3. */
  holdout: z.number().min(0).max(0.95).optional(),
  /** Fits on every sample, or on every one of `subject`, the test part included. Tuning splits them as a study did. */
  final: z
    .strictObject({ subject: z.string(), subjects: z.enum(["within", "across"]), inBlocks: z.boolean() })
    .partial()
    .optional(),
  ...common,
});

const noise = z.strictObject({
  kind: z.enum(["gaussian", "salt-pepper", "label-flip", "outlier"]),
  level: z.number().nonnegative(),
});

export const slurmOptions = z.strictObject({
  partition: z.string().optional(),
  time: z.string().optional(),
  memory: z.string().optional(),
  arraySize: z.int().positive().optional(),
});

export const studySettings = z.strictObject({
  kind: z.literal("study"),
  datasets: z.array(z.string()).min(1),
  /** Method ids, or "all" for all that apply to the data. */
  methods: z.array(z.string()).min(1).default(["all"]),
  /** Left out: by group where the data have groups, in blocks where trials overlap, else k-fold. */
  cv: z.enum(["holdout", "kfold", "blocks", "group", "given"]).optional(),
  folds: z.int().min(2).optional(),
  repeats: z.int().positive().optional(),
  holdout: z.number().gt(0).max(0.95).optional(),
  /** `within` runs the cross-validation inside each subject; `across` leaves one subject out. */
  subjects: z.enum(["within", "across"]).optional(),
  /** A level of 0 is the clean run. An empty list is the clean run alone. */
  noise: z.array(noise).default([]),
  sweep: z
    .array(z.strictObject({ name: z.enum(SWEEPABLE), values: z.array(z.number()).min(1) }))
    .max(2)
    .default([]),
  /** Runs with shuffled labels, for a test against chance. */
  permutations: z.int().nonnegative().default(0),
  /** Also scores a window that slides over the trial. Seconds; the defaults suit the features. */
  overTime: z
    .strictObject({ width: z.number().positive().optional(), step: z.number().positive().optional() })
    .optional(),
  slurm: slurmOptions.optional(),
  ...common,
});

export const runSettings = z.discriminatedUnion("kind", [trainSettings, studySettings]);

export type TrainSettings = z.output<typeof trainSettings>;
export type StudySettings = z.output<typeof studySettings>;
export type RunSettings = z.output<typeof runSettings>;
/** Settings as a caller gives them, with defaults left out. */
export type RunRequest = z.input<typeof runSettings>;

/** `option` is the key of the setting that would cure it. */
export function refuse(message: string, option: string): never {
  throw new UserError(message, "bad-input", option);
}

/** "beta" → "β" */
export function modelOptionLabel(key: string): string {
  return specsOf(modelOptions).find((spec) => spec.key === key)?.label ?? key;
}

/** The same settings, with each reference to a dataset rewritten. */
export function withDatasets<Settings extends RunSettings>(
  settings: Settings,
  rewrite: (key: string) => string,
): Settings {
  if (settings.kind === "study") return { ...settings, datasets: settings.datasets.map(rewrite) };
  return { ...settings, dataset: rewrite(settings.dataset), test: settings.test && rewrite(settings.test) };
}
