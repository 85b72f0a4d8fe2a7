import { SLURM_SPECS, STUDY_SPLIT_SPECS } from "../../src-main/api/drawing.ts";
import type { NoiseKind, OptionSpec } from "../../src-main/api/types.ts";
import { GLOSSARY } from "./glossary.ts";
import { choiceLabel } from "./labels.ts";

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

export const RECORD_SPECS: OptionSpec[] = [
  { key: "name", label: "Name", input: "text", help: "What the run is called in the history." },
  { key: "seed", label: "Seed", input: "integer", help: `${GLOSSARY.seed.text} 0 by default.` },
];

export const RUN_SPECS = [...STUDY_SPLIT_SPECS, ...SLURM_SPECS, ...RECORD_SPECS];
