import { UserError } from "../../../native-workers/base/errors.ts";
import { countOf, type Shape, sizeOf } from "../../../native-workers/base/samples.ts";
import { checkLimit } from "../../base/limits.ts";
import { dimensions } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Preparation } from "../../data/types.ts";
import { matrixAsFile } from "../../formats/images/rgb.ts";
import { greyOf } from "../../signal/grey.ts";
import { resize } from "../../signal/resize.ts";
import type { Run } from "../fill.ts";
import { keptOriginal } from "../images/convert.ts";
import { chooseFilling } from "../shapes.ts";
import { nameOfLeaf } from "./leaves.ts";
import type { Stack } from "./stack.ts";

type Values = Float64Array | Float32Array;

/** How a sample with any number of axes becomes a matrix. */
export interface Form {
  shape: Shape;
  /** How many of its entries are values, not padding. */
  filled: number;
  /** Whether the matrix's rows and columns are the sample's own two axes. */
  keepsAxes: boolean;
  isPicture: boolean;
  planes?: number;
  guesses: string[];
  convert(values: Float64Array): Values;
  /** The sample as a picture file, in colour and at its own size. */
  original(values: Float64Array): Uint8Array;
  /** Whether the matrix holds less than that. */
  losesDetail: boolean;
}

interface Colour {
  plane: Shape;
  /** From one pixel to the next, and from one colour to the next. */
  steps: [number, number];
  hasAlpha: boolean;
}

/** A trailing or leading axis of three. Four is colour only in bytes: otherwise it may as well be frequency bands. */
function colourOf(sample: number[], type: string): Colour | null {
  if (sample.length !== 3) return null;
  const [first, middle, last] = sample;
  if (last === 3 || (last === 4 && type === "uint8"))
    return { plane: [first, middle], steps: [last, 1], hasAlpha: last === 4 };
  return first === 3 ? { plane: [middle, last], steps: [1, middle * last], hasAlpha: false } : null;
}

export function formOf(sample: number[], type: string, options: ReadOptions, subject: string): Form {
  const count = countOf(sample);
  if (count === 0) throw new UserError(`${subject} has an empty sample. Remove it and its label.`);
  const colour = options.shape && sizeOf(options.shape) >= count ? null : colourOf(sample, type);
  if (options.colour === "planes" && !colour) {
    const message = `${subject}: samples of ${dimensions(sample)} have no colour axis. Leave out --colour.`;
    throw new UserError(message, "bad-input", "colour");
  }
  if (sample.length > 2 && !colour && !options.shape) {
    const suggestion = `${sample[0]}x${count / sample[0]}`;
    const cure = `Lay it out as one with --shape ${suggestion}, or save the array with three axes.`;
    throw new UserError(
      `${subject}: a sample is ${dimensions(sample)}, which is no matrix. ${cure}`,
      "ambiguous",
      "shape",
    );
  }
  const own: Shape | null = colour?.plane ?? (sample.length === 2 ? [sample[0], sample[1]] : null);
  const isKept = own !== null && (!options.shape || options.shape.join() === own.join());
  const isByColumns = sample.length === 1 && options.order === "columns";
  const filling = isKept ? null : chooseFilling(own ? sizeOf(own) : count, [], options.shape, subject, isByColumns);
  const from = filling?.shape ?? own ?? [1, count];
  const to = options.size ?? from;
  const planes = options.colour === "planes" ? 3 : 1;
  checkLimit("sampleValues", planes * sizeOf(to), subject, "Choose a smaller size.");
  const wide: Shape = [to[0], planes * to[1]];
  const isResized = to.join() !== from.join();

  const inOrder = (values: Values): Values =>
    isByColumns ? transposed(padded(values, from), [from[1], from[0]]) : values;
  const steps: ((layers: Values[]) => Values[])[] = [];
  if (colour) steps.push(([values]) => splitColour(values, colour, planes));
  if (filling && (isResized || options.transpose || planes > 1))
    steps.push((all) => all.map((one) => padded(one, from)));
  if (isResized) steps.push((all) => all.map((one) => resize(one, from, to)));
  if (planes > 1) steps.push((all) => [sideBySide(all, to)]);
  if (options.transpose) steps.push(([values]) => [transposed(values, wide)]);
  const colourGuess = `The axis of length ${colour?.hasAlpha ? "4 is colour with transparency, laid on white," : "3 is colour,"}`;
  return {
    shape: options.transpose ? [wide[1], wide[0]] : wide,
    filled: isResized ? sizeOf(wide) : planes * (own ? sizeOf(own) : count),
    keepsAxes: isKept && !isResized && !colour,
    isPicture: colour !== null || options.size !== undefined || (type === "uint8" && isKept && Math.min(...from) >= 8),
    planes: planes > 1 && !options.transpose ? planes : undefined,
    guesses: [
      ...(colour && !options.colour ? [`${colourGuess} and becomes grey; --colour planes keeps it.`] : []),
      ...(filling?.guesses ?? []),
    ],
    convert: (values) => steps.reduce((layers: Values[], step) => step(layers), [inOrder(values)])[0],
    original(values) {
      const layers = (colour ? splitColour(values, colour, 3) : [inOrder(values)]).map((one) => padded(one, from));
      const size: Shape = options.transpose ? [from[1], from[0]] : from;
      const turned = options.transpose ? layers.map((one) => transposed(one, from)) : layers;
      return matrixAsFile(sideBySide(turned, size), size, layers.length);
    },
    losesDetail: colour !== null || options.size !== undefined,
  };
}

function splitColour(values: Values, { plane, steps, hasAlpha }: Colour, planes: number): Values[] {
  const layers = Array.from({ length: planes }, () => new Float64Array(sizeOf(plane)));
  const [next, other] = steps;
  for (let pixel = 0, at = 0; pixel < layers[0].length; pixel++, at += next) {
    const opacity = hasAlpha ? values[at + 3] / 255 : 1;
    const white = 255 * (1 - opacity);
    if (planes === 1)
      layers[0][pixel] = white + opacity * greyOf(values[at], values[at + other], values[at + 2 * other]);
    else for (let band = 0; band < planes; band++) layers[band][pixel] = white + opacity * values[at + band * other];
  }
  return layers;
}

function padded(values: Values, shape: Shape): Values {
  if (values.length === sizeOf(shape)) return values;
  const all = new Float64Array(sizeOf(shape));
  all.set(values);
  return all;
}

function sideBySide(layers: Values[], [rows, columns]: Shape): Values {
  const all = new Float64Array(layers.length * rows * columns);
  for (let row = 0; row < rows; row++) {
    layers.forEach((layer, at) =>
      all.set(layer.subarray(row * columns, (row + 1) * columns), (row * layers.length + at) * columns),
    );
  }
  return all;
}

function transposed(values: Values, [rows, columns]: Shape): Values {
  return new Float64Array(rows * columns).map((_, at) => values[(at % rows) * columns + Math.floor(at / rows)]);
}

/** A stack's samples as matrices like `model`. Their own sizes may differ only where resizing evens them out. */
export function runOfStack(stack: Stack, model: Form, options: ReadOptions): Run {
  const name = nameOfLeaf(stack.leaf);
  const forms = new Map<string, Form>();
  function formAt(index: number): Form {
    const sample = stack.shapeOf(index);
    const form = forms.get(sample.join()) ?? formOf(sample, stack.type, options, name);
    if (form.shape.join() !== model.shape.join() || form.filled !== model.filled) {
      const first = model.filled === sizeOf(model.shape) ? dimensions(model.shape) : `${model.filled} values`;
      const sizes = `sample ${index + 1} is ${dimensions(sample)}, where the first sample makes ${first}`;
      throw new UserError(`${name}: ${sizes}. Cut all to one size, or resize them with --size.`, "bad-input", "size");
    }
    forms.set(sample.join(), form);
    return form;
  }
  formAt(0);
  return {
    name,
    count: stack.count,
    ...(model.losesDetail && { original: (index) => keptOriginal(formAt(index).original(stack.read(index))) }),
    *samples(isWanted) {
      for (let index = 0; index < stack.count; index++) {
        if (isWanted(index))
          yield { index, values: formAt(index).convert(stack.read(index)), place: `sample ${index + 1}` };
      }
    },
  };
}

/** The options that made a model's matrices from the samples of its training arrays. */
export function trainedForm({ options: { size, colour, transpose, shape, order } }: Preparation): ReadOptions {
  return { size, colour, transpose, shape, order };
}
