import { UserError } from "../../../native-workers/base/errors.ts";
import { countOf } from "../../../native-workers/base/samples.ts";
import { checkLimit } from "../../base/limits.ts";
import { type NumericArray, stridesOf } from "../../formats/arrays/values.ts";
import { type Leaf, nameOfLeaf, squeezed } from "./leaves.ts";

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

/** Where each entry of a sample lies in the array, from the sample's start. */
function offsetsOf(lengths: number[], strides: number[]): Int32Array {
  let offsets = new Int32Array(1);
  lengths.forEach((length, axis) => {
    const outer = offsets;
    offsets = new Int32Array(outer.length * length);
    for (let entry = 0; entry < offsets.length; entry++) {
      offsets[entry] = outer[Math.floor(entry / length)] + (entry % length) * strides[axis];
    }
  });
  return offsets;
}

/** `first` is the number of samples before these, for messages. */
function slicer(array: NumericArray, axis: number | null, name: string, first: number): Omit<Stack, "leaf" | "type"> {
  const { shape } = array;
  const strides = stridesOf(array);
  const [lengths, steps] = [shape, strides].map((list) => list.filter((_, at) => at !== axis));
  const size = countOf(lengths);
  checkLimit("sampleValues", size, name, "Check which axis counts the samples, or use smaller samples.");
  let kept: [Int32Array, Float64Array] | undefined;
  return {
    count: axis === null ? 1 : shape[axis],
    shapeOf: () => sampleShape(lengths),
    read(index) {
      const [offsets, values] = kept ?? [offsetsOf(lengths, steps), new Float64Array(size)];
      // With a file for each sample, keeping these would triple the memory.
      if (axis !== null) kept ??= [offsets, values];
      const { data, imaginary } = array;
      const start = axis === null ? 0 : index * strides[axis];
      for (let entry = 0; entry < size; entry++) values[entry] = data[start + offsets[entry]];
      if (imaginary && offsets.some((offset) => imaginary[start + offset] !== 0)) {
        const cure = "Save its magnitude, or its real and imaginary parts side by side.";
        throw new UserError(`${name}, sample ${first + index + 1} holds complex numbers. ${cure}`);
      }
      return values;
    },
  };
}
