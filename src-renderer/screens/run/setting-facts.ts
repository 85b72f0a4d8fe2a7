import { SLURM_SPECS, TIME_SPECS } from "../../../src-main/api/drawing.ts";
import type { Run, StudyRun } from "../../../src-main/api/types.ts";
import { capitalised } from "../../logic/format.ts";
import { termFact } from "../../logic/glossary.ts";
import { noiseLabel } from "../../logic/labels.ts";
import { describeOptions, type Fact } from "../../logic/options.ts";
import { core } from "../../state/core.svelte.ts";

const HASH_DIGITS = 12;

function studyFacts({ settings, splits }: StudyRun): Fact[] {
  return [
    ...[...new Set(Object.values(splits))].map((split) => termFact("fold", capitalised(split))),
    ...(settings.noise.length > 0 ? [termFact("noise", settings.noise.map(noiseLabel).join(", "))] : []),
    ...settings.sweep.map(({ name, values }) => termFact("sweep", `${core.optionLabel(name)}: ${values.join(", ")}`)),
    ...(settings.permutations > 0 ? [{ label: "Permutations", value: String(settings.permutations) }] : []),
    ...describeOptions(TIME_SPECS, { timeWidth: settings.overTime?.width, timeStep: settings.overTime?.step }),
    ...describeOptions(SLURM_SPECS, settings.slurm ?? {}),
  ];
}

export function settingFacts(run: Run): Fact[] {
  const methods = run.methods.map((id) => core.method(id).label);
  return [
    ...run.data.map(({ name, hash }) => ({ label: "Data", value: `${name} (hash ${hash.slice(0, HASH_DIGITS)})` })),
    { label: methods.length > 1 ? "Methods" : "Method", value: methods.join(", ") },
    ...(run.kind === "study"
      ? studyFacts(run)
      : run.result
        ? [termFact("testPart", capitalised(run.result.split))]
        : []),
    ...describeOptions(core.info.modelOptions, run.settings.model),
    termFact("seed", String(run.settings.seed)),
    { label: "App version", value: run.version },
    { label: "Run id", value: run.id },
  ];
}
