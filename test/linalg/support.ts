import fc from "fast-check";
import { Matrix as Reference } from "ml-matrix";
import { expect } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import type { Shape } from "../../native-workers/base/samples.ts";
import { type Floats, type Matrix, matrix } from "../../native-workers/linalg/matrix.ts";
import { TrainingSet } from "../../native-workers/linalg/training-set.ts";

/** Odd, so never a multiple of a vector's two or four lanes; or any size, so that whole blocks occur too. */
export function sizes(most: number) {
  const odd = fc.integer({ min: 0, max: (most - 1) >> 1 }).map((half) => 2 * half + 1);
  return fc.oneof(odd, fc.integer({ min: 1, max: most }));
}

export const seeds = fc.nat();

/** Standard normal entries that 32 bits hold exactly. */
export function randomMatrix(rows: number, columns: number, seed: number) {
  const random = new Random(seed, `matrix ${rows} × ${columns}`);
  return matrix(
    rows,
    columns,
    Float64Array.from({ length: rows * columns }, () => Math.fround(random.normal())),
  );
}

export function reference({ rows, columns, values }: Matrix<Floats>) {
  return Reference.from1DArray(rows, columns, Array.from(values));
}

export function ours(A: Reference) {
  return matrix(A.rows, A.columns, Float64Array.from(A.to1DArray()));
}

/** Entry by entry, within `tolerance` of the largest expected entry (or of 1, if that is more). */
export function expectClose(actual: Matrix | ArrayLike<number>, expected: Reference | number[], tolerance: number) {
  const found = Array.from("rows" in actual ? actual.values : actual);
  const wanted = Array.isArray(expected) ? expected : expected.to1DArray();
  expect(found).toHaveLength(wanted.length);
  const largest = wanted.reduce((most, value) => Math.max(most, Math.abs(value)), 1);
  const error = wanted.reduce((most, value, at) => Math.max(most, Math.abs(value - found[at])), 0);
  expect(error / largest).toBeLessThan(tolerance);
}

/** Lends the rows of A as samples. Only the first `resident` are held; the others are read again on each use. */
export function withRows<Result>(A: Matrix, shape: Shape, resident: number, use: (samples: TrainingSet) => Result) {
  const read = (index: number, out: Float32Array) =>
    out.set(A.values.subarray(index * A.columns, (index + 1) * A.columns));
  const samples = new TrainingSet({ count: A.rows, shape, read }, 4 * A.columns * resident);
  try {
    return use(samples);
  } finally {
    samples.close();
  }
}
