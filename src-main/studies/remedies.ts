/** For a caution, the run that would not have it. */
import { UserError } from "../../native-workers/base/errors.ts";
import { fixedParameters } from "../../native-workers/learning/defaults.ts";
import type { ModelOptions } from "../../native-workers/learning/types.ts";
import { methodById } from "../../native-workers/solvers/methods.ts";
import { rounded } from "../base/numbers.ts";
import { modelOptions, type RunSettings, type StudySettings, studySettings } from "./settings.ts";
import type { Caution, Remedy } from "./types.ts";

const HIGH_CAP = 100_000;
/** A split that has one of these is no remedy. */
const LEAKS = ["groups-split", "overlap", "leak-sequence"];

/** The same data, methods and options as a study, split in the default way. */
export function crossValidation(settings: RunSettings): StudySettings {
  if (settings.kind === "study")
    return { ...settings, name: undefined, cv: undefined, folds: undefined, holdout: undefined, repeats: undefined };
  const { dataset, method, seed, model } = settings;
  return studySettings.parse({ kind: "study", datasets: [dataset], methods: [method], seed, model });
}

type Option = Remedy & { advice: string };

/** The other splits that might do without each caution, the likeliest first; and what to say if none does. */
function optionsFor({ code }: Caution, settings: RunSettings): { options: Option[]; otherwise: string } | null {
  const study = crossValidation(settings);
  const option = (label: string, advice: string, more: Partial<StudySettings> = {}): Option => ({
    label,
    advice,
    settings: { ...study, ...more },
  });
  const byGroup = option("Cross-validate over the groups", "Cross-validation over the groups keeps them whole.");
  const byPerson = option("Test on people not trained on", "An across-subject study measures that.", {
    subjects: "across",
  });
  const inBlocks = option("Cross-validate in blocks", "Split in blocks or by group.");
  switch (code) {
    case "few-samples":
      return {
        options: [option("Cross-validate", "Cross-validation tests every sample."), byPerson],
        otherwise: "Add samples.",
      };
    case "few-units":
      return {
        options: [option("Cross-validate over all of them", "Cross-validation tests them all."), byPerson],
        otherwise: "No other split has enough either: it takes more data.",
      };
    case "groups-split":
      return {
        options: [byGroup, byPerson],
        otherwise: "No split can avoid that, since a class has too few of them. Add more of each class.",
      };
    case "overlap":
      return { options: [inBlocks], otherwise: "Record the classes in turns, or in several files." };
    default:
      return null;
  }
}

/** Adds the first other split whose plan is free of the caution, and of a leak. `cautionsOf` plans a run. */
export function withSplitRemedy(
  caution: Caution,
  settings: RunSettings,
  cautionsOf: (other: RunSettings) => Caution[],
): Caution {
  const choices = optionsFor(caution, settings);
  if (!choices) return caution;
  const cures = ({ settings: other }: Option): boolean => {
    try {
      return !cautionsOf(other).some(({ code }) => code === caution.code || LEAKS.includes(code));
    } catch (error) {
      if (error instanceof UserError) return false;
      throw error;
    }
  };
  const { advice = choices.otherwise, ...remedy } = choices.options.find(cures) ?? { settings: undefined };
  const message = `${caution.message} ${advice}`;
  return remedy.settings ? { ...caution, message, remedy } : { ...caution, message };
}

export function withModel(label: string, settings: RunSettings, changes: ModelOptions): Remedy {
  const model = Object.entries({ ...settings.model, ...changes }).filter(([, value]) => value !== undefined);
  return { label, settings: { ...settings, name: undefined, model: Object.fromEntries(model) } };
}

/** A cap or a solver of the user's own is the likelier cause. */
export function convergenceRemedy(settings: RunSettings): Remedy {
  const { maxIterations, tolerance, solver } = settings.model;
  return maxIterations === undefined && tolerance === undefined && solver !== "pam"
    ? withModel("Raise the cap", settings, { maxIterations: HIGH_CAP })
    : withModel("Use the solver's defaults", settings, {
        maxIterations: undefined,
        tolerance: undefined,
        solver: undefined,
        tau: undefined,
      });
}

/** Sweeps the parameters that lay at an edge, to both sides, with the others fixed at what tuning chose. */
export function sweepRemedy(settings: RunSettings, method: string, applied: ModelOptions, atEdge: string[]): Remedy {
  const chosen = fixedParameters(methodById(method), applied);
  const isSwept = studySettings.shape.sweep.unwrap().element.shape.name;
  const sweep = Object.entries(chosen).flatMap(([key, value]) => {
    const name = isSwept.safeParse(key).data;
    if (!name || !atEdge.includes(name) || typeof value !== "number") return [];
    const allowed = (each: number): boolean => modelOptions.shape[name].safeParse(each).success;
    const steps = allowed(value + 0.5)
      ? [0.1, 1, 10, 100].map((by) => rounded(value * by))
      : [value - 1, value, value + 1, 2 * value];
    return { name, values: [...new Set(steps.filter(allowed))].sort((a, b) => a - b) };
  });
  const study = settings.kind === "study" ? settings : crossValidation(settings);
  return withModel("Run a sweep", { ...study, methods: [method], sweep: sweep.slice(0, 2) }, chosen);
}
