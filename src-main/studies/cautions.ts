/** The reasons not to trust a result, in words. */
import { range } from "../../native-workers/base/samples.ts";
import { counted, percent, quoted } from "../base/words.ts";
import type { Annotations, DatasetSummary } from "../data/records.ts";
import { answersOf, areCrossValidated, balancedPartsOf, unitsNeeded } from "./assessment.ts";
import { editCautions } from "./edit-caution.ts";
import type { RunSettings } from "./settings.ts";
import { sum } from "./statistics/moments.ts";
import type { Caution } from "./types.ts";
import {
  areConsecutive,
  areOneAfterAnother,
  type Clustering,
  clusteringOnOther,
  clustersOf,
  countUnits,
  type Parts,
  straddling,
  unitKind,
} from "./units.ts";
import { countedUnits } from "./wording.ts";

const FEW_IN_CLASS = 10;
const FEW_TESTED = 30;
/** The largest class over the smallest, beyond which accuracy flatters. */
const UNEVEN = 3;

function sizeCautions(dataset: DatasetSummary, tested: number): Caution[] {
  const name = quoted(dataset.name);
  const bySize = dataset.classes.toSorted((a, b) => a.count - b.count);
  const [smallest, largest] = [bySize[0], bySize[bySize.length - 1]];
  const cautions: Caution[] = [];
  if (smallest.count < FEW_IN_CLASS) {
    const message = `In ${name}, the class ${quoted(smallest.name)} has only ${counted(smallest.count, "sample")}. The score may change a lot with more data.`;
    cautions.push({ code: "few-samples", message });
  } else if (tested > 0 && tested < FEW_TESTED) {
    const message = `Only ${counted(tested, "sample")} of ${name} ${tested === 1 ? "is" : "are"} tested, so the score is rough.`;
    cautions.push({ code: "few-samples", message });
  }
  if (largest.count >= UNEVEN * smallest.count) {
    const message = `The classes of ${name} are uneven: ${percent(largest.count / dataset.samples)} of all samples are ${quoted(largest.name)}. Go by balanced accuracy and AUC.`;
    cautions.push({ code: "imbalance", message });
  }
  return cautions;
}

export function copyCautions(dataset: string, leaked: number): Caution[] {
  const message = `${counted(leaked, "test sample")} of ${quoted(dataset)} also occur${leaked === 1 ? "s" : ""} among the training samples, which flatters the score. Remove the duplicates if they are a mistake.`;
  return leaked > 0 ? [{ code: "duplicates", message }] : [];
}

/** How a run splits one dataset. `parts` are the folds of one round, and `folds` those of all rounds. */
export interface Splitting {
  parts: Parts[];
  folds: { test: number[]; subject?: number }[];
  clustering: Clustering;
  /** Whether single samples were drawn at random. */
  shuffled: boolean;
}

function unitCautions(
  dataset: string,
  { labels }: Annotations,
  { folds, clustering }: Omit<Splitting, "parts" | "shuffled">,
): Caution[] {
  const { nesting, confounder } = clustering;
  if (confounder || !(nesting.person ?? nesting.group ?? nesting.block)) return [];
  const parts = folds.map(({ test, subject }) => {
    const truth = test.map((index) => labels[index]);
    return { samples: test, truth, predicted: truth, subject };
  });
  const answers = answersOf(balancedPartsOf(parts), true);
  const kind = unitKind(nesting, answers);
  const clusters = clustersOf(nesting, kind);
  const needed = clusters && answers.length > 0 && unitsNeeded(answers, clusters, areCrossValidated(folds));
  if (!needed) return [];
  const message = `The score on ${quoted(dataset)} rests on ${countedUnits(countUnits(answers, clusters), kind)}, and it takes at least ${needed.least} to show anything.`;
  return [{ code: "few-units", message }];
}

function splitCautions(name: string, data: Annotations, { parts, folds, clustering, shuffled }: Splitting): Caution[] {
  const { person, group } = clustering.nesting;
  const isSplit = (clusters: number[] | null): boolean => clusters !== null && straddling(clusters, parts) > 0;
  const cautions: Caution[] = [];
  if (folds.every(({ subject }) => subject === undefined) && isSplit(person)) {
    const message = `Subjects of ${name} are on both sides of the split, so the score does not hold for a new person.`;
    cautions.push({ code: "groups-split", message });
  } else if (isSplit(group)) {
    const message = `Samples of one group of ${name} are on both sides of the split, so the score may be too high for a new group.`;
    cautions.push({ code: "groups-split", message });
  }
  if (clustering.confounder === "block" && areOneAfterAnother(data)) {
    const message = `The classes of ${name} come one after the other, so no split can tell the class from the time. Record them in turns, or each in several files.`;
    cautions.push({ code: "leak-sequence", message });
  } else if (clustering.confounder === "block" || (shuffled && areConsecutive(data))) {
    const cause = data.overlapping ? "overlap in time" : "come in stretches of one class";
    const message = `Trials of ${name} ${cause}, so this split tests on signal like that which was trained on.`;
    cautions.push({ code: "overlap", message });
  }
  return cautions;
}

/** For a model that is scored on another dataset: on its test part, if it has one. */
export function otherTestCautions(name: string, data: Annotations, otherName: string, other: Annotations): Caution[] {
  const { count } = other.samples;
  const test = [...range(other.testCount > 0 ? count - other.testCount : 0, count)];
  const clustering = clusteringOnOther(data, other);
  const message = `People of ${quoted(name)} are in ${quoted(otherName)} too, and each has one class, so the model can score by recognising them.`;
  return clustering.confounder
    ? [{ code: "groups-split", message }]
    : unitCautions(otherName, other, { folds: [{ test }], clustering });
}

/** A dataset of the first release, or from an archive of other features, has only its matrices. */
function originalsCautions({ name, kind }: DatasetSummary, data: Annotations, { model }: RunSettings): Caution[] {
  if (model.features !== "deep" || data.samples.originals) return [];
  if (kind !== "image" && (data.preparation.array?.sample.length ?? 0) < 3) return [];
  const fact = `${quoted(name)} has not kept its original pictures, so the network sees only its matrices`;
  return [{ code: "solver", message: `${fact}. Import the files again for their colour and resolution.` }];
}

/** What can be said before any fit. */
export function dataCautions(
  dataset: DatasetSummary,
  data: Annotations,
  splitting: Splitting,
  settings: RunSettings,
): Caution[] {
  const { parts } = splitting;
  const cautions = [
    ...splitCautions(quoted(dataset.name), data, splitting),
    ...unitCautions(dataset.name, data, splitting),
    ...sizeCautions(dataset, sum(parts.map(({ test }) => test.length))),
    ...originalsCautions(dataset, data, settings),
  ];
  const twins = data.duplicates ?? [];
  const leaks = ({ test }: Parts): number => {
    const tested = new Set(test);
    return twins
      .filter((same) => !same.every((index) => tested.has(index)))
      .flat()
      .filter((index) => tested.has(index)).length;
  };
  const change = { dataset: dataset.id, dropDuplicates: true } as const;
  const remedy = { label: "Drop the duplicates", settings, change };
  const leaked = parts.reduce((total, part) => total + leaks(part), 0);
  const copies = copyCautions(dataset.name, leaked).map((caution) => ({ ...caution, remedy }));
  return [...cautions, ...copies, ...editCautions(dataset, parts)];
}
