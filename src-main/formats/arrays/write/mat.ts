/** MAT level 5, uncompressed, after MathWorks' "MAT-File Format". MATLAB, Octave and SciPy all read it. */
import { UserError } from "../../../../native-workers/base/errors.ts";
import { countOf } from "../../../../native-workers/base/samples.ts";
import { bytesOf } from "../npy-header.ts";
import {
  chunksOf,
  codePointsOf,
  definedOf,
  type Numbers,
  type Variable,
  variableOf,
  type Variables,
} from "./variables.ts";

/** The types of data elements, table 1-1. */
const ELEMENT = { int8: 1, uint8: 2, int32: 5, uint32: 6, double: 9, matrix: 14, utf16: 17, utf32: 18 };
/** The classes of arrays, table 1-3. A logical array is of bytes, with a flag. */
const CLASS = { cell: 1, struct: 2, char: 4, double: 6, logical: 0x209 };
const FIELD_NAME_BYTES = 32;
/** MATLAB loads no larger variable from this format. */
const MOST_BYTES = 2 ** 31 - 1;

function words(...values: number[]): Uint8Array {
  return bytesOf(Uint32Array.from(values));
}

function paddingOf(size: number): Uint8Array {
  return new Uint8Array((8 - (size % 8)) % 8);
}

function element(type: number, bytes: Uint8Array): Buffer {
  return Buffer.concat([words(type, bytes.length), bytes, paddingOf(bytes.length)]);
}

/** All of a matrix element that comes before its content, which is `size` bytes long. */
function matrixHead(name: string, arrayClass: number, shape: number[], size: number): Buffer {
  const head = Buffer.concat([
    element(ELEMENT.uint32, words(arrayClass, 0)),
    element(ELEMENT.int32, words(...shape)),
    element(ELEMENT.int8, Buffer.from(name)),
  ]);
  if (head.length + size > MOST_BYTES) {
    throw new UserError(
      `${name} would take ${(size / 2 ** 30).toFixed(1)} GiB, and a MAT file holds at most 2 GiB in a variable. Export it as npz instead.`,
      "limit",
      "format",
    );
  }
  return Buffer.concat([words(ELEMENT.matrix, head.length + size), head]);
}

function matrixOf(name: string, arrayClass: number, shape: number[], content: Uint8Array[]): Uint8Array[] {
  const joined = Buffer.concat(content);
  return [matrixHead(name, arrayClass, shape, joined.length), joined];
}

/** The positions of an array's values, in the order in which MATLAB stores them: the first axis fastest. */
function columnOrder(shape: number[]): () => number {
  const strides = shape.map((_, axis) => countOf(shape.slice(axis + 1)));
  const place = shape.map(() => 0);
  let next = 0;
  return () => {
    const position = next;
    for (let axis = 0; axis < shape.length; axis++) {
      next += strides[axis];
      if (++place[axis] < shape[axis]) break;
      next -= shape[axis] * strides[axis];
      place[axis] = 0;
    }
    return position;
  };
}

/** Always doubles, since a single in any operand would make MATLAB compute in 32 bits. A list is a column. */
function numberParts(name: string, { type, shape, at }: Numbers): Iterable<Uint8Array> {
  const [Type, stored, arrayClass] =
    type === "bool" ? [Uint8Array, ELEMENT.uint8, CLASS.logical] : [Float64Array, ELEMENT.double, CLASS.double];
  const count = countOf(shape);
  const size = count * Type.BYTES_PER_ELEMENT;
  const padding = paddingOf(size);
  const axes = [shape[0] ?? 1, shape[1] ?? 1, ...shape.slice(2)];
  const head = matrixHead(name, arrayClass, axes, 8 + size + padding.length);
  return (function* () {
    yield* [head, words(stored, size)];
    const next = columnOrder(shape);
    for (const [from, to] of chunksOf(count)) {
      const chunk = new Type(to - from);
      for (let index = 0; index < chunk.length; index++) chunk[index] = at(next());
      yield bytesOf(chunk);
    }
    yield padding;
  })();
}

/** UTF-16, as MATLAB writes it, unless that needs surrogate pairs: SciPy cannot read those. */
function textParts(name: string, text: string): Uint8Array[] {
  const points = codePointsOf(text);
  const content = points.some((point) => point > 0xffff)
    ? element(ELEMENT.utf32, bytesOf(points))
    : element(ELEMENT.utf16, bytesOf(Uint16Array.from(points)));
  return matrixOf(name, CLASS.char, [Math.min(1, points.length), points.length], [content]);
}

function structParts(name: string, json: object): Uint8Array[] {
  const entries = Object.entries(json).filter(([, value]) => value !== undefined);
  const names = Buffer.alloc(FIELD_NAME_BYTES * entries.length);
  entries.forEach(([key], at) => names.write(key, FIELD_NAME_BYTES * at, FIELD_NAME_BYTES - 1));
  // Readers expect the names' length in the short form, where four bytes share a word with their tag.
  const nameLength = words((4 << 16) | ELEMENT.int32, FIELD_NAME_BYTES);
  const values = entries.flatMap(([, value]) => [...partsOf("", variableOf(value))]);
  return matrixOf(name, CLASS.struct, [1, 1], [nameLength, element(ELEMENT.int8, names), ...values]);
}

function partsOf(name: string, variable: Variable): Iterable<Uint8Array> {
  if (typeof variable === "string") return textParts(name, variable);
  if (Array.isArray(variable)) {
    const cells = new Map([...new Set(variable)].map((text) => [text, Buffer.concat(textParts("", text))]));
    const content = variable.flatMap((text) => cells.get(text) ?? []);
    return matrixOf(name, CLASS.cell, [variable.length, 1], content);
  }
  return variable.kind === "numbers" ? numberParts(name, variable) : structParts(name, variable.fields);
}

/** Refuses a variable that is too large at once, before anything is written. */
export function matParts(variables: Variables): Iterable<Uint8Array> {
  const all = definedOf(variables).map(([name, variable]) => partsOf(name, variable));
  const description = Buffer.from("MATLAB 5.0 MAT-file, written by HL-SMM Studio".padEnd(116));
  return (function* () {
    yield Buffer.concat([description, words(0, 0), Uint8Array.of(0, 1), Buffer.from("IM")]);
    for (const parts of all) yield* parts;
  })();
}
