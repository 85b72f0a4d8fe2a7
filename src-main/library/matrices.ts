/** Arrays in memory, read by the same code as a file of arrays, so that the library and the command agree. */
import { UserError } from "../../native-workers/base/errors.ts";
import { sizeOf } from "../../native-workers/base/samples.ts";
import { counted, dimensions } from "../base/words.ts";
import { summarise } from "../data/labels.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { LabelledData, Preparation, UnlabelledData } from "../data/types.ts";
import type { NumericArray } from "../formats/arrays/values.ts";
import { readArrays } from "../readers/arrays/dataset.ts";
import { formOf, runOfStack, trainedForm } from "../readers/arrays/form.ts";
import type { ArrayFile, LeafValue } from "../readers/arrays/leaves.ts";
import { sampleShape, stackOf } from "../readers/arrays/stack.ts";
import { assembleNew, startNotes } from "../readers/assemble.ts";
import { reviewClasses } from "../readers/review.ts";

const silently = (): void => {};

function fileOf(variables: Record<string, LeafValue>): ArrayFile {
  const file: ArrayFile = { name: "The data", steps: ["data"], format: "NPZ", leaves: [] };
  file.leaves = Object.entries(variables).map(([path, value]) => ({ file, path, value, part: null }));
  return file;
}

export function trainingData(
  X: NumericArray,
  labels: string[],
  groups: string[] | undefined,
  options: Pick<ReadOptions, "shape" | "colour" | "sourceRate">,
): LabelledData {
  if (X.shape.includes(0)) throw new UserError("X is empty. Give samples of at least two classes.");
  const list = (texts: string[]): LeafValue => ({ kind: "text", shape: [texts.length], texts });
  const file = fileOf({ X, y: list(labels), ...(groups && { groups: list(groups) }) });
  // A file's axes of length 1 mean nothing, but a script's 1 × q matrices are meant.
  const [, rows, columns] = X.shape;
  const isThin = X.shape.length === 3 && Math.min(rows, columns) === 1;
  const shape = options.shape ?? (isThin ? [rows, columns] : undefined);
  const named = { x: "X", y: "y", sampleAxis: 1, ...(groups && { group: "groups" }) };
  const { sourceRate, ...others } = options;
  const rate = X.shape.length === 3 && !options.shape ? sourceRate : undefined;
  const reading = { ...(rate ? others : options), ...named, ...(shape && { shape }) };
  const data = readArrays([file], startNotes(reading), silently);
  const warnings = [...data.guesses, ...data.warnings, ...reviewClasses(summarise(data), "y", undefined)];
  return { ...data, warnings, preparation: rate ? asTrials(data.preparation, rate) : data.preparation };
}

/** A script's trials are channels × time, even where a file's shape would be taken for something else. */
function asTrials(preparation: Preparation, rate: number): Preparation {
  const values = Array.from({ length: preparation.shape[1] }, (_, at) => at / rate);
  return {
    ...preparation,
    options: { ...preparation.options, sourceRate: rate },
    hints: { kind: "array", rate },
    rows: { label: "Channel" },
    columns: { label: "Time", unit: "s", values },
  };
}

/** The options that turn a sample of these axes into the model's matrix. Nothing is guessed: null where none does. */
function formFor(axes: number[], preparation: Preparation): ReadOptions | null {
  const { shape, array, table } = preparation;
  const sample = sampleShape(axes);
  if (sample.join() === array?.sample.join()) return trainedForm(preparation);
  const isFlat = axes.length === 1 && [sizeOf(shape), table?.features.length].includes(axes[0]);
  return isFlat || axes.join() === shape.join() ? { shape } : null;
}

/** A batch of samples, or one matrix by itself. */
export function newData(X: NumericArray, preparation: Preparation): UnlabelledData {
  const batch = formFor(X.shape.slice(1), preparation);
  const options = batch ?? formFor(X.shape, preparation);
  if (!options) {
    const { shape, table, array } = preparation;
    const values = table?.features.length ?? (array?.sample.length === 1 ? array.sample[0] : sizeOf(shape));
    const needed = `samples × ${dimensions(shape)}, or rows of ${counted(values, "value")}`;
    throw new UserError(`X is ${dimensions(X.shape)}, but the model takes ${needed}. Lay X out as in training.`);
  }
  const stack = stackOf(fileOf({ X }).leaves[0], batch ? 0 : null);
  const run = runOfStack(stack, formOf(stack.shapeOf(0), stack.type, options, "X"), options);
  return assembleNew([{ ...run, labels: null }], preparation.shape, [], silently);
}
