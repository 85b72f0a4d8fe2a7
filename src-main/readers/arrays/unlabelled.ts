/** Labels that are no variable of their own: a column of the matrix, or the names of variables. */
import { LIMITS } from "../../base/limits.ts";
import { type NumericArray, stridesOf } from "../../formats/arrays/values.ts";
import { couldBeSamples, holdsLabels } from "./companions.ts";
import type { ArrayFile, Leaf } from "./leaves.ts";
import { coreName, isLabelName, listLength } from "./lists.ts";
import { axesOf } from "./stack.ts";

const MOST_FACTS = 16;
/** More matrices than this in a cell array are trials. */
const MOST_CLASS_CELLS = 6;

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
  const { data, shape } = matrix;
  const [down, across] = stridesOf(matrix);
  const values = data.subarray(0, shape[0]).map((_, row) => data[row * down + column * across]);
  return { ...matrix, shape: [shape[0], 1], data: values };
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

/** The few cells of a list that each hold many samples: a list of matrices, or a matrix of rows in unequal numbers. */
function classCells(leaves: Leaf[]): Leaf[] {
  const cells = leaves.filter(({ path }) => /^[^{]+\{\d+\}$/.test(path));
  const shapes = cells.map(axesOf);
  const areRows =
    shapes.every((shape) => shape.length === 2 && shape[1] === shapes[0][1]) && new Set(shapes.map(String)).size > 1;
  return cells.every(({ value }) => value.kind === "pieces") || (areRows && cells.length <= MOST_CLASS_CELLS)
    ? cells
    : [];
}

/** The stacks of trials in a file that has one for each class, such as `left` and `right`. Else none. */
export function classVariables({ leaves }: ArrayFile): Leaf[] {
  const cells = classCells(leaves);
  if (cells.length > 1) return cells;
  const stacks = leaves.filter((leaf) => leaf.value.kind === "numeric" && axesOf(leaf).length === 3 && !leaf.part);
  const shapes = stacks.map(axesOf);
  const varying = [0, 1, 2].filter((axis) => shapes.some((shape) => shape[axis] !== shapes[0][axis]));
  const areNamedApart = new Set(stacks.map(({ path }) => coreName(path))).size === stacks.length;
  const hasPlainName = stacks.some(({ path }) => /^(x|data)$/i.test(path));
  return stacks.length > 1 && varying.length <= 1 && areNamedApart && !hasPlainName ? stacks : [];
}
