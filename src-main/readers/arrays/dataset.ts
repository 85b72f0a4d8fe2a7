import { UserError } from "../../../native-workers/errors.ts";
import { assemble, isSubjectName, type LabelledRun, type Notes } from "../assemble.ts";
import type { Filled } from "../fill.ts";
import type { LabelledData, Preparation, Progress } from "../types.ts";
import { listed } from "../wording.ts";
import { findMontage, trialAxes } from "./channels.ts";
import { closest, couldBeSamples, describeHoldings, findVariables } from "./companions.ts";
import { type Form, formOf, runOfStack } from "./form.ts";
import { describeValue, valueCount } from "./leaves.ts";
import { coreWords, isGroupName, listLength, listOf } from "./lists.ts";
import { type ArrayFile, type Leaf, nameOfLeaf } from "./open.ts";
import { chooseAxes, lacksLabels, looseLeaves, type Pair, pairVariables } from "./pairing.ts";
import { axesOf, type Stack, stackOf } from "./stack.ts";
import { labelByNames, mentionsLabels, splitLabelColumn } from "./unlabelled.ts";

/** What each variable is used as, for the preview. */
export type Uses = Map<Leaf, string>;

type Labelled = Pair & { stack: Stack; texts: (string | null)[] };

export function readArrays(files: ArrayFile[], uses: Uses, notes: Notes, progress: Progress): LabelledData {
  const pairs = findLabelled(files, uses, notes);
  const { stack } = pairs.find(({ isTest }) => !isTest) ?? pairs[0];
  const form = formOf(stack.shapeOf(0), stack.type, notes.options, nameOfLeaf(stack.leaf));
  notes.guesses.push(...form.guesses);
  const options = { ...notes.options };
  const runs = pairs.map((pair): LabelledRun => ({
    ...runOfStack(pair.stack, form, options),
    labels: pair.texts,
    groups: groupsOf(pair, files, options.group, uses, notes),
    isTest: () => pair.isTest,
  }));
  if (stack.shapeOf(0).length === 1 && !options.size && !options.transpose) notes.options.shape = form.shape;
  const loose = looseLeaves(
    files,
    pairs.map(({ samples }) => samples),
  );
  const described = describeSamples(stack, form, loose, uses, notes);
  checkSameChannels(pairs, loose, notes);
  notes.warnings.push(...unreadNotices(files, pairs, uses, options.x !== undefined));
  const describe = (filled: Filled): typeof described => ({
    ...described,
    ...(form.isPicture && whiteOf(filled, stack.type)),
  });
  return assemble(runs, describe, form.shape, notes, progress);
}

function findLabelled(files: ArrayFile[], uses: Uses, notes: Notes): Labelled[] {
  const { x, y } = notes.options;
  if (`${x}${y}`.includes("(:,")) files.forEach(splitLabelColumn);
  let pairs = pairVariables(files, notes);
  if (pairs.length === 0) {
    const subject = `${listed(
      files.map(({ name }) => name),
      3,
    )}: no samples found, which would be numbers on two axes or more.`;
    throw new UserError(`${subject} ${describeHoldings(files)}`, "bad-input", "x");
  }
  if (pairs.every(({ labels }) => !labels) && !mentionsLabels(files)) {
    const inFolders = files.some(({ steps }) => steps.length > 1) && files.length > 3;
    if (!inFolders && x === undefined) files.forEach(splitLabelColumn);
    pairs = pairVariables(files, notes);
    const named = pairs.every(({ labels }) => !labels) ? labelByNames(pairs, notes) : null;
    for (const { samples } of named ? pairs : []) uses.set(samples, "samples");
    if (named)
      return named.map(({ stack, label }, at) => ({ ...pairs[at], stack, texts: new Array(stack.count).fill(label) }));
  }
  for (const { samples, labels, isTest } of pairs) {
    uses.set(samples, isTest ? "test samples" : "samples");
    if (labels) uses.set(labels, isTest ? "test labels" : "labels");
  }
  const kept = pairs.filter((pair) => pair.labels || !mayBeLeftOut(pair, pairs, files, uses, notes));
  const axes = chooseAxes(kept, files, notes.options.sampleAxis);
  spellOut(kept, axes, notes);
  return kept.map((pair, at) => ({
    ...pair,
    stack: stackOf(pair.samples, axes[at]),
    texts: (pair.labels && listOf(pair.labels)) ?? [],
  }));
}

/** Test samples often come without labels, and a folder may hold arrays of another kind. */
function mayBeLeftOut(pair: Pair, pairs: Pair[], files: ArrayFile[], uses: Uses, notes: Notes): boolean {
  const labelled = pairs.filter(({ labels }) => labels).map(({ samples }) => samples);
  const isAlike = (other: Leaf): boolean => axesOf(other).length === axesOf(pair.samples).length;
  const hasLabels = !lacksLabels(pair, files).message.includes("no labels go with it");
  if (labelled.length === 0 || hasLabels || (!pair.isTest && labelled.some(isAlike))) return false;
  uses.delete(pair.samples);
  const cure = pair.isTest ? " A trained model can classify it." : "";
  notes.warnings.push(`${nameOfLeaf(pair.samples)} has no labels, so it is left out.${cure}`);
  return true;
}

/** Says what was guessed, and puts it in the options wherever one name serves for all files. */
function spellOut(pairs: Pair[], axes: number[], notes: Notes): void {
  const { options } = notes;
  const [train, test] = [false, true].map((isTest) => pairs.filter((pair) => pair.isTest === isTest));
  const pathsOf = (side: Pair[], key: "samples" | "labels"): string[] => [
    ...new Set(side.map((pair) => pair[key]?.path ?? "")),
  ];
  const [x, y, xTest, yTest] = [train, test].flatMap((side) => [pathsOf(side, "samples"), pathsOf(side, "labels")]);
  if (!options.x || !options.y)
    notes.guesses.push(`The samples are in ${listed(x, 3)}, and their labels in ${listed(y, 3)}.`);
  if (test.length > 0 && !options.xTest) {
    notes.guesses.push(
      `The test part is ${listed(
        test.map(({ samples }) => nameOfLeaf(samples)),
        3,
      )}.`,
    );
  }
  if (new Set(axes).size === 1 && pairs.every(({ samples }) => samples.value.kind === "numeric")) {
    if (!options.sampleAxis) notes.guesses.push(`Axis ${axes[0] + 1} counts the samples.`);
    options.sampleAxis = axes[0] + 1;
  }
  if ([x, y, xTest, yTest].some((paths) => paths.length > 1)) return;
  const isByFile = xTest[0] === x[0];
  Object.assign(options, { x: x[0], y: y[0] }, test.length > 0 && !isByFile && { xTest: xTest[0] });
  if (test.length > 0 && yTest[0] !== y[0]) options.yTest = yTest[0];
}

function groupsOf(
  pair: Labelled,
  files: ArrayFile[],
  wanted: string | undefined,
  uses: Uses,
  notes: Notes,
): string[] | null {
  const { samples, stack } = pair;
  if (wanted === "none") return null;
  if (wanted === "file") return new Array<string>(stack.count).fill(samples.file.name);
  const core = (leaf: Leaf): string => coreWords(leaf.path.replace(/[{(]\d+[})]/g, "")).join();
  const hasSubject = pair.companions.some((leaf) => isSubjectName(leaf.path));
  const named =
    wanted === undefined || (wanted === "subject" && hasSubject) ? null : findVariables(files, wanted, "group");
  const isMeant = (leaf: Leaf): boolean => (named ? core(leaf) === core(named[0]) : isGroupName(leaf));
  const fits = (leaf: Leaf): boolean => leaf !== pair.labels && [stack.count, 1].includes(listLength(leaf));
  const source = closest(
    samples,
    pair.companions.filter((leaf) => isMeant(leaf) && fits(leaf)),
  ).at(0);
  const list = (source && listOf(source)) ?? [];
  if (!source || list.length === 0) {
    if (!named || pair.isTest) return null;
    const problem = `${wanted} (${describeValue(named[0].value)}) does not give a group for each of its ${stack.count} samples.`;
    throw new UserError(`${nameOfLeaf(samples)}: ${problem} Name another variable, or "file".`, "bad-input", "group");
  }
  const groups = Array.from({ length: stack.count }, (_, index) => list[index % list.length] ?? "unknown");
  if (wanted === undefined) {
    const size = new Set(groups).size;
    if (size === groups.length || (size === 1 && files.length === 1 && !pair.isTest)) return null;
    notes.guesses.push(`Samples that agree in ${source.path} form a group, which folds keep together.`);
    if (!pair.isTest) notes.options.group = source.path;
  }
  uses.set(source, "groups");
  return groups;
}

function describeSamples(
  stack: Stack,
  form: Form,
  loose: Leaf[],
  uses: Uses,
  notes: Notes,
): Omit<Preparation, "options" | "shape"> {
  const montage = form.keepsAxes ? findMontage(stack, loose, notes.options) : {};
  const { channels, rate } = montage;
  const trial = trialAxes(stack, form.shape, montage);
  const [rows, columns] = trial ?? [{ label: "Row" }, { label: "Column" }];
  if (channels) {
    uses.set(channels.source, "channel names");
    notes.guesses.push(
      `${channels.source.path} names the channels, which are the ${channels.axis ? "columns" : "rows"}.`,
    );
    if (channels.axis === 1) notes.guesses.push("Covariance and spectrum features need channels as rows: --transpose.");
  }
  if (rate?.source) {
    uses.set(rate.source, "sampling rate");
    notes.guesses.push(`The sampling rate is ${rate.value} Hz, from ${rate.source.path}.`);
    notes.options.samplingRate = rate.value;
  }
  const hints = {
    kind: form.isPicture && !trial ? ("image" as const) : ("array" as const),
    ...(form.planes && { planes: form.planes }),
    ...(rate && columns.label === "Time" && { rate: rate.value }),
  };
  return { kind: "array", hints, rows, columns, array: { sample: stack.shapeOf(0) } };
}

/** Trials from several files line up only if their channels do. */
function checkSameChannels(pairs: Labelled[], loose: Leaf[], notes: Notes): void {
  const named = pairs.flatMap(({ stack }) => findMontage(stack, loose, notes.options).channels ?? []);
  const odd = named.find(({ names }) => names.join().toLowerCase() !== named[0].names.join().toLowerCase());
  if (!odd) return;
  const problem = `${odd.source.file.name} has other channels than ${named[0].source.file.name}, or another order.`;
  throw new UserError(`${problem} Save all with the same channels in the same order.`);
}

/** The value of white, so that a picture file can be put on this array's scale. 255 goes without saying. */
function whiteOf({ lowest, highest }: Filled, type: string): { white?: number } {
  if (lowest >= 0 && highest <= 1) return { white: 1 };
  return type === "uint16" && highest > 255 ? { white: 65535 } : {};
}

function unreadNotices(files: ArrayFile[], pairs: Pair[], uses: Uses, isNamed: boolean): string[] {
  const leaves = files.flatMap((file) => file.leaves);
  const unreadable = leaves.flatMap((leaf) =>
    leaf.value.kind === "unreadable"
      ? [`${nameOfLeaf(leaf)} is a ${leaf.value.what}, and is not read. ${leaf.value.cure}`]
      : [],
  );
  const unused = files.filter((file) => !file.leaves.some((leaf) => uses.has(leaf))).map(({ name }) => name);
  const isRival = (leaf: Leaf): boolean =>
    couldBeSamples(leaf) &&
    !uses.has(leaf) &&
    !/[{(]/.test(leaf.path) &&
    4 * valueCount(leaf.value) > valueCount(pairs[0].samples.value);
  const rivals = isNamed ? [] : leaves.filter(isRival).map(({ path }) => path);
  return [
    ...unreadable.slice(0, 5),
    ...(unused.length > 0 ? [`Nothing is used from ${listed(unused)}.`] : []),
    ...(rivals.length > 0
      ? [`Not read: ${listed([...new Set(rivals)])}. To use one as the samples, name it with --x.`]
      : []),
  ];
}
