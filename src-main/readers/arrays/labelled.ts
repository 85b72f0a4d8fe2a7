import { UserError } from "../../../native-workers/base/errors.ts";
import { namesOf } from "../../base/words.ts";
import { type Notes, startNotes } from "../assemble.ts";
import { chooseClass } from "../labels/choose-class.ts";
import { fieldsOf } from "../labels/index.ts";
import { type Field, type LabelSheet, RANK } from "../labels/types.ts";
import { heldOutPart } from "../parts.ts";
import { listingOf, sampleLeaves, variableFields } from "./by-file.ts";
import { cellFields } from "./cells.ts";
import { describeHoldings } from "./companions.ts";
import { describeSamples, type Found, labelledWithin } from "./label-variables.ts";
import { type ArrayFile, type Leaf } from "./leaves.ts";
import { listLength } from "./lists.ts";
import { type Pair, pairVariables } from "./pairing.ts";
import { unlabelledAxis } from "./sample-axis.ts";
import { stackOf } from "./stack.ts";
import { classVariables, mentionsLabels, splitLabelColumn } from "./unlabelled.ts";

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
  return { pairs, facts: { ofRuns: variableFields(leaves) } };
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
  const ofRuns = isOneFile ? [byVariable] : variableFields(leaves);
  const { label } = notes.options;
  const isList = (leaf: Leaf): boolean => leaf.path === label && listLength(leaf) > 1;
  if (files.some((file) => file.leaves.some(isList))) {
    const message = `${label} is a variable of ${namesOf(files)}. Name it with --y, not --label.`;
    throw new UserError(message, "bad-input", "label");
  }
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
