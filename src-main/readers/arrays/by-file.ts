/** The layout in which each file is one sample, whatever its format. */
import { greatest } from "d3-array";
import { UserError } from "../../../native-workers/base/errors.ts";
import { dimensions } from "../../base/words.ts";
import { memoryFile } from "../../formats/bytes/files.ts";
import type { Notes } from "../assemble.ts";
import { rankColumn } from "../labels/columns.ts";
import { placeItems } from "../labels/index.ts";
import type { Field, LabelSheet, Listing } from "../labels/types.ts";
import { areSampleFiles } from "../sample-files.ts";
import { findVariables, holdsLabels, likelyLabels } from "./companions.ts";
import { type ArrayFile, type Leaf, squeezed, valueCount } from "./leaves.ts";
import { isSamplesName, listLength, listOf } from "./lists.ts";
import { axesOf } from "./stack.ts";

const PROBED = 3;

/** An item for each of these variables. */
export function listingOf(leaves: Leaf[], sheets: LabelSheet[]): Listing {
  const files = leaves.map(({ file }) => file.input ?? memoryFile(file.name, new Uint8Array()));
  return placeItems(files, sheets);
}

/** The single values that files hold beside these samples, such as a label or a patient's id. */
export function variableFields(samples: Leaf[]): Field[] {
  const files = samples.map(({ file }) => file);
  const paths = files[0].leaves.filter((leaf) => listLength(leaf) === 1).map(({ path }) => path);
  return paths.map((path) => {
    const leaves = files.map((file) => file.leaves.find((leaf) => leaf.path === path && listLength(leaf) === 1));
    const values = leaves.map((leaf) => (leaf && listOf(leaf)?.[0]) ?? null);
    const title = path.slice(path.lastIndexOf(".") + 1);
    return rankColumn({ keys: [path, title], words: `its file's variable ${path}`, values }, title);
  });
}

function mainLeaf(file: ArrayFile): Leaf | undefined {
  const arrays = file.leaves.filter(({ value }) => value.kind === "numeric" && valueCount(value) > 1);
  return greatest(arrays, (leaf) => valueCount(leaf.value) * (isSamplesName(leaf) ? 4 : 1));
}

function holdsOneSample(leaf: Leaf): boolean {
  const shape = squeezed(axesOf(leaf));
  const others = leaf.file.leaves.filter((other) => other !== leaf);
  const isLabelled = likelyLabels(leaf, others, shape).length > 0;
  return (shape.length <= 2 || (shape.length === 3 && shape[2] === 3)) && !isLabelled;
}

/** Rows of samples, or of time, come in any number. Only the user knows which they are. */
function checkOneSize(leaves: Leaf[], { options }: Notes): void {
  const shapes = leaves.map((leaf) => squeezed(axesOf(leaf)));
  const odd = shapes.findIndex((shape) => shape.join() !== shapes[0].join());
  const areAsWide = shapes.every((shape) => shape.length === 2 && shape[1] === shapes[0][1]);
  if (odd < 0 || options.size || options.layout || !areAsWide) return;
  const sizes = `${leaves[odd].file.name} is ${dimensions(shapes[odd])} and ${leaves[0].file.name} is ${dimensions(shapes[0])}`;
  const cure =
    "If each row is a sample, give --layout rows. If each file is, cut all to one size, or resize them with --size.";
  throw new UserError(`${sizes}. ${cure}`, "ambiguous", "layout");
}

/** Each file's sample. Null where the files are laid out in another way. */
export function sampleLeaves(files: ArrayFile[], sheets: LabelSheet[], notes: Notes): Leaf[] | null {
  const { layout, x, y, sampleAxis } = notes.options;
  const isKnown = layout === "files" || files.every(({ sides }) => sides);
  const hasLists = files.some(({ leaves }) =>
    leaves.some((leaf) => listLength(leaf) > 1 && (holdsLabels(leaf) || leaf.path === y)),
  );
  if (!isKnown && (layout || sampleAxis || files.length < PROBED || hasLists)) return null;
  const leaves = x === undefined ? files.flatMap((file) => mainLeaf(file) ?? []) : findVariables(files, x, "x");
  if (leaves.length < Math.max(1, files.length / 2)) return null;
  if (!isKnown) {
    const shapes = leaves.map((leaf) => squeezed(axesOf(leaf)));
    const fields = variableFields(leaves);
    if (!leaves.every(holdsOneSample) || !areSampleFiles(listingOf(leaves, sheets), shapes, notes, fields)) return null;
  }
  notes.reading.sample = {
    words: "a whole file",
    alternatives: [{ words: "a row of a file", options: { layout: "rows" } }],
  };
  checkOneSize(leaves, notes);
  if (!layout) notes.guesses.push("Each file holds one sample.");
  notes.options.layout = "files";
  return leaves;
}
