import { damaged } from "../bytes/disk.ts";
import { checkedCount } from "./elements.ts";
import type { Numbers, NumericArray } from "./values.ts";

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
