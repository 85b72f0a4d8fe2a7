import { countOf } from "../../../native-workers/base/samples.ts";
import { type ByteRange, damaged, partOfRange, viewOf } from "../bytes/disk.ts";
import { damagedPacking, inflateHead, inflateToSize } from "../bytes/inflate.ts";
import { characterOf, decodeHeaderText } from "../bytes/text.ts";
import { Budget, checkedCount, decodeNumbers, type ElementType } from "./elements.ts";
import { charArray, charsOfUnits, EMPTY, FUNCTION_HANDLE, matlabObject } from "./mat-values.ts";
import { columnsOfStarts, sparseArray } from "./sparse.ts";
import type { Numbers, Value, Variables } from "./values.ts";

// The codes of MathWorks' "MAT-File Format", tables 1-1 and 1-3.
const [MATRIX, COMPRESSED, UTF8, UTF32] = [14, 15, 16, 18];
const STORED_AS: Partial<Record<number, ElementType>> = {
  ...{ 1: "int8", 2: "uint8", 3: "int16", 4: "uint16", 5: "int32", 6: "uint32", 7: "float32", 9: "float64" },
  ...{ 12: "int64", 13: "uint64", 16: "uint8", 17: "uint16", 18: "uint32" },
};
const [CELL, STRUCT, OBJECT, CHAR, SPARSE, DOUBLE, FUNCTION, OPAQUE] = [1, 2, 3, 4, 5, 6, 16, 17];
const NUMERIC_CLASSES = "double single int8 uint8 int16 uint16 int32 uint32 int64 uint64".split(" ");
const [COMPLEX_FLAG, LOGICAL_FLAG] = [0x800, 0x200];
/** Enough for a variable's flags and its size. */
const OPENING_BYTES = 512;
export const MAT_HEADER_BYTES = 128;

interface Element {
  type: number;
  bytes: Uint8Array;
}

/** The data elements inside one matrix element, in turn. */
class Elements {
  readonly budget: Budget;
  readonly #bytes: Uint8Array;
  readonly #littleEndian: boolean;
  #at = 0;

  constructor(bytes: Uint8Array, littleEndian: boolean, budget: Budget) {
    this.#bytes = bytes;
    this.#littleEndian = littleEndian;
    this.budget = budget;
  }

  get isEmpty(): boolean {
    return this.#bytes.length === 0;
  }

  next(): Element {
    if (this.#at + 8 > this.#bytes.length) throw damaged(this.budget.name, "a variable lacks one of its parts");
    const view = viewOf(this.#bytes);
    const tag = view.getUint32(this.#at, this.#littleEndian);
    // Up to four bytes share a word with their tag, whose upper half is then their length.
    const isSmall = tag >>> 16 !== 0;
    const length = isSmall ? tag >>> 16 : view.getUint32(this.#at + 4, this.#littleEndian);
    const start = this.#at + (isSmall ? 4 : 8);
    if (start + length > this.#bytes.length) throw damaged(this.budget.name, "a variable runs past its end");
    this.#at = Math.ceil((start + length) / 8) * 8;
    return { type: tag & 0xffff, bytes: this.#bytes.subarray(start, start + length) };
  }

  numbers({ type, bytes }: Element = this.next()): Numbers {
    const stored = STORED_AS[type];
    if (!stored) throw damaged(this.budget.name, "numbers are stored in an unknown way");
    return decodeNumbers(bytes, stored, this.#littleEndian);
  }

  text(): string {
    return decodeHeaderText(this.next().bytes);
  }

  inner(): Elements {
    const { type, bytes } = this.next();
    if (type !== MATRIX) throw damaged(this.budget.name, "a cell or a field holds no array");
    return new Elements(bytes, this.#littleEndian, this.budget);
  }
}

/** Reads MAT 5, and MAT 7, which is the same with each variable compressed. */
export function readMat5(range: ByteRange, name: string): { compressed: boolean; variables: Variables } {
  const littleEndian = range.slice(MAT_HEADER_BYTES - 2, 1)[0] === "I".charCodeAt(0);
  const budget = new Budget(name);
  const variables: Variables = new Map();
  let compressed = false;
  const tagOf = (bytes: Uint8Array): number[] => {
    if (bytes.length < 8) throw damaged(name, "a variable has no header");
    return [0, 4].map((at) => viewOf(bytes).getUint32(at, littleEndian));
  };
  for (let at = MAT_HEADER_BYTES; at < range.size;) {
    const [type, length] = tagOf(range.slice(at, 8));
    // Some writers pad the file with zeros.
    if (type === 0 && length === 0 && variables.size > 0) break;
    if (at + 8 + length > range.size) throw damaged(name, "a variable runs past its end");
    let bytes: Uint8Array | null;
    if (type === COMPRESSED) {
      const packed = { name, codec: "zlib", range: partOfRange(range, at + 8, length) } as const;
      const head = inflateHead(packed, OPENING_BYTES);
      const size = 8 + tagOf(head)[1];
      if (size > OPENING_BYTES) checkOpening(new Elements(head.subarray(8), littleEndian, budget));
      bytes = inflateToSize(packed, size);
      if (!bytes) throw damagedPacking(name);
      compressed = true;
    } else bytes = range.slice(at, 8 + length);
    budget.spend(1);
    const [variable, value] = readMatrix(new Elements(bytes, littleEndian, budget).inner(), 0);
    // The one without a name is MATLAB's own store for objects.
    if (variable !== "") variables.set(variable, value);
    at += 8 + length;
  }
  return { compressed, variables };
}

/** Refuses an array that is beyond the limit before it is unpacked. */
function checkOpening(elements: Elements): void {
  const [flags] = elements.numbers();
  if ((flags & 0xff) !== OPAQUE && (flags & 0xff) !== SPARSE)
    checkedCount([...elements.numbers()], elements.budget.name);
}

function readMatrix(elements: Elements, depth: number): [name: string, value: Value] {
  if (elements.isEmpty) return ["", EMPTY];
  const [flags] = elements.numbers();
  if ((flags & 0xff) === OPAQUE) {
    const [variable, , className] = [elements.text(), elements.text(), elements.text()];
    return [variable, matlabObject(className)];
  }
  const shape = Array.from(elements.numbers().subarray(0, 65));
  const isSound = shape.length >= 2 && shape.every((length) => Number.isInteger(length) && length >= 0);
  if (!isSound) throw damaged(elements.budget.name, "an array has an impossible size");
  return [elements.text(), readContent(elements, flags, shape, depth)];
}

function readContent(elements: Elements, flags: number, shape: number[], depth: number): Value {
  const { budget } = elements;
  const matrixClass = flags & 0xff;
  if (matrixClass === FUNCTION) return FUNCTION_HANDLE;
  if (matrixClass === SPARSE) return readSparse(elements, flags, shape);
  const count = checkedCount(shape, budget.name);
  if (matrixClass === CHAR) return readChars(elements, shape);
  // An old-style object is a struct behind the name of its class.
  if (matrixClass === OBJECT) elements.text();
  if (matrixClass === STRUCT || matrixClass === OBJECT) return readStruct(elements, shape, depth);
  if (matrixClass === CELL) {
    budget.spend(count, depth + 1);
    const items = Array.from({ length: count }, () => readMatrix(elements.inner(), depth + 1)[1]);
    return { kind: "cell", shape, items };
  }
  const type: string | undefined = NUMERIC_CLASSES[matrixClass - DOUBLE];
  if (!type) return matlabObject("value of an unknown class");
  const data = elements.numbers();
  const imaginary = flags & COMPLEX_FLAG ? elements.numbers() : undefined;
  if (data.length !== count || (imaginary ?? data).length !== count) {
    throw damaged(budget.name, "an array is not as long as its header says");
  }
  return { kind: "numeric", type: flags & LOGICAL_FLAG ? "logical" : type, shape, order: "F", data, imaginary };
}

function readStruct(elements: Elements, shape: number[], depth: number): Value {
  const [width] = elements.numbers();
  const names = elements.next().bytes;
  const [fieldCount, count] = [width >= 1 ? Math.floor(names.length / width) : 0, countOf(shape)];
  elements.budget.spend(fieldCount + count * Math.max(fieldCount, 1), depth + 1);
  const fields = Array.from(
    { length: fieldCount },
    (_, field) => decodeHeaderText(names.subarray(field * width, (field + 1) * width)).split("\0")[0],
  );
  const blank: Variables = new Map();
  const readItem = (): Variables => new Map(fields.map((field) => [field, readMatrix(elements.inner(), depth + 1)[1]]));
  const items = Array.from({ length: count }, () => (fieldCount === 0 ? blank : readItem()));
  return { kind: "struct", shape, fields, items };
}

function readChars(elements: Elements, shape: number[]): Value {
  const { budget } = elements;
  const element = elements.next();
  const units = elements.numbers(element);
  const count = countOf(shape);
  // MATLAB has been known to save a blank as no bytes at all.
  if (units.length === 0) return charArray([shape[0], 0, ...shape.slice(2)], budget, () => "");
  if (units.BYTES_PER_ELEMENT > 1 && element.type !== UTF32) return charsOfUnits(shape, units, budget);
  if (units.BYTES_PER_ELEMENT === 1 && units.length === count) {
    return charArray(shape, budget, (positions) => decodeHeaderText(Uint8Array.from(positions, (at) => units[at])));
  }
  const text = element.type === UTF8 ? decodeHeaderText(element.bytes) : Array.from(units, characterOf).join("");
  // MATLAB counts UTF-16 units, SciPy whole characters.
  const characters = text.length === count ? text.split("") : Array.from(text);
  if (characters.length !== count) throw damaged(budget.name, "a text is not as long as its header says");
  return charArray(shape, budget, (positions) => positions.map((at) => characters[at]).join(""));
}

function readSparse(elements: Elements, flags: number, shape: number[]): Value {
  const { name } = elements.budget;
  const rows = elements.numbers();
  const columns = columnsOfStarts(elements.numbers().subarray(0, shape[1] + 1), rows.length, name);
  // A logical matrix stores one byte an entry under a tag that says double, and all its entries are true.
  if (flags & LOGICAL_FLAG) {
    return sparseArray("logical", shape, { rows, columns, real: new Uint8Array(columns.length).fill(1) }, name);
  }
  const real = elements.numbers();
  const imaginary = flags & COMPLEX_FLAG ? elements.numbers() : undefined;
  return sparseArray("double", shape, { rows, columns, real, imaginary }, name);
}
