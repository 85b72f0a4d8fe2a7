/** The reasons not to trust a result, in words. */
import { counted, percent, quoted } from "../base/words.ts";
import type { Annotations, DatasetSummary } from "../data/records.ts";
import type { Grouping } from "../data/types.ts";
import { editCautions } from "./edit-caution.ts";
import type { Caution } from "./types.ts";

const FEW_IN_CLASS = 10;
const FEW_TESTED = 30;
/** The largest class over the smallest, beyond which accuracy flatters. */
const UNEVEN = 3;

interface Parts {
  train: Int32Array;
  test: ArrayLike<number> & Iterable<number>;
}

function straddles(grouping: Grouping | null, { train, test }: Parts): boolean {
  if (!grouping || grouping.names.length < 2) return false;
  const trained = new Set(Array.from(train, (index) => grouping.index[index]));
  return Array.from(test).some((index) => trained.has(grouping.index[index]));
}

function sizeCautions(dataset: DatasetSummary, tested: number): Caution[] {
  const name = quoted(dataset.name);
  const bySize = dataset.classes.toSorted((a, b) => a.count - b.count);
  const [smallest, largest] = [bySize[0], bySize[bySize.length - 1]];
  const cautions: Caution[] = [];
  if (smallest.count < FEW_IN_CLASS) {
    const message = `In ${name}, the class ${quoted(smallest.name)} has only ${counted(smallest.count, "sample")}. The score may change a lot with more data.`;
    cautions.push({ code: "few-samples", message });
  } else if (tested > 0 && tested < FEW_TESTED) {
    const message = `Only ${counted(tested, "sample")} of ${name} ${tested === 1 ? "is" : "are"} tested, so the score is rough. A study with cross-validation tests every sample.`;
    cautions.push({ code: "few-samples", message });
  }
  if (largest.count >= UNEVEN * smallest.count) {
    const message = `The classes of ${name} are uneven: ${percent(largest.count / dataset.samples)} of all samples are ${quoted(largest.name)}. Go by balanced accuracy and AUC.`;
    cautions.push({ code: "imbalance", message });
  }
  return cautions;
}

export function leakCautions(dataset: string, leaked: number): Caution[] {
  const message = `${counted(leaked, "test sample")} of ${quoted(dataset)} also occur${leaked === 1 ? "s" : ""} among the training samples, which flatters the score. Remove the duplicates if they are a mistake.`;
  return leaked > 0 ? [{ code: "duplicates", message }] : [];
}

/** What can be said before any fit. `parts` are the folds of one round; `shuffled` says that they were drawn at random. */
export function dataCautions(
  dataset: DatasetSummary,
  data: Annotations,
  { parts, shuffled, withinSubjects = false }: { parts: Parts[]; shuffled: boolean; withinSubjects?: boolean },
): Caution[] {
  const name = quoted(dataset.name);
  const cautions = sizeCautions(
    dataset,
    parts.reduce((total, { test }) => total + test.length, 0),
  );
  if (parts.some((part) => straddles(data.groups, part))) {
    const message = `Samples of one group of ${name} are on both sides of the split, so the score may be too high for a new group. Split by group.`;
    cautions.push({ code: "groups-split", message });
  } else if (!withinSubjects && parts.some((part) => straddles(data.subjects, part))) {
    const message = `Subjects of ${name} are on both sides of the split, so the score does not hold for a new person. An across-subject study measures that.`;
    cautions.push({ code: "groups-split", message });
  }
  if (shuffled && data.overlapping) {
    const message = `Trials of ${name} overlap in time, so a shuffled split tests on signal that was trained on. Split in blocks or by group.`;
    cautions.push({ code: "overlap", message });
  }
  const twins = data.duplicates ?? [];
  const leaks = ({ test }: Parts): number => {
    const tested = new Set(test);
    return twins
      .filter((same) => !same.every((index) => tested.has(index)))
      .flat()
      .filter((index) => tested.has(index)).length;
  };
  const leaked = parts.reduce((total, part) => total + leaks(part), 0);
  cautions.push(...leakCautions(dataset.name, leaked));
  cautions.push(
    ...editCautions(
      dataset,
      parts.map(({ test }) => test),
    ),
  );
  return cautions;
}
