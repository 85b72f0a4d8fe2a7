/** Samples whose labels are a variable. */
import { listed } from "../../base/words.ts";
import type { Texts } from "../../data/labels.ts";
import type { Notes } from "../assemble.ts";
import { MOST_ALTERNATIVES } from "../labels/fields.ts";
import type { Facts } from "../labels/runs.ts";
import { idFields } from "./groups.ts";
import { type ArrayFile, type Leaf, nameOfLeaf } from "./leaves.ts";
import { isGroupName, listLength, listOf, recurs } from "./lists.ts";
import { intendedLabels, type Pair } from "./pairing.ts";
import { chooseAxes } from "./sample-axis.ts";
import { axesOf, type Stack, stackOf } from "./stack.ts";

interface Labelled extends Pair {
  stack: Stack;
  /** Each sample's label, where a variable holds them. */
  texts: Texts | null;
}

export interface Found {
  pairs: Labelled[];
  facts: Facts;
}

export function labelledWithin(all: Pair[], files: ArrayFile[], notes: Notes): Found {
  const pairs = withoutStrays(all, notes.warnings);
  const axes = chooseAxes(pairs, files, notes.options.sampleAxis);
  spellOut(pairs, axes, notes);
  const labelled = pairs.map((pair, at) => ({
    ...pair,
    stack: stackOf(pair.samples, axes[at]),
    texts: (pair.labels && listOf(pair.labels)) ?? [],
  }));
  const [{ samples, labels, companions, stack }] = labelled;
  describeSamples([samples], axes[0], notes);
  const isRival = (leaf: Leaf): boolean =>
    leaf !== labels &&
    listLength(leaf) === stack.count &&
    !isGroupName(leaf) &&
    !leaf.path.includes("{") &&
    recurs(leaf);
  const alternatives = companions
    .filter(isRival)
    .map(({ path }) => ({ words: `its entry in ${path}`, options: { y: path } }));
  notes.reading.label = {
    words: `its entry in ${labels?.path}`,
    alternatives: alternatives.slice(0, MOST_ALTERNATIVES),
  };
  return { pairs: labelled, facts: { ofSamples: idFields(labelled) } };
}

export function describeSamples(leaves: Leaf[], axis: number, { reading }: Notes): void {
  const [{ value }] = leaves;
  const where = listed([...new Set(leaves.map(({ path }) => path))], 2);
  const slice = axesOf(leaves[0]).length === 2 ? ["a row", "a column"][axis] : `a slice along axis ${axis + 1}`;
  const alternatives =
    leaves.length > 2 && axesOf(leaves[0]).length === 2
      ? [{ words: "a whole file", options: { layout: "files" as const } }]
      : [];
  reading.sample = { words: `${value.kind === "pieces" ? "a matrix" : slice} of ${where}`, alternatives };
}

/** Test samples often come without labels, and a folder may hold arrays of another kind. Any other lack is a fault. */
function withoutStrays(pairs: Pair[], warnings: string[]): Pair[] {
  const ranks = new Set(pairs.flatMap(({ samples, labels }) => (labels ? [axesOf(samples).length] : [])));
  return pairs.filter((pair) => {
    const isLikeOthers = !pair.isTest && ranks.has(axesOf(pair.samples).length);
    if (ranks.size === 0 || intendedLabels(pair) || isLikeOthers) return true;
    const cure = pair.isTest ? " A trained model can classify it." : "";
    warnings.push(`${nameOfLeaf(pair.samples)} has no labels, so it is left out.${cure}`);
    return false;
  });
}

/** Says what was guessed, and puts it in the options wherever one name serves for all files. */
function spellOut(pairs: Pair[], axes: number[], { options, guesses }: Notes): void {
  const [train, test] = [false, true].map((isTest) => pairs.filter((pair) => pair.isTest === isTest));
  const pathsOf = (leaves: (Leaf | null)[]): string[] => [...new Set(leaves.map((leaf) => leaf?.path ?? ""))];
  const [x, xTest] = [train, test].map((side) => pathsOf(side.map(({ samples }) => samples)));
  const [y, yTest] = [train, test].map((side) => pathsOf(side.map(({ labels }) => labels)));
  const testNames = test.map(({ samples }) => nameOfLeaf(samples));
  if (!options.x || !options.y) guesses.push(`The samples are in ${listed(x, 3)}, their labels in ${listed(y, 3)}.`);
  if (test.length > 0 && !options.xTest) guesses.push(`The test part is ${listed(testNames, 3)}.`);
  if (new Set(axes).size === 1 && pairs.every(({ samples }) => samples.value.kind === "numeric")) {
    if (!options.sampleAxis) guesses.push(`Axis ${axes[0] + 1} counts the samples.`);
    options.sampleAxis = axes[0] + 1;
  }
  if (train.length === 0 || [x, y, xTest, yTest].some((paths) => paths.length > 1)) return;
  [options.x, options.y] = [x[0], y[0]];
  // Where the names are the same, the files' names tell the parts apart.
  if (test.length > 0 && xTest[0] !== x[0]) options.xTest = xTest[0];
  if (test.length > 0 && yTest[0] !== y[0]) options.yTest = yTest[0];
}
