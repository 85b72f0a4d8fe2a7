import { UserError } from "../../../native-workers/base/errors.ts";
import { listed, namesOf } from "../../base/words.ts";
import { type Notes, startNotes } from "../assemble.ts";
import { chooseClass } from "../labels/choose-class.ts";
import { MOST_ALTERNATIVES } from "../labels/fields.ts";
import { fieldsOf } from "../labels/index.ts";
import type { Facts } from "../labels/runs.ts";
import { type Field, type LabelSheet, RANK, type Texts } from "../labels/types.ts";
import { heldOutPart } from "../parts.ts";
import { listingOf, sampleLeaves, variableFields } from "./by-file.ts";
import { cellFields } from "./cells.ts";
import { describeHoldings } from "./companions.ts";
import { idFields } from "./groups.ts";
import { type ArrayFile, type Leaf, nameOfLeaf } from "./leaves.ts";
import { isGroupName, listLength, listOf, recurs } from "./lists.ts";
import { intendedLabels, type Pair, pairVariables } from "./pairing.ts";
import { chooseAxes, unlabelledAxis } from "./sample-axis.ts";
import { axesOf, type Stack, stackOf } from "./stack.ts";
import { classVariables, mentionsLabels, splitLabelColumn } from "./unlabelled.ts";

/** What each variable is used as, for the preview. */
export type Uses = Map<Leaf, string>;

export interface Labelled extends Pair {
  stack: Stack;
  /** Each sample's label, where a variable holds them. */
  texts: Texts | null;
}

interface Found {
  pairs: Labelled[];
  facts: Facts;
}

/** The samples in these files, with their labels where a variable or a column holds them. */
export function findLabelled(files: ArrayFile[], sheets: LabelSheet[], notes: Notes): Found {
  const leaves = sampleLeaves(files, sheets, notes);
  if (leaves) return oneAFile(leaves, sheets, notes);
  const { options } = notes;
  if (options.layout) options.sampleAxis ??= options.layout === "rows" ? 1 : 2;
  const pairs = findPairs(files, notes);
  const isUnlabelled = options.label !== undefined || pairs.every(({ labels }) => !labels);
  return (isUnlabelled ? labelledOutside(pairs, files, sheets, notes) : null) ?? labelledWithin(pairs, files, notes);
}

function oneAFile(leaves: Leaf[], sheets: LabelSheet[], { options }: Notes): Found {
  const parts = listingOf(leaves, sheets).items.map(({ part }, at) => part ?? leaves[at].part);
  const held = heldOutPart(parts);
  const pairs = leaves.map((samples, at) => {
    const isTest = held !== null && parts[at] === held;
    return { samples, labels: null, rivals: [], companions: [], isTest, stack: stackOf(samples, null), texts: null };
  });
  options.label ??= options.y;
  return { pairs, facts: { ofRuns: variableFields(leaves.map(({ file }) => file)) } };
}

function findPairs(files: ArrayFile[], { options }: Notes): Pair[] {
  const isColumn = (name?: string): boolean =>
    name?.includes("(:,") === true && !files.some(({ leaves }) => leaves.some(({ path }) => path === name));
  if ([options.x, options.y].some(isColumn)) files.forEach(splitLabelColumn);
  let pairs = pairVariables(files, options);
  if (pairs.length === 0) {
    const problem = `${namesOf(files)}: no samples found, which would be numbers on two axes or more.`;
    throw new UserError(`${problem} ${describeHoldings(files)}`, "bad-input", "x");
  }
  const areOpen = (): boolean =>
    pairs.every(({ labels }) => !labels) && !mentionsLabels(files) && options.x === undefined;
  const inFolders = files.length > 3 && files.some(({ steps }) => steps.length > 1);
  if (areOpen() && !inFolders) {
    files.forEach(splitLabelColumn);
    pairs = pairVariables(files, options);
  }
  const stacks = areOpen() && pairs.length === 1 ? classVariables(pairs[0].samples.file) : [];
  return stacks.length > 0 ? stacks.map((samples) => ({ ...pairs[0], samples })) : pairs;
}

/** Classes from where the samples lie: their variable, cell, file or folder. Null where that gives none. */
function labelledOutside(pairs: Pair[], files: ArrayFile[], sheets: LabelSheet[], notes: Notes): Found | null {
  const leaves = pairs.map(({ samples }) => samples);
  const cells = leaves.length === 1 ? cellFields(leaves[0]) : [];
  const isOneFile = leaves.length > 1 && leaves.every(({ file, part }) => file === leaves[0].file && !part);
  const byVariable: Field = {
    keys: ["variable"],
    words: "its variable's name",
    values: leaves.map(({ path }) => path),
    asClass: RANK.folder,
  };
  const ofRuns = isOneFile ? [byVariable] : variableFields(leaves.map(({ file }) => file));
  const { label } = notes.options;
  if (
    label !== undefined &&
    files.some((file) => file.leaves.some((leaf) => leaf.path === label && listLength(leaf) > 1))
  )
    throw new UserError(
      `${label} is a variable of ${namesOf(files)}. Name it with --y, not --label.`,
      "bad-input",
      "label",
    );
  const isMeantWithin =
    label === undefined && mentionsLabels(files) && !ofRuns.some(({ asClass }) => asClass === RANK.stated);
  const fields = [...cells, ...(isMeantWithin ? [] : [...ofRuns, ...fieldsOf(listingOf(leaves, sheets), true)])];
  if (!chooseClass(fields, true, { ...startNotes(notes.options), reading: notes.reading }, namesOf(files))) return null;
  const axis = unlabelledAxis(leaves, notes);
  describeSamples(leaves, axis, notes);
  return {
    pairs: pairs.map((pair) => ({ ...pair, labels: null, stack: stackOf(pair.samples, axis), texts: null })),
    facts: { ofRuns, ofSamples: cells },
  };
}

function labelledWithin(all: Pair[], files: ArrayFile[], notes: Notes): Found {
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

function describeSamples(leaves: Leaf[], axis: number, { reading }: Notes): void {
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
