import { SLURM_SPECS, TIME_SPECS } from "../../../src-main/api/drawing.ts";
import type { AppInfo, Run, StudyRun, TrainRun } from "../../../src-main/api/types.ts";
import { capitalised } from "../../logic/format.ts";
import { termFact } from "../../logic/glossary.ts";
import { noiseLabel } from "../../logic/labels.ts";
import { describeOptions, type Fact } from "../../logic/options.ts";

const HASH_DIGITS = 12;

function trainFacts({ result }: TrainRun): Fact[] {
  return result ? [termFact("testPart", capitalised(result.split))] : [];
}

function studyFacts({ settings, splits }: StudyRun, info: AppInfo): Fact[] {
  const labelOf = (name: string): string => info.modelOptions.find(({ key }) => key === name)?.label ?? name;
  return [
    ...[...new Set(Object.values(splits))].map((split) => termFact("fold", capitalised(split))),
    ...(settings.noise.length > 0 ? [termFact("noise", settings.noise.map(noiseLabel).join(", "))] : []),
    ...settings.sweep.map(({ name, values }) => termFact("sweep", `${labelOf(name)}: ${values.join(", ")}`)),
    ...(settings.permutations > 0 ? [{ label: "Permutations", value: String(settings.permutations) }] : []),
    ...describeOptions(TIME_SPECS, { timeWidth: settings.overTime?.width, timeStep: settings.overTime?.step }),
    ...describeOptions(SLURM_SPECS, settings.slurm ?? {}),
  ];
}

export function settingFacts(run: Run, info: AppInfo): Fact[] {
  const methods = run.methods.map((id) => info.methods.find((method) => method.id === id)?.label ?? id);
  return [
    ...run.data.map(({ name, hash }) => ({ label: "Data", value: `${name} (hash ${hash.slice(0, HASH_DIGITS)})` })),
    { label: methods.length > 1 ? "Methods" : "Method", value: methods.join(", ") },
    ...(run.kind === "train" ? trainFacts(run) : studyFacts(run, info)),
    ...describeOptions(info.modelOptions, run.settings.model),
    termFact("seed", String(run.settings.seed)),
    { label: "App version", value: run.version },
    { label: "Run id", value: run.id },
  ];
}
