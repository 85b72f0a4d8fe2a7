/** A file of arrays as a recording. */
import { UserError } from "../../../../native-workers/base/errors.ts";
import { listed } from "../../../base/words.ts";
import { givenOptions, type ReadOptions } from "../../../data/read-options.ts";
import type { SourceKind } from "../../../data/types.ts";
import { isArrayFile, peekArrayFile, readArrayFile } from "../../../formats/arrays/formats.ts";
import { nameOf, stemOf } from "../../../formats/bytes/files.ts";
import type { InputFile } from "../../../formats/bytes/input-file.ts";
import type { Recording, RecordingFile } from "../../../formats/recordings/types.ts";
import { type ArrayFile, type Leaf, squeezed, valueCount, walk } from "../../arrays/leaves.ts";
import { readContinuous } from "./continuous.ts";
import { findEvents } from "./events.ts";
import { readTrials } from "./trials.ts";
import { findLeaf, isNumeric, leavesAround, lengthOf, ownName, requireLeaf, runOf, statedRate } from "./variables.ts";

/** The name of a file that holds the events or the labels of another. */
const COMPANION = /(^|[-_. ])(y|labels?|events?|markers?|mrk|onsets?|triggers?|groups?|mnt)$/i;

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

/** The largest array. The runs of a struct array also appear side by side, as trials would, but have events of their own. */
function findSignal(leaves: Leaf[], wanted: string | undefined, file: string): Leaf | undefined {
  const hasEvents = (path: string): boolean =>
    leaves.some((leaf) => leaf.path === path.replace(/\.[^.]*$/, ".trial") && leaf.path !== path);
  const candidates = leaves.filter(
    (leaf) => couldBeSignal(leaf) && !(leaf.value.kind === "pieces" && hasEvents(leaf.path)),
  );
  if (wanted) return findLeaf(candidates, wanted) ?? requireLeaf(candidates, wanted, file, "x");
  return candidates.toSorted((a, b) => valueCount(b.value) - valueCount(a.value)).at(0);
}

function isContinuous(signal: Leaf): boolean {
  return isNumeric(signal) && signal.value.shape.length <= 2;
}

/**
 * Whether arrays are to be read as recordings: on the user's word, or since they cannot be samples as they are. Those
 * are a signal with a rate and a list of events, and FieldTrip's trials with nothing to say of each.
 */
export async function areRecordings(files: InputFile[], options: ReadOptions, trained?: SourceKind): Promise<boolean> {
  const first = files.find(holdsSignal);
  if (!first) return false;
  if (trained && trained !== "recording") return false;
  const given = givenOptions(options);
  if (trained || given.some(({ kinds }) => kinds?.length === 1 && kinds[0] === "recording")) return true;
  if (given.some(({ kinds }) => kinds?.includes("recording") === false)) return false;
  const leaves = await leavesIn(first, peekArrayFile);
  const signal = findSignal(leaves, findLeaf(leaves.filter(couldBeSignal), options.x ?? "") && options.x, "");
  const around = signal ? leavesAround(signal, leaves) : [];
  const rate = statedRate(around) ?? options.sourceRate;
  if (!signal || !rate) return false;
  if (signal.value.kind === "pieces") {
    const count = signal.value.pieces.length;
    const isLabelled = options.y !== undefined || files.some((file) => !holdsSignal(file) && isArrayFile(file));
    const isFact = (leaf: Leaf): boolean =>
      lengthOf(leaf) === count && ownName(leaf) !== "label" && !leaf.path.includes(".cfg.");
    return ownName(signal) === "trial" && !isLabelled && !around.some(isFact);
  }
  if (!isNumeric(signal) || !isContinuous(signal)) return false;
  const shape = squeezed(signal.value.shape);
  // Labels for the rows or the columns make a matrix of samples.
  if (
    around.some(
      (leaf) =>
        /^(y|labels?)$/.test(ownName(leaf)) &&
        isNumeric(leaf) &&
        shape.includes(lengthOf(leaf)) &&
        !around.some((other) => ownName(other) === "trial"),
    )
  )
    return false;
  const timing = { file: "", samples: Math.max(...shape), rate, base: 0 };
  return timing.samples > 2 * rate && findEvents(around, timing, { events: options.events }) !== undefined;
}

/** The files of events or labels that were given with it: the only ones, or those whose names begin as its own does. */
function companionsOf({ file, others }: RecordingFile): InputFile[] {
  const companions = others.filter((other) => isArrayFile(other) && !holdsSignal(other));
  const startOf = (other: InputFile): string => stemOf(other).replace(COMPANION, "");
  return companions.filter((other) => stemOf(file).startsWith(startOf(other)));
}

export async function readArrayRecording(source: RecordingFile, options: ReadOptions): Promise<Recording> {
  const { file, name } = source;
  const [own, ...beside] = await Promise.all(
    [file, ...companionsOf(source)].map((each) => leavesIn(each, readArrayFile)),
  );
  const leaves = [own, ...beside].flat();
  const signal = findSignal(own, options.x, name);
  if (!signal) throw new UserError(`${name} holds no array that could be a signal. Give the file with the samples.`);
  const runs = runsOf(signal, own)
    .filter(isNumeric)
    .filter((run) => run.value.data.length > 0);
  const recording = isContinuous(signal)
    ? readContinuous(source, runs, leaves, options)
    : readTrials(source, signal, leaves, options);
  const isRival = (leaf: Leaf): boolean =>
    isNumeric(leaf) &&
    !runs.includes(leaf) &&
    !leaf.path.startsWith(signal.path) &&
    4 * valueCount(leaf.value) > valueCount(signal.value) &&
    lengthOf(leaf) === 0;
  const rivals = options.x ? [] : own.filter(isRival).map(({ path }) => path);
  if (rivals.length > 0)
    recording.warnings.push(
      `${name}: ${listed(rivals)} went unused. To read one in place of ${signal.path}, give --x.`,
    );
  return recording;
}
