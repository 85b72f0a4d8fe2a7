import { UserError } from "../../../native-workers/errors.ts";
import { checkLimit } from "../../limits.ts";
import { countOf, type Numbers } from "./values.ts";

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

/** The numbers in `bytes`: a view where they are aligned and little-endian, as every machine that we run on is. */
export function decodeNumbers(bytes: Uint8Array, type: ElementType, littleEndian: boolean): Numbers {
  const size = bytesPerElement(type);
  const count = Math.floor(bytes.length / size);
  const swapped = !littleEndian && size > 1;
  const own = swapped || bytes.byteOffset % size !== 0 ? new Uint8Array(bytes.subarray(0, count * size)) : bytes;
  if (swapped) Buffer.from(own.buffer)[size === 2 ? "swap16" : size === 4 ? "swap32" : "swap64"]();
  const stored = new ARRAYS[type](own.buffer as ArrayBuffer, own.byteOffset, count);
  if (type === "float16") return new Float32Array(count).map((_, at) => fromHalf(Number(stored[at])));
  return widened(stored);
}

export function widened(stored: Numbers | BigInt64Array | BigUint64Array): Numbers {
  const isBig = stored instanceof BigInt64Array || stored instanceof BigUint64Array;
  return isBig ? new Float64Array(stored.length).map((_, at) => Number(stored[at])) : stored;
}

/** IEEE 754 binary16: a sign, 5 bits of exponent and 10 of fraction. */
function fromHalf(bits: number): number {
  const [sign, exponent, fraction] = [bits & 0x8000 ? -1 : 1, (bits >> 10) & 31, bits & 1023];
  if (exponent === 31) return fraction === 0 ? sign * Infinity : NaN;
  return sign * (exponent === 0 ? fraction * 2 ** -24 : (1024 + fraction) * 2 ** (exponent - 25));
}

export function damaged(name: string, cause: string): UserError {
  return new UserError(`${name} is damaged or cut off: ${cause}. Copy it or save it again.`);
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
