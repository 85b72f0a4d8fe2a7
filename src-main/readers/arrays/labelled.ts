import { UserError } from "../../../native-workers/base/errors.ts";
import { listed, namesOf } from "../../base/words.ts";
import type { Notes } from "../assemble.ts";
import { describeHoldings } from "./companions.ts";
import { type ArrayFile, type Leaf, nameOfLeaf } from "./leaves.ts";
import { listOf } from "./lists.ts";
import { intendedLabels, type Pair, pairVariables } from "./pairing.ts";
import { chooseAxes } from "./sample-axis.ts";
import { axesOf, type Stack, stackOf } from "./stack.ts";
import { classVariables, labelByNames, mentionsLabels, splitLabelColumn } from "./unlabelled.ts";

/** What each variable is used as, for the preview. */
export type Uses = Map<Leaf, string>;

export interface Labelled extends Pair {
  stack: Stack;
  /** Each sample's label. */
  texts: (string | null)[];
}

/** The samples in these files with their labels: from a variable, a column, or the names of files and folders. */
export function findLabelled(files: ArrayFile[], uses: Uses, notes: Notes): Labelled[] {
  const { options } = notes;
  const isColumn = (name?: string): boolean =>
    name?.includes("(:,") === true && !files.some(({ leaves }) => leaves.some(({ path }) => path === name));
  if ([options.x, options.y].some(isColumn)) files.forEach(splitLabelColumn);
  let pairs = pairVariables(files, options);
  if (pairs.length === 0) {
    const problem = `${namesOf(files)}: no samples found, which would be numbers on two axes or more.`;
    throw new UserError(`${problem} ${describeHoldings(files)}`, "bad-input", "x");
  }
  const areUnlabelled = (): boolean => pairs.every(({ labels }) => !labels) && !mentionsLabels(files);
  const inFolders = files.length > 3 && files.some(({ steps }) => steps.length > 1);
  if (areUnlabelled() && !inFolders && options.x === undefined) {
    files.forEach(splitLabelColumn);
    pairs = pairVariables(files, options);
  }
  if (areUnlabelled() && pairs.length === 1 && options.x === undefined) {
    const stacks = classVariables(pairs[0].samples.file);
    if (stacks.length > 0) pairs = stacks.map((samples) => ({ ...pairs[0], samples }));
  }
  const named = areUnlabelled() ? labelByNames(pairs, notes) : null;
  if (!named) pairs = withoutStrays(pairs, notes.warnings);
  for (const { samples, labels, isTest } of pairs) {
    uses.set(samples, isTest ? "test samples" : "samples");
    if (labels) uses.set(labels, isTest ? "test labels" : "labels");
  }
  if (named) {
    return named.map(({ stack, label }, at) => ({
      ...pairs[at],
      stack,
      texts: new Array<string>(stack.count).fill(label),
    }));
  }
  const axes = chooseAxes(pairs, files, options.sampleAxis);
  spellOut(pairs, axes, notes);
  return pairs.map((pair, at) => ({
    ...pair,
    stack: stackOf(pair.samples, axes[at]),
    texts: (pair.labels && listOf(pair.labels)) ?? [],
  }));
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
