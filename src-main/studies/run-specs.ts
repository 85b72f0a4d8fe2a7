/** The options of a run beside its model's, from which the window's form and the command's flags both follow. */
import type { OptionSpec } from "../base/options.ts";

export const RUN_STATUSES = ["queued", "running", "done", "failed", "cancelled", "interrupted"] as const;
export const RUN_SORTS = ["created", "name", "accuracy", "seconds"] as const;

export const TRAIN_SPLIT_SPECS: OptionSpec[] = [
  {
    key: "holdout",
    label: "Share held out",
    input: "number",
    placeholder: "SHARE",
    help: "The share of the samples to test on; with 0, the model trains on all and is not scored. By default the data's own test part, else 0.3.",
  },
];

export const STUDY_SPLIT_SPECS: OptionSpec[] = [
  {
    key: "cv",
    label: "Splitting",
    input: "choice",
    choices: ["kfold", "holdout", "blocks", "group", "given"],
    help: "How samples are split into training and test parts: by default by group if there are groups, in blocks if trials overlap, else at random.",
  },
  {
    key: "folds",
    label: "Folds",
    input: "integer",
    help: "How many parts to test in turn. By default 5, or one a group.",
  },
  { key: "repeats", label: "Repeats", input: "integer", help: "How often to split at random. Once by default." },
  { ...TRAIN_SPLIT_SPECS[0], help: "The share of the samples that a hold-out split tests on. By default 0.3." },
  {
    key: "subjects",
    label: "Subjects",
    input: "choice",
    choices: ["within", "across"],
    help: "Whether each person gets a model of their own, or is scored by a model trained on the others.",
  },
  {
    key: "permutations",
    label: "Permutations",
    input: "integer",
    help: "How often to repeat the study with shuffled labels, for a test against chance; 99 can show p = 0.01. None by default.",
  },
];

export const TIME_SPECS: OptionSpec[] = [
  {
    key: "timeWidth",
    label: "Window length (s)",
    input: "number",
    placeholder: "SECONDS",
    help: "The stretch of the trial that each model sees. By default 0.05 s, or 0.5 s for rhythms.",
  },
  {
    key: "timeStep",
    label: "Window step (s)",
    input: "number",
    placeholder: "SECONDS",
    help: "How far the window moves each time. By default about 0.02 s, or 0.125 s for rhythms.",
  },
];

export const SLURM_SPECS: OptionSpec[] = [
  { key: "partition", label: "Partition", input: "text", help: "The queue to submit to. By default, the cluster's." },
  { key: "time", label: "Time limit", input: "text", help: "The time allowed for each job, such as 02:00:00." },
  { key: "memory", label: "Memory", input: "text", help: "The memory for each job, such as 4G." },
  {
    key: "arraySize",
    label: "Array size",
    input: "integer",
    help: "The most jobs to share the tasks. 100 by default.",
  },
];
