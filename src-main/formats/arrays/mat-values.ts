import { UserError } from "../../../native-workers/base/errors.ts";
import { countOf } from "../../../native-workers/base/samples.ts";
import { damaged } from "../bytes/disk.ts";
import { type Budget, checkedCount } from "./elements.ts";
import type { Numbers, NumericArray, TextArray, Unreadable } from "./values.ts";

/** MATLAB's `[]`. */
export const EMPTY: NumericArray = {
  kind: "numeric",
  type: "double",
  shape: [0, 0],
  order: "F",
  data: new Uint8Array(),
};

export const FUNCTION_HANDLE: Unreadable = {
  kind: "unreadable",
  what: "function handle",
  cure: "Save numeric arrays instead.",
};

const CONVERSIONS = new Map([
  ["table", "table2array(…), or write it with writetable"],
  ["timetable", "table2array(…), or write it with writetimetable"],
  ["string", "cellstr(…)"],
  ["categorical", "cellstr(…)"],
  ["datetime", "datenum(…)"],
]);

export function matlabObject(className: string): Unreadable {
  const conversion = CONVERSIONS.get(className) ?? "struct(…) or as plain arrays";
  return { kind: "unreadable", what: `MATLAB ${className}`, cure: `In MATLAB, save it again as ${conversion}.` };
}

export function octaveFormat(name: string): UserError {
  return new UserError(`${name} is in Octave's own format. In Octave, save it again with save("-v7", …).`);
}

/** A char array's strings, which run along its second axis. `decode` gets the positions of one string's characters. */
export function charArray(shape: number[], budget: Budget, decode: (positions: number[]) => string): TextArray {
  const [rows, length, ...pages] = shape;
  const count = countOf([rows, ...pages]);
  budget.spend(count);
  const texts = Array.from({ length: count }, (_, index) => {
    const first = (index % rows) + Math.floor(index / rows) * rows * length;
    return decode(Array.from({ length }, (_, at) => first + at * rows));
  });
  return { kind: "text", shape: [rows, ...pages], texts };
}

/** A char array from its UTF-16 code units. */
export function charsOfUnits(shape: number[], units: Numbers, budget: Budget): TextArray {
  if (units.length !== countOf(shape)) throw damaged(budget.name, "a text is not as long as its header says");
  return charArray(shape, budget, (positions) => positions.map((at) => String.fromCharCode(units[at])).join(""));
}

/** The stored entries of a sparse matrix, with rows and columns counted from 0. */
export interface SparseEntries {
  rows: ArrayLike<number>;
  columns: ArrayLike<number>;
  real: Numbers;
  imaginary?: Numbers;
}

/** Made dense only when its values are asked for: most sparse variables in a file are not its samples. */
export function sparseArray(type: string, shape: number[], entries: SparseEntries, name: string): NumericArray {
  const dense = (stored: Numbers): Float64Array => {
    const values = new Float64Array(checkedCount(shape, name));
    for (let at = 0; at < entries.columns.length; at++) {
      const [row, column] = [entries.rows[at], entries.columns[at]];
      const isInside = row >= 0 && row < shape[0] && column >= 0 && column < shape[1] && at < stored.length;
      if (!isInside) throw damaged(name, "a sparse matrix has an entry outside its bounds");
      values[row + column * shape[0]] += stored[at];
    }
    return values;
  };
  let [real, imaginary]: (Float64Array | undefined)[] = [];
  return {
    kind: "numeric",
    type: `sparse ${type}`,
    shape,
    order: "F",
    get data() {
      return (real ??= dense(entries.real));
    },
    get imaginary() {
      return entries.imaginary && (imaginary ??= dense(entries.imaginary));
    },
  };
}

/** Each stored entry's column, from the positions at which the columns start. */
export function columnsOfStarts(starts: Numbers, stored: number, name: string): Int32Array {
  const count = starts[starts.length - 1];
  const isSound = count >= 0 && count <= stored && starts.every((start, at) => start >= (starts[at - 1] ?? 0));
  if (!isSound) throw damaged(name, "a sparse matrix has fewer entries than it claims");
  const columns = new Int32Array(count);
  for (let column = 0; column + 1 < starts.length; column++) columns.fill(column, starts[column], starts[column + 1]);
  return columns;
}
