import { countOf } from "../../../native-workers/base/samples.ts";
import { checkLimit } from "../../base/limits.ts";
import { damaged, swapBytes } from "../bytes/disk.ts";
import type { Numbers } from "./values.ts";

const ARRAYS = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: BigInt64Array,
  uint64: BigUint64Array,
  float16: Uint16Array,
  float32: Float32Array,
  float64: Float64Array,
};

/** How one number is stored. */
export type ElementType = keyof typeof ARRAYS;

export function isElementType(name: string): name is ElementType {
  return Object.hasOwn(ARRAYS, name);
}

export function bytesPerElement(type: ElementType): number {
  return ARRAYS[type].BYTES_PER_ELEMENT;
}

/** The numbers in `bytes`, which are converted in place, so that a large array is held once. We run on little-endian machines. */
export function decodeNumbers(bytes: Uint8Array, type: ElementType, littleEndian: boolean): Numbers {
  const size = bytesPerElement(type);
  const count = Math.floor(bytes.length / size);
  const whole = bytes.subarray(0, count * size);
  const own = bytes.byteOffset % size === 0 ? whole : new Uint8Array(whole);
  if (!littleEndian) swapBytes(own, size);
  const stored = new ARRAYS[type](own.buffer as ArrayBuffer, own.byteOffset, count);
  if (type === "float16") return new Float32Array(count).map((_, at) => fromHalf(Number(stored[at])));
  return widened(stored);
}

/** In place. */
export function widened(stored: Numbers | BigInt64Array | BigUint64Array): Numbers {
  const isBig = stored instanceof BigInt64Array || stored instanceof BigUint64Array;
  if (!isBig) return stored;
  const floats = new Float64Array(stored.buffer, stored.byteOffset, stored.length);
  for (let at = 0; at < floats.length; at++) floats[at] = Number(stored[at]);
  return floats;
}

/** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
export function fromHalf(bits: number): number {
  const [sign, exponent, fraction] = [bits & 0x8000 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}

/** The number of values that a header claims, once that is known to be possible and within the limit. */
export function checkedCount(shape: readonly number[], name: string): number {
  if (shape.length > 64 || !shape.every((length) => Number.isInteger(length) && length >= 0)) {
    throw damaged(name, "an array has an impossible size");
  }
  const count = countOf(shape);
  checkLimit("values", count, name, "Save fewer or smaller samples.");
  return count;
}

/** Counts the objects that a file's tree takes, since a few packed bytes can stand for millions of them. */
export class Budget {
  readonly name: string;
  #items = 0;

  constructor(name: string) {
    this.name = name;
  }

  spend(items: number, depth: number = 0): void {
    this.#items += items;
    checkLimit("items", this.#items, this.name, "Save the samples as one numeric array.");
    checkLimit("nesting", depth, this.name, "Save the samples and labels as variables of their own.");
  }
}
