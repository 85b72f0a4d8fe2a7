import type { NoiseKind, OptionSpec } from "../../src-main/api/types.ts";
import { GLOSSARY } from "./glossary.ts";
import { choiceLabel } from "./labels.ts";

const holdout: OptionSpec = {
  key: "holdout",
  label: "Share held out",
  input: "number",
  help: "The share of the samples to test on; with 0, a single model trains on all and is not scored. Left empty: the data's own test part, else 0.3.",
};

export const TRAIN_SPLIT_SPECS = [holdout];

export const STUDY_SPLIT_SPECS: OptionSpec[] = [
  {
    key: "cv",
    label: "Splitting",
    input: "choice",
    choices: ["kfold", "holdout", "blocks", "group", "given"],
    help: "How samples are split into training and test parts: by default by group if there are groups, in blocks if trials overlap, else at random.",
  },
  { key: "folds", label: "Folds", input: "integer", help: GLOSSARY.fold.text },
  { key: "repeats", label: "Repeats", input: "integer", help: "How often the random splitting is done anew." },
  holdout,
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

const NOISE_HELP: Record<NoiseKind, string> = {
  gaussian: "Adds noise with this standard deviation to every scaled entry.",
  "salt-pepper": "Sets this share of the scaled entries to +1 or −1.",
  "label-flip": "Gives this share of the training samples a wrong label.",
  outlier: "Replaces this share of the training samples with large artefacts.",
};

export const NOISE_SPECS = Object.entries(NOISE_HELP).map(([key, help]): OptionSpec => ({
  key,
  label: choiceLabel(key),
  input: "list",
  help: `${help} List the levels, such as 0.1, 0.2. None by default.`,
}));

export const TIME_SPECS: OptionSpec[] = [
  {
    key: "timeWidth",
    label: "Window length (s)",
    input: "number",
    help: "The stretch of the trial that each model sees. Left empty: 0.05 s, or 0.5 s for rhythms.",
  },
  {
    key: "timeStep",
    label: "Window step (s)",
    input: "number",
    help: "How far the window moves each time. Left empty: about 0.02 s, or 0.125 s for rhythms.",
  },
];

export const SLURM_SPECS: OptionSpec[] = [
  { key: "partition", label: "Partition", input: "text", help: "The cluster's queue to submit to." },
  { key: "time", label: "Time limit", input: "text", help: "The time allowed for each job, such as 02:00:00." },
  { key: "memory", label: "Memory", input: "text", help: "The memory for each job, such as 4G." },
  { key: "arraySize", label: "Array size", input: "integer", help: "The most jobs that the tasks are spread over." },
];

export const RECORD_SPECS: OptionSpec[] = [
  { key: "name", label: "Name", input: "text", help: "What the run is called in the history." },
  { key: "seed", label: "Seed", input: "integer", help: `${GLOSSARY.seed.text} 0 by default.` },
];

export const RUN_SPECS = [...STUDY_SPLIT_SPECS, ...SLURM_SPECS, ...RECORD_SPECS];
