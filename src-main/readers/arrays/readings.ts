import { UserError } from "../../../native-workers/base/errors.ts";
import { countOf, sizeOf } from "../../../native-workers/base/samples.ts";
import { unlessRefused } from "../../base/refusals.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Preparation } from "../../data/types.ts";
import { formOf, trainedForm } from "./form.ts";
import { describeValue, type Leaf, nameOfLeaf, valueCount } from "./leaves.ts";
import { isLabelName, isSamplesName, listLength } from "./lists.ts";
import { axesOf, sampleShape } from "./stack.ts";

interface Fit {
  /** A higher one is closer. */
  fit: number;
  /** The options that turn a sample into the model's matrix. */
  form: ReadOptions;
}

/** One way to see a variable as samples for the model. */
export type Reading = Fit & { leaf: Leaf; axis: number | null };

export const FITS = { resized: 1, reshaped: 2, converted: 3, same: 4 };

/** The closest way in which a variable fits the model, or null where none does. */
export function bestReading(leaf: Leaf, preparation: Preparation, options: ReadOptions): Reading | null {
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
  const chosen =
    labelled.length === 1
      ? labelled[0]
      : several.find(({ axis }) => axis === (preparation.options.sampleAxis ?? 0) - 1);
  if (chosen || (!isSamplesName(leaf) && leaf.file.leaves.length > 1 && !options.x)) return chosen ?? null;
  const message = `${nameOfLeaf(leaf)} is ${describeValue(value)}, and more than one axis could count the samples.`;
  throw new UserError(`${message} Say which with --sample-axis.`, "ambiguous", "sampleAxis");
}

function fitOf(sample: number[], type: string, preparation: Preparation, options: ReadOptions): Fit | null {
  const { shape, hints, array, table } = preparation;
  const { size, colour, transpose } = preparation.options;
  const makes = (form: ReadOptions): boolean =>
    unlessRefused(() => formOf(sample, type, form, ""))?.shape.join() === shape.join();
  const turned = { transpose: options.transpose };
  if (sample.join() === array?.sample.join()) return { fit: FITS.same, form: trainedForm(preparation) };
  if (sample.length === 1 && sample[0] === table?.features.length) return { fit: FITS.same, form: { shape } };
  if (sample.length === 2 && makes(turned)) return { fit: FITS.converted, form: turned };
  if (sample.length === 3 && hints.kind === "image" && makes({ colour }))
    return { fit: FITS.converted, form: { colour } };
  const values = table?.features.length ?? (array?.sample.length === 1 ? array.sample[0] : sizeOf(shape));
  const wasFlat = table !== undefined || array?.sample.length === 1;
  if ((sample.length === 1 || wasFlat) && [values, sizeOf(shape)].includes(countOf(sample)))
    return { fit: FITS.reshaped, form: { shape } };
  const resized: ReadOptions = { size: [shape[0], shape[1] / (hints.planes ?? 1)], colour };
  const isResizable = (size !== undefined || preparation.kind === "image") && !transpose && sample.length > 1;
  return isResizable && Math.min(...sample.filter((length) => length > 4)) >= 8 && makes(resized)
    ? { fit: FITS.resized, form: resized }
    : null;
}
