/** The file thread's jobs that make a new version of a dataset. */
import { isDeepStrictEqual } from "node:util";
import { UserError } from "../../native-workers/base/errors.ts";
import { specsOf } from "../base/options.ts";
import { listed, quoted } from "../base/words.ts";
import { classesOption } from "../data/class-names.ts";
import { findDuplicates } from "../data/duplicates.ts";
import { correctAgain, editData, type Edits } from "../data/edit.ts";
import { readOptions, type ReadOptions } from "../data/read-options.ts";
import type { DatasetDetail, Edit } from "../data/records.ts";
import type { Correction, LabelledData } from "../data/types.ts";
import { readDataset } from "../readers/index.ts";
import { reviewAgain } from "../readers/review.ts";
import { type StagedDataset, stageDataset } from "../store/dataset-record.ts";
import type { Report } from "./board.ts";

interface Child {
  scratch: string;
  parent: DatasetDetail;
}

function editOf({ id, name, edit }: DatasetDetail, changes: string[], excluded = 0, relabelled = 0): Edit {
  return {
    parent: id,
    parentName: edit?.parentName ?? name,
    run: null,
    excluded: excluded + (edit?.excluded ?? 0),
    relabelled: relabelled + (edit?.relabelled ?? 0),
    changes,
  };
}

export async function stageEdited(
  input: Child & { data: LabelledData; edits: Edits; run?: string; held?: number[] },
): Promise<StagedDataset> {
  const { scratch, parent, edits, run = null, held } = input;
  const before = { ...input.data, duplicates: input.data.duplicates ?? findDuplicates(input.data.samples) };
  const { data, changes, excluded, relabelled } = editData(before, edits, held);
  if (changes.length === 0) {
    const cause = edits.dropDuplicates ? "has no duplicates" : "would stay as it is";
    throw new UserError(
      `${quoted(parent.name)} ${cause}. Choose a sample to exclude or relabel, or a class to rename.`,
    );
  }
  const edit = { ...editOf(parent, changes, excluded, relabelled), run };
  // So that reading the files with these options gives these classes.
  const { renamed } = data.preparation;
  const options = {
    ...parent.options,
    ...(renamed && (edits.keep || edits.rename) && { classes: classesOption(renamed) }),
  };
  const provenance = { sources: parent.sources, options, edit };
  return stageDataset(scratch, `${edit.parentName} (edited)`, reviewAgain(before, data), provenance);
}

function describeOptions(before: ReadOptions, after: ReadOptions): string[] {
  const [old, now] = [before, after].map((options) => new Map(Object.entries(options)));
  return specsOf(readOptions)
    .filter(({ key }) => !isDeepStrictEqual(old.get(key), now.get(key)))
    .map(({ key, label, input, unit = "" }) => {
      const value = now.get(key);
      const parts = [value].flat().map((part) => (part === true ? "yes" : String(part)));
      const text = input === "list" ? listed(parts) : parts.join(input === "shape" ? " × " : " to ");
      return `${label}: ${value ? `${text} ${unit}`.trim() : "the default"}.`;
    });
}

export async function stagePrepared(
  {
    scratch,
    parent,
    paths,
    options,
    corrections,
  }: Child & { paths: string[]; options: ReadOptions; corrections?: Correction[] },
  report: Report,
): Promise<StagedDataset> {
  const read = await readDataset(paths, options, (done, total) => report([done, total]));
  const { data, changes } = correctAgain(read, corrections ?? []);
  const edit = editOf(parent, ["The files were read again.", ...describeOptions(parent.options, options), ...changes]);
  return stageDataset(scratch, `${edit.parentName} (prepared again)`, reviewAgain(read, data), {
    sources: paths,
    options,
    edit,
  });
}
