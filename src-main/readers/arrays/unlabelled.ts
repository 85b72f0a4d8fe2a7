/** Labels that are no variable of their own: a column of the matrix, or the names of files and folders. */
import { LIMITS } from "../../base/limits.ts";
import { listed, quoted } from "../../base/words.ts";
import type { NumericArray } from "../../formats/arrays/values.ts";
import type { Notes } from "../assemble.ts";
import { classFolders } from "../parts.ts";
import { couldBeSamples, holdsLabels } from "./companions.ts";
import type { ArrayFile, Leaf } from "./leaves.ts";
import { coreName, coreWords, isLabelName, listLength } from "./lists.ts";
import type { Pair } from "./pairing.ts";
import { axesOf, type Stack, stackOf } from "./stack.ts";

const MOST_FACTS = 16;

/** Where a file is one matrix whose last or first column holds classes, offers the two as variables of their own. */
export function splitLabelColumn(file: ArrayFile): void {
  const [leaf, ...others] = file.leaves.filter(couldBeSamples);
  if (!leaf || others.length > 0 || leaf.value.kind !== "numeric" || leaf.value.shape.length !== 2) return;
  const { value, path } = leaf;
  const [rows, columns] = value.shape;
  if (rows < 8 || rows > LIMITS.items.most || value.type.startsWith("sparse") || value.imaginary) return;
  const holdsClasses = (column: number): boolean => {
    const distinct = [...new Set(columnOf(value, column).data)];
    return distinct.length >= 2 && distinct.length <= Math.min(rows / 4, 50) && distinct.every(Number.isInteger);
  };
  // In a matrix of counts or grey levels, the neighbours look just the same.
  const isLast = holdsClasses(columns - 1) && !holdsClasses(columns - 2);
  if (!isLast && !(holdsClasses(0) && !holdsClasses(1))) return;
  const [rest, own] = isLast ? ["1:end-1", "end"] : ["2:end", "1"];
  const label = isLast ? columns - 1 : 0;
  const classes = columnOf(value, label);
  file.leaves = [
    ...file.leaves.filter((other) => other !== leaf),
    { ...leaf, path: `${path}(:,${rest})`, value: withoutColumn(value, label) },
    { ...leaf, path: `${path}(:,${own})`, value: classes },
  ];
}

/** A few facts about each trial, such as MNE's `events` or FieldTrip's `trialinfo`, as one variable for each column. */
export function splitTrialFacts(leaf: Leaf): Leaf[] {
  const { value, path } = leaf;
  if (value.kind !== "numeric" || value.shape.length !== 2 || value.type.startsWith("sparse")) return [leaf];
  const [rows, columns] = value.shape;
  const isNamed = /(^|\.)(events|trialinfo)$/i.test(path) || (isLabelName(leaf) && !/\d$/.test(path));
  if (!isNamed || columns < 2 || columns > MOST_FACTS || rows <= columns || listLength(leaf) > 0) return [leaf];
  return Array.from({ length: columns }, (_, column) => ({
    ...leaf,
    path: `${path}(:,${column + 1})`,
    value: columnOf(value, column),
  }));
}

function columnOf(matrix: NumericArray, column: number): NumericArray {
  const { data, order } = matrix;
  const [rows, columns] = matrix.shape;
  const [first, step] = order === "F" ? [column * rows, 1] : [column, columns];
  return { ...matrix, shape: [rows, 1], data: data.subarray(0, rows).map((_, row) => data[first + row * step]) };
}

/** Drops the first or the last column in place, since a copy would double a large matrix's memory. */
function withoutColumn(matrix: NumericArray, column: number): NumericArray {
  const { data, order } = matrix;
  const [rows, columns] = matrix.shape;
  const [from, width] = [column === 0 ? 1 : 0, columns - 1];
  if (order === "F")
    return { ...matrix, shape: [rows, width], data: data.subarray(from * rows, (from + width) * rows) };
  for (let row = 0; row < rows; row++) data.copyWithin(row * width, row * columns + from, row * columns + from + width);
  return { ...matrix, shape: [rows, width], data: data.subarray(0, rows * width) };
}

/** Whether any variable is, or may be, labels. */
export function mentionsLabels(files: ArrayFile[]): boolean {
  return files.some(({ leaves }) => leaves.some((leaf) => holdsLabels(leaf) || leaf.value.kind === "unreadable"));
}

/** The stacks of trials in a file that has one for each class, such as `left` and `right`. Else none. */
export function classVariables({ leaves }: ArrayFile): Leaf[] {
  const stacks = leaves.filter((leaf) => leaf.value.kind === "numeric" && axesOf(leaf).length === 3 && !leaf.part);
  const shapes = stacks.map(axesOf);
  const varying = [0, 1, 2].filter((axis) => shapes.some((shape) => shape[axis] !== shapes[0][axis]));
  const areNamedApart = new Set(stacks.map(({ path }) => coreName(path))).size === stacks.length;
  return stacks.length > 1 &&
    varying.length <= 1 &&
    areNamedApart &&
    !stacks.some(({ path }) => /^(x|data)$/i.test(path))
    ? stacks
    : [];
}

/** Class folders with one sample a file, or one file or variable a class. Null where the names make no classes. */
export function labelByNames(pairs: Pair[], notes: Notes): { stack: Stack; label: string }[] | null {
  const leaves = pairs.map(({ samples }) => samples);
  const folders = classFolders(leaves.map(({ file }) => file.steps));
  const stemOf = ({ file }: Leaf): string =>
    file.steps[file.steps.length - 1].replace(/\.[^.]*$/, "").replace(/^(train|test)[ _-]|[ _-](train|test)$/i, "");
  const source = folders ? "folder" : leaves.every(({ file }) => file === leaves[0].file) ? "variable" : "file";
  const labels = leaves.map(
    (leaf, at) => ({ folder: folders?.[at] ?? "", file: stemOf(leaf), variable: leaf.path })[source],
  );
  const classes = [...new Set(labels)];
  if (classes.length < 2 || classes.some((name) => coreWords(name).length === 0)) return null;
  notes.warnings.push(
    `No variable holds labels, so each ${source} is taken as one class: ${listed(classes.map(quoted))}.`,
  );

  const shapes = leaves.map(axesOf);
  const isOneSample = (shape: number[]): boolean => shape.length <= 2 || (shape.length === 3 && shape[2] === 3);
  if (folders && leaves.length > classes.length && !notes.options.sampleAxis && shapes.every(isOneSample)) {
    notes.guesses.push("Each file holds one sample.");
    return leaves.map((leaf, at) => ({ stack: stackOf(leaf, null), label: labels[at] }));
  }
  const varying = shapes[0].findIndex((length, axis) => shapes.some((shape) => shape[axis] !== length));
  const usual = leaves[0].file.format.startsWith("MAT") && shapes[0].length > 2 ? shapes[0].length - 1 : 0;
  const axis = (notes.options.sampleAxis ?? (varying < 0 ? usual : varying) + 1) - 1;
  if (shapes.some((shape) => axis >= shape.length)) return null;
  if (!notes.options.sampleAxis) notes.guesses.push(`Axis ${axis + 1} counts the samples.`);
  notes.options.sampleAxis = axis + 1;
  return leaves.map((leaf, at) => ({ stack: stackOf(leaf, axis), label: labels[at] }));
}
