import { countOf } from "../../../native-workers/base/samples.ts";
/** What MAT and NumPy files hold, as one tree. */
export type Value = NumericArray | TextArray | CellArray | StructArray | Unreadable;

/** A file's variables by name, in the file's order. */
export type Variables = Map<string, Value>;

/** 64-bit integers and 16-bit floats arrive widened to floats. */
export type Numbers =
  Float64Array | Float32Array | Int32Array | Uint32Array | Int16Array | Uint16Array | Int8Array | Uint8Array;

export interface NumericArray {
  kind: "numeric";
  /** As the file's own program calls it: "double", "uint8", "logical", "sparse double", "float16", "bool". */
  type: string;
  shape: number[];
  /** "F": the first axis varies fastest, as in every MAT file. "C": the last does. */
  order: "C" | "F";
  /** May be a narrower type than `type`: MATLAB stores whole doubles as bytes. */
  readonly data: Numbers;
  readonly imaginary?: Numbers;
}

/** Strings. A MATLAB char matrix gives one a row, with its padding, so "abc" has the shape [1]. */
export interface TextArray {
  kind: "text";
  shape: number[];
  texts: string[];
}

export interface CellArray {
  kind: "cell";
  shape: number[];
  /** The first axis varies fastest. */
  items: Value[];
}

export interface StructArray {
  kind: "struct";
  shape: number[];
  fields: string[];
  /** The first axis varies fastest. A plain struct has one item. */
  items: Variables[];
}

/** Something that only its own program can open. */
export interface Unreadable {
  kind: "unreadable";
  /** "MATLAB table", "function handle", "pickled object array" */
  what: string;
  /** How to save it again so that it can be read, as a sentence. */
  cure: string;
}

export function unreadable(what: string, cure: string): Unreadable {
  return { kind: "unreadable", what, cure };
}

/** The distance in `data` between neighbours along each axis. */
export function stridesOf({ shape, order }: Pick<NumericArray, "shape" | "order">): number[] {
  return shape.map((_, axis) => countOf(order === "F" ? shape.slice(0, axis) : shape.slice(axis + 1)));
}

/** The first number of a numeric array that has one. */
export function numberOf(value: Value | undefined): number | undefined {
  return value?.kind === "numeric" && countOf(value.shape) > 0 ? value.data[0] : undefined;
}

/** The first string of a text array, trimmed. */
export function textOf(value: Value | undefined): string | undefined {
  return value?.kind === "text" ? (value.texts[0] ?? "").trim() : undefined;
}
