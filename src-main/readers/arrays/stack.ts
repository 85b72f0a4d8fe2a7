import { UserError } from "../../../native-workers/errors.ts";
import { checkLimit } from "../../limits.ts";
import { squeezed } from "./leaves.ts";
import { type Leaf, nameOfLeaf } from "./open.ts";
import { countOf, type NumericArray } from "./values.ts";

/** A variable seen as a list of samples. */
export interface Stack {
  leaf: Leaf;
  count: number;
  /** As the file's program calls it. */
  type: string;
  /** A sample's axes, without those of length 1. */
  shapeOf(index: number): number[];
  /** Row by row, in an array that the next call may reuse. */
  read(index: number): Float64Array;
}

/** The lengths of the axes that could count samples. A list of arrays has just the one. */
export function axesOf({ value }: Leaf): number[] {
  if (value.kind === "pieces") return [value.pieces.length];
  return value.kind === "numeric" ? value.shape : [];
}

/** `axis` counts from 0; null takes the whole array as one sample. */
export function stackOf(leaf: Leaf, axis: number | null): Stack {
  const { value } = leaf;
  if (value.kind === "numeric") return { leaf, type: value.type, ...slicer(value, axis, nameOfLeaf(leaf), 0) };
  if (value.kind !== "pieces") throw new UserError(`${nameOfLeaf(leaf)} holds no numbers.`, "bad-input", "x");
  const { pieces } = value;
  return {
    leaf,
    count: pieces.length,
    type: pieces[0].type,
    shapeOf: (index) => sampleShape(pieces[index].shape),
    read: (index) => slicer(pieces[index], null, nameOfLeaf(leaf), index).read(0),
  };
}

export function sampleShape(shape: readonly number[]): number[] {
  const axes = squeezed(shape);
  return axes.length > 0 ? axes : [1];
}

function slicer(array: NumericArray, axis: number | null, name: string, first: number): Omit<Stack, "leaf" | "type"> {
  const { shape, order } = array;
  const strides = shape.map((_, at) => countOf(order === "F" ? shape.slice(0, at) : shape.slice(at + 1)));
  const inner = [...shape.keys()].filter((at) => at !== axis);
  const own = sampleShape(inner.map((at) => shape[at]));
  checkLimit("sampleValues", countOf(own), name, "Check which axis counts the samples, or use smaller samples.");
  // Where each entry of a sample lies in the array, from the sample's start.
  let offsets = new Int32Array(1);
  for (const at of countOf(own) > 0 ? inner : []) {
    const outer = offsets;
    offsets = new Int32Array(outer.length * shape[at]).map(
      (_, entry) => outer[Math.floor(entry / shape[at])] + (entry % shape[at]) * strides[at],
    );
  }
  const values = new Float64Array(countOf(own));
  return {
    count: axis === null ? 1 : shape[axis],
    shapeOf: () => own,
    read(index) {
      const { data, imaginary } = array;
      const start = axis === null ? 0 : index * strides[axis];
      for (let entry = 0; entry < values.length; entry++) values[entry] = data[start + offsets[entry]];
      if (imaginary && offsets.some((offset) => imaginary[start + offset] !== 0)) {
        const cure = "Save its magnitude, or its real and imaginary parts side by side.";
        throw new UserError(`${name}, sample ${first + index + 1} holds complex numbers. ${cure}`);
      }
      return values;
    },
  };
}
