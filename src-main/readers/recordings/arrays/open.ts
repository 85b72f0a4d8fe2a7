/** A file of arrays as a recording. */
import { greatest } from "d3-array";
import { UserError } from "../../../../native-workers/base/errors.ts";
import { listed } from "../../../base/words.ts";
import { givenOptions, type ReadOptions } from "../../../data/read-options.ts";
import type { SourceKind } from "../../../data/types.ts";
import { isArrayFile, peekArrayFile, readArrayFile } from "../../../formats/arrays/formats.ts";
import { type InputFile, nameOf, stemOf } from "../../../formats/bytes/files.ts";
import type { Decoded, Opening, RecordingFile } from "../../../formats/recordings/types.ts";
import { type ArrayFile, type Leaf, squeezed, valueCount, walk } from "../../arrays/leaves.ts";
import { isLabelName } from "../../arrays/lists.ts";
import type { Notes } from "../../assemble.ts";
import { statedRate } from "./channels.ts";
import { readContinuous } from "./continuous.ts";
import { findEvents, UNNAMED } from "./events.ts";
import { readTrials } from "./trials.ts";
import {
  findLeaf,
  isNumeric,
  leavesAround,
  lengthOf,
  type NumericLeaf,
  ownName,
  requireLeaf,
  runOf,
} from "./variables.ts";

/** The name of a file that holds the events or the labels of another. */
const COMPANION = /(^|[-_. ])(y|labels?|events?|markers?|mrk|onsets?|triggers?|groups?|mnt)$/i;
const EVENTS_FILE = /(events|markers|onsets|triggers)$/i;
/** Samples. Events that follow each other faster than this, on average, are more likely the labels of rows. */
const FEWEST_BETWEEN = 20;
/** A signal has at least this many samples for each of its channels. */
const LONG = 100;

export function holdsSignal(file: InputFile): boolean {
  return isArrayFile(file) && !COMPANION.test(stemOf(file));
}

async function leavesIn(input: InputFile, read: typeof readArrayFile): Promise<Leaf[]> {
  const content = await read(input, nameOf(input));
  const file: ArrayFile = { name: nameOf(input), steps: [], format: content?.format ?? "", leaves: [] };
  // An NPY's variable is named after its file, and run1_events holds what events would.
  const pathOf = (path: string): string => (file.format === "NPY" ? (COMPANION.exec(path)?.[2] ?? path) : path);
  for (const [path, value] of walk(content?.variables ?? new Map()))
    file.leaves.push({ file, path: pathOf(path), value, part: null });
  return file.leaves;
}

function couldBeSignal({ value }: Leaf): boolean {
  return (
    value.kind === "pieces" ||
    (value.kind === "numeric" && value.shape.length <= 3 && value.data.length > 1 && !value.imaginary)
  );
}

/** The same variable of every run. */
function runsOf(signal: Leaf, leaves: Leaf[]): Leaf[] {
  const pathIn = (leaf: Leaf): string => leaf.path.replace(/[{(]\d+[})]\./, ".");
  return runOf(signal) ? leaves.filter((leaf) => runOf(leaf) && pathIn(leaf) === pathIn(signal)) : [signal];
}

/** The runs of a struct array also appear side by side, as trials would, but they mark trials of their own. */
function candidatesIn(leaves: Leaf[]): Leaf[] {
  const marksTrials = ({ path }: Leaf): boolean =>
    !path.endsWith(".trial") && leaves.some((leaf) => leaf.path === path.replace(/[^.]*$/, "trial"));
  return leaves.filter((leaf) => couldBeSignal(leaf) && !(leaf.value.kind === "pieces" && marksTrials(leaf)));
}

/** The array that is named, or else the largest. */
function findSignal(leaves: Leaf[], wanted: string | undefined, file: string): Leaf | undefined {
  const candidates = candidatesIn(leaves);
  return wanted ? requireLeaf(candidates, wanted, file, "x") : greatest(candidates, ({ value }) => valueCount(value));
}

function isContinuous(signal: Leaf): boolean {
  return isNumeric(signal) && signal.value.shape.length <= 2;
}

/** FieldTrip's trials, with nothing in or beside the file to label them as arrays. */
function areBareTrials(signal: Leaf, count: number, around: Leaf[], files: InputFile[]): boolean {
  const isFact = (leaf: Leaf): boolean =>
    ownName(leaf) === "trialinfo" ||
    (lengthOf(leaf) === count && ownName(leaf) !== "label" && !leaf.path.includes(".cfg."));
  return (
    ownName(signal) === "trial" &&
    !around.some(isFact) &&
    !files.some((file) => isArrayFile(file) && !holdsSignal(file))
  );
}

/**
 * A long signal with a few named events, or with a file of them. Labels for its rows or columns make it a matrix of
 * samples, unless trials are marked too; and ready-cut trials beside it are samples as they are.
 */
function hasEvents(signal: NumericLeaf, around: Leaf[], rate: number, files: InputFile[]): boolean {
  const { shape } = signal.value;
  const samples = Math.max(...shape);
  const labelsAxis = (leaf: Leaf): boolean => isLabelName(leaf) && isNumeric(leaf) && shape.includes(lengthOf(leaf));
  const marksTrials = (leaf: Leaf): boolean => /^(trial|pos)$/.test(ownName(leaf));
  const holdsTrials = (leaf: Leaf): boolean => isNumeric(leaf) && squeezed(leaf.value.shape).length > 2;
  if (samples <= 2 * rate || around.some(holdsTrials) || (around.some(labelsAxis) && !around.some(marksTrials)))
    return false;
  if (files.some((file) => EVENTS_FILE.test(stemOf(file)))) return true;
  const events = findEvents(around, { file: "", samples, rate, base: 0 }, {})?.events ?? [];
  return events.length * FEWEST_BETWEEN <= samples && events.some(({ name }) => name !== UNNAMED);
}

/** Whether arrays are to be read as recordings: on the user's word, or since they cannot be samples as they are. */
export async function areRecordings(files: InputFile[], options: ReadOptions, trained?: SourceKind): Promise<boolean> {
  const first = files.find(holdsSignal);
  if (!first || trained) return first !== undefined && trained === "recording";
  const uses = givenOptions(options).flatMap(({ kinds }) => (kinds ? [kinds] : []));
  if (uses.some((kinds) => kinds.length === 1 && kinds[0] === "recording")) return true;
  if (uses.some((kinds) => !kinds.includes("recording"))) return false;
  const leaves = await leavesIn(first, peekArrayFile);
  const signal = options.x ? findLeaf(candidatesIn(leaves), options.x) : findSignal(leaves, undefined, "");
  return (signal ? runsOf(signal, leaves) : []).some((run) => {
    const around = leavesAround(run, leaves);
    const rate = statedRate(around) ?? options.sourceRate;
    if (!rate) return false;
    if (run.value.kind === "pieces") return !options.y && areBareTrials(run, run.value.pieces.length, around, files);
    return isNumeric(run) && isContinuous(run) && hasEvents(run, around, rate, files);
  });
}

/** Offers arrays that state a rate, or were given one, as recordings. So too a long signal that made no samples. */
export function offerAsRecording(files: ArrayFile[], { options, reading }: Notes): void {
  const leaves = files.at(0)?.leaves ?? [];
  const isLong = (leaf: Leaf): boolean =>
    isNumeric(leaf) && Math.max(...leaf.value.shape) ** 2 > LONG * valueCount(leaf.value);
  if (!(statedRate(leaves) ?? options.sourceRate) && (reading.label?.words || !leaves.some(isLong))) return;
  reading.sample ??= { words: "", alternatives: [] };
  reading.sample.alternatives.push({
    words: "a trial, filtered and cut from a recording",
    options: { asRecording: true },
  });
}

/** The files of events or labels that were given with it: the only ones, or those whose names begin as its own does. */
function companionsOf({ file, others }: RecordingFile): InputFile[] {
  const companions = others.filter((other) => isArrayFile(other) && !holdsSignal(other));
  const startOf = (other: InputFile): string => stemOf(other).replace(COMPANION, "");
  return companions.filter((other) => stemOf(file).startsWith(startOf(other)));
}

export async function readArrayRecording(source: Opening): Promise<Decoded> {
  const { file, name, options, warnings } = source;
  const [own, ...beside] = await Promise.all(
    [file, ...companionsOf(source)].map((each) => leavesIn(each, readArrayFile)),
  );
  const leaves = [own, ...beside].flat();
  const signal = findSignal(own, options.x, name);
  if (!signal) throw new UserError(`${name} holds no array that could be a signal. Give the file with the samples.`);
  const runs = runsOf(signal, own)
    .filter(isNumeric)
    .filter((run) => run.value.data.length > 0);
  const content = isContinuous(signal) ? readContinuous(source, runs, leaves) : readTrials(source, signal, leaves);
  const isRival = (leaf: Leaf): boolean =>
    isNumeric(leaf) &&
    !runs.includes(leaf) &&
    !leaf.path.startsWith(signal.path) &&
    4 * valueCount(leaf.value) > valueCount(signal.value) &&
    lengthOf(leaf) === 0;
  const rivals = options.x ? [] : own.filter(isRival).map(({ path }) => path);
  if (rivals.length > 0)
    warnings.push(`${name}: ${listed(rivals)} went unused. To read one in place of ${signal.path}, give --x.`);
  return content;
}
