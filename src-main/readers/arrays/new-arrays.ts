import { UserError } from "../../../native-workers/errors.ts";
import { sizeOf } from "../../../native-workers/samples.ts";
import type { Run } from "../fill.ts";
import type { ReadOptions } from "../options.ts";
import type { Preparation } from "../types.ts";
import { counted, dimensions, listed, quoted } from "../wording.ts";
import { findMontage } from "./channels.ts";
import { closest, companionsOf, describeHoldings, findVariables, likelyLabels } from "./companions.ts";
import { formOf, runOfStack } from "./form.ts";
import { describeValue, valueCount } from "./leaves.ts";
import { coreWords, isLabelName, isSamplesName, listLength, listOf } from "./lists.ts";
import { type ArrayFile, type Leaf, nameOfLeaf } from "./open.ts";
import { looseLeaves } from "./pairing.ts";
import { axesOf, sampleShape, type Stack, stackOf } from "./stack.ts";
import { splitLabelColumn } from "./unlabelled.ts";
import { countOf } from "./values.ts";

/** One way to see a variable as samples for the model. A higher `fit` is a closer one. */
interface Reading {
  leaf: Leaf;
  axis: number | null;
  fit: number;
  /** The options that turn a sample into the model's matrix. */
  form: ReadOptions;
}

const [RESIZED, RESHAPED, CONVERTED, SAME] = [1, 2, 3, 4];

/** Every part of every file that fits the model, training part first, as import would order them. */
export function newRuns(
  files: ArrayFile[],
  preparation: Preparation,
  options: ReadOptions,
  warnings: string[],
): (Run & { labels: (string | null)[] | null })[] {
  const read = (leaves: Leaf[]): Reading[] => leaves.flatMap((leaf) => bestReading(leaf, preparation, options) ?? []);
  const named = options.x === undefined ? null : findVariables(files, options.x, "x");
  const chosen = named
    ? read(named)
    : files.flatMap((file) => {
        if (read(file.leaves).every(({ fit }) => fit === RESIZED)) splitLabelColumn(file);
        return likeliest(read(file.leaves.filter((leaf) => !isLabelName(leaf))), preparation);
      });
  const loose = looseLeaves(
    files,
    chosen.map(({ leaf }) => leaf),
  );
  const misfit = loose.find((leaf) => (named ? named.includes(leaf) : !isLabelName(leaf) && listLength(leaf) === 0));
  if (chosen.length === 0 || (misfit && valueCount(misfit.value) >= sizeOf(preparation.shape))) {
    const culprits = misfit ? [misfit.file] : files;
    const needed = preparation.table
      ? counted(preparation.table.features.length, "value")
      : dimensions(preparation.array?.sample ?? preparation.shape);
    const subject = `${listed(
      culprits.map(({ name }) => name),
      3,
    )}: nothing fits the model, whose samples are ${needed}.`;
    throw new UserError(`${subject} ${describeHoldings(culprits)}`, "bad-input", "x");
  }
  const ownLabels = options.y === undefined ? null : findVariables(files, options.y, "y");
  const runs = chosen.map(({ leaf, axis, form, fit }) => {
    const stack = stackOf(leaf, axis);
    const name = nameOfLeaf(leaf);
    if (fit === RESHAPED) warnings.push(`${name}: each sample's values fill the model's matrix row by row.`);
    if (fit === RESIZED) warnings.push(`${name}: the samples are resized to ${dimensions(form.size ?? [])}.`);
    const run = runOfStack(stack, formOf(stack.shapeOf(0), stack.type, form, name), form);
    const likely = ownLabels ? closest(leaf, ownLabels) : likelyLabels(leaf, companionsOf(leaf, loose), [stack.count]);
    const labels = likely.length === 1 && listLength(likely[0]) === stack.count ? listOf(likely[0]) : null;
    return { ...matchChannels(run, stack, preparation, form, warnings), labels };
  });
  const parts = chosen.filter(({ leaf }) => leaf.file === chosen[0].leaf.file).map(({ leaf }) => leaf.path);
  if (parts.length > 1) {
    const counts = parts.map((path, at) => `${path} (${counted(runs[at].count, "sample")})`);
    const cure = `For one part alone, name it: --x ${parts[parts.length - 1]}.`;
    warnings.push(`${chosen[0].leaf.file.name}: classified ${listed(counts)}, in that order. ${cure}`);
  }
  return runs;
}

/** The variable that fits best, with those that are its other parts or sessions. */
function likeliest(readings: Reading[], preparation: Preparation): Reading[] {
  const core = (path: string): string => coreWords(path.replace(/[{(]\d+[})](?=\.)/g, "")).join();
  const score = ({ leaf, fit }: Reading): number =>
    4 * fit + (core(leaf.path) === core(preparation.options.x ?? "") ? 2 : 0) + (isSamplesName(leaf) ? 1 : 0);
  const [best] = readings.toSorted(
    (a, b) => score(b) - score(a) || valueCount(b.leaf.value) - valueCount(a.leaf.value),
  );
  const order = ({ leaf }: Reading): number => ["validation", "test"].indexOf(leaf.part ?? "");
  const family = readings.filter(({ leaf, fit }) => fit === best.fit && core(leaf.path) === core(best.leaf.path));
  return family.sort((a, b) => order(a) - order(b));
}

function bestReading(leaf: Leaf, preparation: Preparation, options: ReadOptions): Reading | null {
  const { value } = leaf;
  if ((value.kind !== "numeric" && value.kind !== "pieces") || valueCount(value) === 0) return null;
  const array = value.kind === "pieces" ? value.pieces[0] : value;
  const axes =
    value.kind === "pieces" ? [null] : options.sampleAxis ? [options.sampleAxis - 1] : [null, ...array.shape.keys()];
  const readings = axes.flatMap((axis) => {
    if (axis !== null && axis >= array.shape.length) return [];
    const sample = sampleShape(array.shape.filter((_, at) => at !== axis));
    const found = fitOf(sample, array.type, preparation, options);
    return found ? [{ leaf, axis, ...found }] : [];
  });
  const top = readings.filter(({ fit }) => readings.every((other) => other.fit <= fit));
  const several = top.filter(({ axis }) => axis !== null && axesOf(leaf)[axis] > 1);
  const whole = top.find((reading) => !several.includes(reading));
  if (whole || several.length < 2) return whole ?? several[0] ?? null;
  // Labels settle it as they do on import; failing that, the axis that counted the training samples.
  const counts = leaf.file.leaves.filter((other) => isLabelName(other) && other.part === leaf.part).map(listLength);
  const labelled = several.filter(({ axis }) => counts.includes(axesOf(leaf)[axis ?? 0]));
  const settled =
    labelled.length === 1
      ? labelled[0]
      : several.find(({ axis }) => axis === (preparation.options.sampleAxis ?? 0) - 1);
  if (settled || (!isSamplesName(leaf) && leaf.file.leaves.length > 1 && !options.x)) return settled ?? null;
  const message = `${nameOfLeaf(leaf)} is ${describeValue(value)}, and more than one axis could count the samples.`;
  throw new UserError(`${message} Say which with --sample-axis.`, "ambiguous", "sampleAxis");
}

function fitOf(
  sample: number[],
  type: string,
  preparation: Preparation,
  options: ReadOptions,
): Pick<Reading, "fit" | "form"> | null {
  const { shape, hints, array, table } = preparation;
  const { size, colour, transpose, shape: filling } = preparation.options;
  const makes = (form: ReadOptions): boolean => {
    try {
      return formOf(sample, type, form, "").shape.join() === shape.join();
    } catch (error) {
      if (error instanceof UserError) return false;
      throw error;
    }
  };
  const turned = { transpose: options.transpose };
  if (sample.join() === array?.sample.join()) return { fit: SAME, form: { size, colour, transpose, shape: filling } };
  if (sample.length === 1 && sample[0] === table?.features.length) return { fit: SAME, form: { shape } };
  if (sample.length === 2 && makes(turned)) return { fit: CONVERTED, form: turned };
  if (sample.length === 3 && hints.kind === "image" && makes({ colour })) return { fit: CONVERTED, form: { colour } };
  const values = table?.features.length ?? (array?.sample.length === 1 ? array.sample[0] : sizeOf(shape));
  const wasFlat = table !== undefined || array?.sample.length === 1;
  if ((sample.length === 1 || wasFlat) && [values, sizeOf(shape)].includes(countOf(sample)))
    return { fit: RESHAPED, form: { shape } };
  const resized: ReadOptions = { size: [shape[0], shape[1] / (hints.planes ?? 1)], colour };
  const isResizable = (size !== undefined || preparation.kind === "image") && !transpose && sample.length > 1;
  return isResizable && Math.min(...sample.filter((length) => length > 4)) >= 8 && makes(resized)
    ? { fit: RESIZED, form: resized }
    : null;
}

/** Puts named channels in the model's order. */
function matchChannels(run: Run, stack: Stack, preparation: Preparation, form: ReadOptions, warnings: string[]): Run {
  const { channels, rate } = findMontage(stack, [], form);
  const trainedRate = preparation.hints.rate ?? preparation.options.samplingRate;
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
      `${run.name} lacks the channels ${listed(absent.map(quoted))}, which the model needs. Add or rename them.`,
    );
  }
  const columns = preparation.shape[1];
  const sources = new Int32Array(sizeOf(preparation.shape)).map((_, entry) => {
    const [row, column] = [Math.floor(entry / columns), entry % columns];
    return channels.axis === 0 ? order[row] * columns + column : row * columns + order[column];
  });
  return {
    ...run,
    *samples(isWanted) {
      for (const sample of run.samples(isWanted))
        yield { ...sample, values: Float64Array.from(sources, (at) => sample.values[at]) };
    },
  };
}
