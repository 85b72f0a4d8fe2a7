import { countOf } from "../../../native-workers/base/samples.ts";
import { dimensions } from "../../base/words.ts";
import type { NumericArray, TextArray, Unreadable, Value, Variables } from "../../formats/arrays/values.ts";
import type { InputFile } from "../../formats/bytes/files.ts";
import type { Part } from "../parts.ts";

/** Arrays that a cell or a struct array holds side by side, such as one matrix a trial. */
export interface Pieces {
  kind: "pieces";
  pieces: NumericArray[];
  /** The rows and columns of a cell array that has several of both. */
  grid?: number[];
}

/** A cell or a struct in which there is nothing to use. It is listed only to say what a file holds. */
interface Remainder {
  kind: "remainder";
  what: string;
}

export type LeafValue = NumericArray | TextArray | Pieces | Unreadable | Remainder;

/** Beyond this many items, a cell or a struct array is a list of samples, not a bag of variables. */
const MOST_OPENED = 64;

/** Everything in a tree that could be samples or labels, by its path as MATLAB spells it: `data{2}.X`. */
export function* walk(variables: Variables, prefix: string = ""): Generator<[path: string, value: LeafValue]> {
  for (const [name, value] of variables) {
    const leaves = [...walkValue(value, prefix + name)];
    if (leaves.length > 0 || value.kind === "unreadable") yield* leaves;
    else {
      const what = `${dimensions(value.shape)} ${value.kind} with nothing to use`;
      yield [prefix + name, { kind: "remainder", what }];
    }
  }
}

function* walkValue(value: Value, path: string): Generator<[string, LeafValue]> {
  if (value.kind === "cell") {
    const isGrid = value.shape.length === 2 && Math.min(...value.shape) > 1;
    const areMixed = isGrid && value.items.some(isSingle) && !value.items.every(isSingle);
    const joined = areMixed ? null : join(value.items);
    if (joined) yield [path, joined.kind === "pieces" && isGrid ? { ...joined, grid: value.shape } : joined];
    else if (isGrid && value.shape[1] <= MOST_OPENED) {
      // One row a trial, with its matrix in one column and its label in another.
      const [rows, columns] = value.shape;
      const lists = Array.from({ length: columns }, (_, at) => join(value.items.slice(at * rows, (at + 1) * rows)));
      for (const [at, list] of lists.entries()) if (list) yield [`${path}{:,${at + 1}}`, list];
      if (!lists.includes(null)) return;
    }
    if ((joined && joined.kind !== "pieces") || value.items.length > MOST_OPENED) return;
    for (const [at, item] of value.items.entries()) yield* walkValue(item, `${path}{${at + 1}}`);
  } else if (value.kind !== "struct") yield [path, value];
  else if (value.items.length === 1) yield* walk(value.items[0], `${path}.`);
  else {
    for (const field of value.fields) {
      const joined = join(value.items.map((item) => item.get(field)));
      if (joined) yield [`${path}.${field}`, joined];
    }
    if (value.items.length > MOST_OPENED) return;
    for (const [at, item] of value.items.entries()) {
      const arrays = [...item].filter(([, field]) => field.kind !== "text" && !isScalar(field));
      yield* walk(new Map(arrays), `${path}(${at + 1}).`);
    }
  }
}

function isSingle(value: Value): boolean {
  return value.kind === "numeric" && countOf(value.shape) === 1;
}

function isScalar(value: Value): boolean {
  return value.kind === "numeric" && countOf(value.shape) <= 1;
}

/** Items of one kind as one list: of texts, of numbers or of arrays. An empty item among labels is a missing one. */
function join(items: (Value | undefined)[]): LeafValue | null {
  const shape = [items.length];
  if (items.length < 2) return null;
  if (items.every((item) => item?.kind === "numeric")) {
    if (!items.every(isScalar)) return { kind: "pieces", pieces: items };
    const data = Float64Array.from(items, (item) => item.data[0] ?? NaN);
    return { kind: "numeric", type: items[0].type, shape, order: "F", data };
  }
  const texts = items.map((item) => {
    // Cells of labels often wrap each one in a cell of its own.
    const inner = item?.kind === "cell" && item.items.length === 1 ? item.items[0] : item;
    if (inner?.kind === "text" && inner.texts.length <= 1) return inner.texts[0] ?? "";
    return inner?.kind === "numeric" && isScalar(inner) ? String(inner.data[0] ?? "") : null;
  });
  return texts.every((text) => text !== null) ? { kind: "text", shape, texts } : null;
}

/** The axes that are longer than 1. */
export function squeezed(shape: readonly number[]): number[] {
  return shape.filter((length) => length !== 1);
}

export function valueCount(value: LeafValue): number {
  if (value.kind === "pieces") return value.pieces.reduce((sum, piece) => sum + countOf(piece.shape), 0);
  return "shape" in value ? countOf(value.shape) : 0;
}

/** "59 × 100 × 218 double", "28 texts", "MATLAB table". */
export function describeValue(value: LeafValue): string {
  if ("what" in value) return value.what;
  if (value.kind === "text") return value.texts.length > 1 ? `${value.texts.length} texts` : "text";
  if (value.kind === "numeric") return `${dimensions(value.shape) || "one"} ${value.type}`;
  const shapes = new Set(value.pieces.map(({ shape }) => dimensions(shape)));
  return `${value.pieces.length} arrays of ${shapes.size === 1 ? [...shapes][0] : "several sizes"}`;
}

export interface ArrayFile {
  name: string;
  /** Its path below the folder that all the files share. */
  steps: string[];
  format: string;
  leaves: Leaf[];
  /** Left out for arrays in memory. */
  input?: InputFile;
  /** For a table that is one matrix. */
  sides?: [rows: string[] | undefined, columns: string[] | undefined];
}

/** One variable. An NPY, IDX or text file holds one, named after the file. */
export interface Leaf {
  file: ArrayFile;
  path: string;
  value: LeafValue;
  /** What its own name says, or else its file's. */
  part: Part | null;
  /** What it is used as, for the preview. */
  role?: string;
}

/** "data.mat", or "data.mat, X" where the file holds more than one thing. */
export function nameOfLeaf({ file, path }: Leaf): string {
  return file.leaves.length === 1 && !/^(MAT|NPZ|HDF5)/.test(file.format) ? file.name : `${file.name}, ${path}`;
}
