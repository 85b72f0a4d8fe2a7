import { damaged, viewOf } from "../bytes/disk.ts";
import { type InputFile, nameOf } from "../bytes/files.ts";
import { bytesPerElement, checkedCount, decodeNumbers, type ElementType } from "./elements.ts";
import type { NumericArray } from "./values.ts";

const TYPES: Partial<Record<number, ElementType>> = {
  0x08: "uint8",
  0x09: "int8",
  0x0b: "int16",
  0x0c: "int32",
  0x0d: "float32",
  0x0e: "float64",
};
const MOST_AXES = 8;

/** MNIST's format starts with two zeros, a type and the number of axes. */
export function idxType(head: Uint8Array): ElementType | undefined {
  return head[0] === 0 && head[1] === 0 && head[3] >= 1 && head[3] <= MOST_AXES ? TYPES[head[2]] : undefined;
}

export function readIdx(file: InputFile): NumericArray {
  const name = nameOf(file);
  const head = file.read(4 + 4 * MOST_AXES);
  const type = idxType(head);
  const start = 4 + 4 * head[3];
  if (!type || head.length < start) throw damaged(name, "it does not start as an IDX file does");
  const shape = Array.from({ length: head[3] }, (_, axis) => viewOf(head).getUint32(4 + 4 * axis));
  const length = checkedCount(shape, name) * bytesPerElement(type);
  // A gzipped file that claims to be longer than its values is not unpacked.
  const body = file.size > start + length ? null : file.read().subarray(start);
  if (body?.length !== length) throw damaged(name, "it does not hold as many values as its header says");
  return { kind: "numeric", type, shape, order: "C", data: decodeNumbers(body, type, false) };
}
