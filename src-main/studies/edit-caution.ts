import { counted, quoted } from "../base/words.ts";
import type { DatasetSummary } from "../data/records.ts";
import type { Caution } from "./types.ts";
import type { Parts } from "./units.ts";

/** Samples that were chosen one by one can flatter a score. New names and dropped duplicates cannot. */
export function editCautions({ edit, samples, testSamples }: DatasetSummary, parts: Pick<Parts, "test">[]): Caution[] {
  if (!edit || edit.excluded + edit.relabelled === 0) return [];
  const { excluded, relabelled, parentName, run } = edit;
  const amount = counted(excluded, run ? "training sample" : "sample");
  const isUntouched = parts.every(({ test }) => [...test].every((index) => index >= samples - testSamples));
  const remark = !run
    ? "If they were chosen for being a model's mistakes, the score is too high."
    : isUntouched
      ? "The test samples were not touched."
      : "This split tests on the edited part, which flatters the score. Use the dataset's own test part.";
  const message = `The data were edited: ${amount} of ${quoted(parentName)} excluded and ${relabelled} relabelled. ${remark}`;
  return [{ code: "edited", message }];
}
