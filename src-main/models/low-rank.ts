import type { Shape } from "../../native-workers/base/samples.ts";
import { matrix, transposeMultiply } from "../../native-workers/linalg/matrix.ts";
import { joined } from "../../native-workers/linalg/vectors.ts";

/** Relative to the largest weight, and far below the 32 bits to which scoring rounds them. */
const NEGLIGIBLE = 1e-11;

/** W = leftᵀ · right, with `left` rank × rows and `right` rank × columns. */
export interface Factors {
  left: Float64Array;
  right: Float64Array;
}

function largestAt(values: Float64Array): number {
  let best = 0;
  for (let at = 1; at < values.length; at++) if (Math.abs(values[at]) > Math.abs(values[best])) best = at;
  return best;
}

/**
 * W's factors where they take under a quarter of its room, which matters once 40 classes make 780 matrices.
 * Elimination with complete pivoting finds an exact rank r in r passes, far sooner than an SVD.
 */
export function compactFactors(W: Float64Array, [rows, columns]: Shape): Factors | null {
  const rest = W.slice();
  const floor = NEGLIGIBLE * Math.abs(W[largestAt(W)]);
  const [lefts, rights]: Float64Array[][] = [[], []];
  for (let pivot = largestAt(rest); Math.abs(rest[pivot]) > floor; pivot = largestAt(rest)) {
    if (4 * (lefts.length + 1) * (rows + columns) >= rows * columns) return null;
    const column = pivot % columns;
    const right = rest.slice(pivot - column, pivot - column + columns);
    const left = Float64Array.from({ length: rows }, (_, row) => rest[row * columns + column] / rest[pivot]);
    for (let row = 0, at = 0; row < rows; row++) for (let j = 0; j < columns; j++) rest[at++] -= left[row] * right[j];
    lefts.push(left);
    rights.push(right);
  }
  return lefts.length > 0 ? { left: joined(lefts), right: joined(rights) } : null;
}

export function multiplyOut({ left, right }: Factors, [rows, columns]: Shape): Float64Array {
  const rank = left.length / rows;
  return transposeMultiply(matrix(rank, rows, left), matrix(rank, columns, right)).values;
}
