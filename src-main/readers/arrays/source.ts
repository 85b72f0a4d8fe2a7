import { isArrayFile } from "../../formats/arrays/formats.ts";
import { assembleNew, startNotes } from "../assemble.ts";
import { withTruth } from "../labels/runs.ts";
import { offerAsRecording } from "../recordings/arrays/open.ts";
import { attempt, type Source } from "../types.ts";
import { listingOf, variableFields } from "./by-file.ts";
import { readArrays } from "./dataset.ts";
import { describeValue } from "./leaves.ts";
import { newRuns } from "./new-arrays.ts";
import { openArrays } from "./open.ts";

const PREVIEW_VARIABLES = 300;

export const arraySource: Source = {
  kind: "array",
  claims: (files) => files.some(isArrayFile),

  async inspect(inputs, options, progress) {
    const notes = startNotes(options);
    const { files, sheets } = await openArrays(inputs, notes);
    const result = await attempt(() => readArrays(files, notes, progress, sheets));
    offerAsRecording(files, notes);
    const leaves = files.flatMap((file) => file.leaves).filter((leaf, at) => at < PREVIEW_VARIABLES || leaf.role);
    const described = leaves.map((leaf) => ({
      name: leaf.path,
      description: describeValue(leaf.value) + (files.length > 1 ? `, in ${leaf.file.name}` : ""),
      role: leaf.role ?? null,
    }));
    return {
      kind: "array",
      format: [...new Set(files.map(({ format }) => format))].join(", "),
      files: files.length,
      preview: { kind: "array", variables: described.slice(0, 2 * PREVIEW_VARIABLES) },
      ...notes,
      ...result,
    };
  },

  async read(inputs, options, progress) {
    const notes = startNotes(options);
    const { files, sheets } = await openArrays(inputs, notes);
    return readArrays(files, notes, progress, sheets);
  },

  async readNew(inputs, preparation, options, progress) {
    const notes = startNotes(options);
    const { files, sheets } = await openArrays(inputs, notes);
    const runs = newRuns(files, preparation, options, notes.warnings);
    const leaves = runs.map(({ leaf }) => leaf);
    const labelled = withTruth(runs, listingOf(leaves, sheets), preparation.options, notes, variableFields(leaves));
    return assembleNew(labelled, preparation.shape, notes.warnings, progress);
  },
};
