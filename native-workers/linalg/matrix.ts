import type { Shape } from "../base/samples.ts";
import { type Arena, kernels, withArena } from "./heap.ts";

export type Floats = Float32Array | Float64Array;

/** Stored row by row. Throughout linalg, a set of vectors is the rows of a matrix. */
export interface Matrix<Values extends Floats = Float64Array> {
  rows: number;
  columns: number;
  values: Values;
}

export function matrix(rows: number, columns: number, values: Float64Array = new Float64Array(rows * columns)): Matrix {
  return { rows, columns, values };
}

export function identity(size: number): Matrix {
  const result = matrix(size, size);
  addToDiagonal(result, 1);
  return result;
}

export function addToDiagonal(A: Matrix, amount: number): void {
  for (let at = 0; at < A.rows; at++) A.values[at * A.columns + at] += amount;
}

/** A view of one row. */
export function rowOf(A: Matrix, row: number): Float64Array {
  return A.values.subarray(row * A.columns, (row + 1) * A.columns);
}

/** A view of the first rows. */
export function topRows(A: Matrix, count: number): Matrix {
  return matrix(count, A.columns, A.values.subarray(0, count * A.columns));
}

/** diag(factors) · A */
export function scaleRows(A: Matrix, factors: Float64Array): Matrix {
  const { rows, columns, values } = A;
  const result = new Float64Array(rows * columns);
  for (let i = 0, at = 0; i < rows; i++) for (let j = 0; j < columns; j++, at++) result[at] = factors[i] * values[at];
  return matrix(rows, columns, result);
}

export function transpose(A: Matrix): Matrix {
  const { rows, columns, values } = A;
  const result = new Float64Array(rows * columns);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) result[j * rows + i] = values[i * columns + j];
  return matrix(columns, rows, result);
}

function tableOf(arena: Arena, A: Matrix<Floats>): number {
  return arena.rowTable(arena.hold(A.values).byteOffset, A.rows, A.columns * A.values.BYTES_PER_ELEMENT);
}

/** A·Bᵀ: every row of A with every row of B. Rows of 32 bits are twice as fast. */
export function multiplyTransposed<Values extends Floats>(A: Matrix<Values>, B: Matrix<Values>): Matrix {
  if (A.columns !== B.columns) throw new Error(`Rows of ${A.columns} and of ${B.columns} values cannot be multiplied.`);
  return withArena((arena) => {
    const out = arena.f64(A.rows * B.rows);
    const { addProducts32, addProducts64, mirrorLower } = kernels();
    const addProducts = A.values instanceof Float32Array ? addProducts32 : addProducts64;
    const symmetric = A === B;
    const left = tableOf(arena, A);
    const right = symmetric ? left : tableOf(arena, B);
    addProducts(left, A.rows, right, B.rows, A.columns, out.byteOffset, B.rows, Number(symmetric));
    if (symmetric) mirrorLower(out.byteOffset, A.rows);
    return matrix(A.rows, B.rows, out.slice());
  });
}

/** A·Aᵀ */
export function gram(A: Matrix<Floats>): Matrix {
  return multiplyTransposed(A, A);
}

/** From this many values on, B no longer stays in the cache, and a product is quicker with B transposed. */
const LARGE = 2 ** 16;

/** A·B, for an A of that shape whose entries lie in `values` with those strides. */
function multiplyStrided(values: Float64Array, [rows, columns]: Shape, strides: Shape, B: Matrix): Matrix {
  if (columns !== B.rows) throw new Error(`${columns} columns and ${B.rows} rows cannot be multiplied.`);
  return withArena((arena) => {
    const out = arena.unfilledF64(rows * B.columns);
    const [left, right] = [arena.hold(values).byteOffset, arena.hold(B.values).byteOffset];
    kernels().multiplyStrided(left, strides[0], strides[1], right, rows, B.rows, B.columns, out.byteOffset);
    return matrix(rows, B.columns, out.slice());
  });
}

/** A·B */
export function multiply(A: Matrix, B: Matrix): Matrix {
  if (B.values.length >= LARGE) return multiplyTransposed(A, transpose(B));
  return multiplyStrided(A.values, [A.rows, A.columns], [A.columns, 1], B);
}

/** Aᵀ·B: the sum of the outer products of their rows. */
export function transposeMultiply(A: Matrix, B: Matrix): Matrix {
  if (B.values.length >= LARGE) return multiplyTransposed(transpose(A), transpose(B));
  return multiplyStrided(A.values, [A.columns, A.rows], [1, A.columns], B);
}

/** A·x */
export function times(A: Matrix, x: Float64Array): Float64Array {
  return multiplyTransposed(matrix(1, x.length, x), A).values;
}
