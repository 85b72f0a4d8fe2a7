import { UserError } from "../../../native-workers/base/errors.ts";
import { sizeOf } from "../../../native-workers/base/samples.ts";
import { counted, dimensions, listed, namesOf, quotedList } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Preparation } from "../../data/types.ts";
import { converted, type NewRun } from "../assemble.ts";
import type { Run } from "../fill.ts";
import { findMontage } from "./channels.ts";
import {
  closest,
  companionsOf,
  couldBeSamples,
  describeHoldings,
  findVariables,
  holdsLabels,
  likelyLabels,
  looseLeaves,
} from "./companions.ts";
import { readingOfExported } from "./exported.ts";
import { formOf, runOfStack } from "./form.ts";
import { type ArrayFile, type Leaf, nameOfLeaf, valueCount } from "./leaves.ts";
import { coreName, isSamplesName, listLength, listOf } from "./lists.ts";
import { bestReading, FITS, type Reading } from "./readings.ts";
import { type Stack, stackOf } from "./stack.ts";
import { classVariables, mentionsLabels, splitLabelColumn } from "./unlabelled.ts";

/** Every part of every file that fits the model, training part first, as import would order them. */
export function newRuns(
  files: ArrayFile[],
  trained: Preparation,
  given: ReadOptions,
  warnings: string[],
): (NewRun & { leaf: Leaf })[] {
  const [preparation, options] = readingOfExported(files, trained, given);
  const read = (leaves: Leaf[]): Reading[] => leaves.flatMap((leaf) => bestReading(leaf, preparation, options) ?? []);
  const named = options.x === undefined ? null : findVariables(files, options.x, "x");
  const chosen: (Reading & { label?: string })[] = named
    ? read(named)
    : files.flatMap((file) => {
        if (read(file.leaves).every(({ fit }) => fit === FITS.resized)) splitLabelColumn(file);
        const classes = mentionsLabels([file]) ? [] : read(classVariables(file));
        if (classes.length > 1) return classes.map((reading) => ({ ...reading, label: reading.leaf.path }));
        return likeliest(read(file.leaves.filter((leaf) => !holdsLabels(leaf))), preparation);
      });
  const sampled = chosen.map(({ leaf }) => leaf);
  const loose = looseLeaves(files, sampled);
  const isLarge = (leaf: Leaf): boolean => couldBeSamples(leaf) && valueCount(leaf.value) >= sizeOf(preparation.shape);
  const misfit = loose.find((leaf) => named?.includes(leaf) ?? isLarge(leaf));
  if (chosen.length === 0 || misfit) throw nothingFits(misfit ? [misfit.file] : files, preparation);
  const ownLabels = options.y === undefined ? null : findVariables(files, options.y, "y");
  const runs = chosen.map(({ leaf, axis, form, fit, label }) => {
    const stack = stackOf(leaf, axis);
    const name = nameOfLeaf(leaf);
    if (fit === FITS.reshaped) warnings.push(`${name}: each sample's values fill the model's matrix row by row.`);
    if (fit === FITS.resized) warnings.push(`${name}: the samples are resized to ${dimensions(form.size ?? [])}.`);
    const run = runOfStack(stack, formOf(stack.shapeOf(0), stack.type, form, name), form);
    const likely = ownLabels ? closest(leaf, ownLabels) : likelyLabels(leaf, companionsOf(leaf, loose), [stack.count]);
    const labels = likely.length === 1 && listLength(likely[0]) === stack.count ? listOf(likely[0]) : null;
    const byName = label === undefined ? null : new Array<string>(stack.count).fill(label);
    return { ...matchChannels(run, stack, preparation, form, warnings), labels: byName ?? labels, leaf };
  });
  const parts = sampled.filter(({ file }) => file === sampled[0].file).map(({ path }) => path);
  if (parts.length > 1) {
    const counts = parts.map((path, at) => `${path} (${counted(runs[at].count, "sample")})`);
    const cure = `For one part alone, name it: --x ${parts[parts.length - 1]}.`;
    warnings.push(`${chosen[0].leaf.file.name}: classified ${listed(counts)}, in that order. ${cure}`);
  }
  return runs;
}

function nothingFits(files: ArrayFile[], { table, array, shape }: Preparation): UserError {
  const needed = table ? counted(table.features.length, "value") : dimensions(array?.sample ?? shape);
  const problem = `${namesOf(files)}: nothing fits the model, whose samples are ${needed}.`;
  const cure = "Give samples of that size; --transpose swaps their rows and columns.";
  return new UserError(`${problem} ${describeHoldings(files)} ${cure}`, "bad-input", "x");
}

/** The variable that fits best, with those that are its other parts or sessions. */
function likeliest(readings: Reading[], preparation: Preparation): Reading[] {
  const score = ({ leaf, fit }: Reading): number =>
    4 * fit + (coreName(leaf.path) === coreName(preparation.options.x ?? "") ? 2 : 0) + (isSamplesName(leaf) ? 1 : 0);
  const [best] = readings.toSorted(
    (a, b) => score(b) - score(a) || valueCount(b.leaf.value) - valueCount(a.leaf.value),
  );
  const order = ({ leaf }: Reading): number => ["validation", "test"].indexOf(leaf.part ?? "");
  const family = readings.filter(
    ({ leaf, fit }) => fit === best.fit && coreName(leaf.path) === coreName(best.leaf.path),
  );
  return family.sort((a, b) => order(a) - order(b));
}

/** Puts named channels in the model's order. */
function matchChannels(run: Run, stack: Stack, preparation: Preparation, form: ReadOptions, warnings: string[]): Run {
  const { channels, rate } = findMontage(stack, [], form);
  const trainedRate = preparation.hints.rate ?? preparation.options.sourceRate;
  if (rate && trainedRate && Math.abs(rate.value / trainedRate - 1) > 0.01) {
    warnings.push(`${run.name} was sampled at ${rate.value} Hz, and the model's data at ${trainedRate} Hz.`);
  }
  const axis = channels && [preparation.rows, preparation.columns][channels.axis];
  if (!channels || axis?.label !== "Channel" || !axis.names) return run;
  const key = (name: string): string => name.toLowerCase().replace(/\.+$/, "");
  const order = axis.names.map((name) => channels.names.findIndex((own) => key(own) === key(name)));
  const absent = axis.names.filter((_, at) => order[at] < 0);
  if (absent.length > 0) {
    throw new UserError(
      `${run.name} lacks the channels ${quotedList(absent)}, which the model needs. Add or rename them.`,
    );
  }
  const columns = preparation.shape[1];
  const sources = new Int32Array(sizeOf(preparation.shape)).map((_, entry) => {
    const [row, column] = [Math.floor(entry / columns), entry % columns];
    return channels.axis === 0 ? order[row] * columns + column : row * columns + order[column];
  });
  return converted(run, (values) => Float64Array.from(sources, (at) => values[at]));
}
