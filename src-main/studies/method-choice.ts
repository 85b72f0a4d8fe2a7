/** Which methods a study runs, where it names a set of them. */
import { UserError } from "../../native-workers/base/errors.ts";
import { chooseFeatureMap } from "../../native-workers/learning/index.ts";
import { methodById, METHODS } from "../../native-workers/solvers/methods.ts";
import type { Method, Paradigm } from "../../native-workers/solvers/types.ts";
import { listed, phrases, quoted } from "../base/words.ts";
import type { DatasetDetail } from "../data/records.ts";
import { refuse, type StudySettings } from "./settings.ts";
import type { Caution } from "./types.ts";

/** What may stand among a study's methods beside their ids. */
export const METHOD_SETS = ["all", "eeg-baselines"];

const BY_FEATURES: Record<string, Paradigm> = {
  covariance: "rhythms",
  "filter-bank": "rhythms",
  fbcsp: "rhythms",
  evoked: "evoked",
  xdawn: "evoked",
  spectrum: "flicker",
  cca: "flicker",
};
const NOUNS: Record<Paradigm, string> = { rhythms: "rhythms", evoked: "evoked responses", flicker: "flicker" };
/** Hz. A high-pass from here up leaves little of an evoked response. */
const RHYTHMS_FROM = 4;
/** `all` holds these for any recording. Those beyond them must suit its paradigm. */
const ALWAYS = ["csp-lda", "tangent-lr", "shrinkage-lda"];
/** Each is quick enough to be fitted in every window. */
const OVER_TIME: Record<Paradigm, string> = {
  rhythms: "tangent-lr",
  evoked: "shrinkage-lda",
  flicker: "shrinkage-lda",
};

/** As the run's features, the import's recipe or its filter show it. Null where they do not. */
export function paradigmOf({ preparation: { hints } }: DatasetDetail, model: StudySettings["model"]): Paradigm | null {
  if (model.frequencies) return "flicker";
  const named = [model.features, hints.features].find((features) => features && features in BY_FEATURES);
  if (named) return BY_FEATURES[named];
  if (hints.features === "raw") return hints.band ? "evoked" : null;
  return hints.band ? (hints.band[0] >= RHYTHMS_FROM ? "rhythms" : "evoked") : null;
}

function suits({ paradigms }: Method, dataset: DatasetDetail, { model }: StudySettings): boolean {
  const paradigm = paradigmOf(dataset, model);
  return !paradigms || paradigm === null || paradigms.includes(paradigm);
}

function canRun({ id }: Method, { preparation, classes }: DatasetDetail, { model }: StudySettings): boolean {
  try {
    chooseFeatureMap(id, model, preparation.hints, preparation.shape, classes.length);
    return true;
  } catch (error) {
    // Whoever gives frequencies wants the method that takes them, and must hear why it cannot run.
    if (error instanceof UserError) return error.option === "frequencies" && model.frequencies !== undefined;
    throw error;
  }
}

export function chooseMethods(settings: StudySettings, datasets: DatasetDetail[]): Method[] {
  const applies = (method: Method): boolean =>
    datasets.every((dataset) => suits(method, dataset, settings) && canRun(method, dataset, settings));
  const areRecordings = datasets.every(({ preparation }) => preparation.kind === "recording");
  const membersOf = (id: string): Method[] => {
    if (id === "eeg-baselines") return METHODS.filter((method) => method.eegOnly && applies(method));
    if (id !== "all") return [methodById(id)];
    if (settings.overTime)
      return datasets.map((each) => methodById(OVER_TIME[paradigmOf(each, settings.model) ?? "evoked"]));
    return METHODS.filter(
      (method) => !method.eegOnly || (areRecordings && (ALWAYS.includes(method.id) || applies(method))),
    );
  };
  const methods = [...new Set(settings.methods.flatMap(membersOf))];
  if (methods.length > 0) return methods;
  refuse("No EEG baseline suits all of these datasets. Name the methods, or study each by itself.", "methods");
}

/** The ids of the methods that are meant for another kind of experiment. A lead over those is no finding. */
export function unsuitedMethods(settings: StudySettings, dataset: DatasetDetail): string[] {
  return settings.methods.filter((id) => !suits(methodById(id), dataset, settings));
}

/** `namesSet` is whether the methods were asked for as a set, such as `all`. */
export function paradigmCautions(settings: StudySettings, dataset: DatasetDetail, namesSet: boolean): Caution[] {
  const paradigm = paradigmOf(dataset, settings.model);
  if (!paradigm) return [];
  const labels = unsuitedMethods(settings, dataset).map((id) => methodById(id).label);
  const [verb, pronoun] = labels.length > 1 ? ["are", "them"] : ["is", "it"];
  const messages = [
    labels.length > 0 &&
      settings.methods.length > 1 &&
      `${quoted(dataset.name)} is prepared for ${NOUNS[paradigm]}, which ${listed(labels)} ${verb} not meant for, so no lead over ${pronoun} is claimed.`,
    paradigm === "flicker" &&
      !settings.model.frequencies &&
      namesSet &&
      "Filter-bank CCA, the standard for flicker, is left out. Give each class's frequency with --frequencies to have it.",
  ];
  return phrases(messages).map((message) => ({ code: "solver", message }));
}
