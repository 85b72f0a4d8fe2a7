import { isArrayFile } from "../../formats/arrays/formats.ts";
import { assembleNew, startNotes } from "../assemble.ts";
import { attempt } from "../inspection.ts";
import type { Source } from "../types.ts";
import { readArrays } from "./dataset.ts";
import type { Uses } from "./labelled.ts";
import { describeValue } from "./leaves.ts";
import { newRuns } from "./new-arrays.ts";
import { openArrays } from "./open.ts";

const PREVIEW_VARIABLES = 300;

export const arraySource: Source = {
  kind: "array",
  claims: (files) => files.some(isArrayFile),

  async inspect(inputs, options, progress) {
    const notes = startNotes(options);
    const files = await openArrays(inputs, options, notes.warnings);
    const uses: Uses = new Map();
    const result = await attempt(() => readArrays(files, uses, notes, progress));
    const leaves = files.flatMap((file) => file.leaves).filter((leaf, at) => at < PREVIEW_VARIABLES || uses.has(leaf));
    const described = leaves.map((leaf) => ({
      name: leaf.path,
      description: describeValue(leaf.value) + (files.length > 1 ? `, in ${leaf.file.name}` : ""),
      role: uses.get(leaf) ?? null,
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
    return readArrays(await openArrays(inputs, options, notes.warnings), new Map(), notes, progress);
  },

  async readNew(inputs, preparation, options, progress) {
    const warnings: string[] = [];
    const files = await openArrays(inputs, options, warnings);
    return assembleNew(newRuns(files, preparation, options, warnings), preparation.shape, warnings, progress);
  },
};
