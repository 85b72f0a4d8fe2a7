/** What the maps for EEG trials, channels × times, have in common. */
import { UserError } from "../base/errors.ts";
import type { Shape } from "../base/samples.ts";
import { symmetricEigen } from "../linalg/eigen.ts";
import { type Matrix, matrix } from "../linalg/matrix.ts";
import { compose } from "../linalg/svd.ts";
import { sum } from "../linalg/vectors.ts";
import type { DataHints } from "./types.ts";

/** Each trial needs eigendecompositions, whose cost grows with the cube of this. */
const MOST_CHANNELS = 512;

/** The columns from `first` up to, but not including, `end`. */
export type Span = [first: number, end: number];

/** Hz. `name` is what a message calls the features. */
export function rateOf({ rate }: DataHints, name: string): number {
  if (rate) return rate;
  const message = `${name} features need trials of channels × time with a known sampling rate. Import them with --recipe or --source-rate (and --transpose, if the rows are time), or use other features.`;
  throw new UserError(message, "bad-input", "features");
}

export function checkTrials([channels, times]: Shape, [first, end]: Span, name: string): void {
  if (channels <= MOST_CHANNELS && first >= 0 && end - first >= 2 && end <= times) return;
  const message = `${name} features need at most ${MOST_CHANNELS} rows (channels) and at least 2 columns (times), but the samples are ${channels} × ${times}. Choose fewer channels or a longer window.`;
  throw new UserError(message, "bad-input", "features");
}

export function trace({ rows, values }: Matrix): number {
  let total = 0;
  for (let at = 0; at < values.length; at += rows + 1) total += values[at];
  return total;
}

/** (C + share · tr(C) / p · I)^−1/2, or zeros for a C of zeros. */
export function inverseRoot(C: Matrix, share = 0): Matrix {
  const { values, vectors } = symmetricEigen(C);
  const ridge = (share * sum(values)) / values.length;
  const powers = values.map((value) => (value + ridge > 0 ? (value + ridge) ** -0.5 : 0));
  return compose({ values: powers, left: vectors, right: vectors });
}

/** Views of the square matrices that stand one above the other in `values`. */
export function squareBlocks(values: Float64Array, side: number): Matrix[] {
  const size = side * side;
  return Array.from({ length: values.length / size }, (_, at) =>
    matrix(side, side, values.subarray(at * size, (at + 1) * size)),
  );
}

/** Writes `block` into a matrix of as many rows, from that column on. */
export function setColumns(out: Float32Array | Float64Array, column: number, { rows, columns, values }: Matrix): void {
  const stride = out.length / rows;
  for (let row = 0; row < rows; row++)
    out.set(values.subarray(row * columns, (row + 1) * columns), row * stride + column);
}

export function columnsOf({ rows, columns, values }: Matrix, [first, end]: Span): Matrix {
  const part = matrix(rows, end - first);
  for (let row = 0; row < rows; row++)
    part.values.set(values.subarray(row * columns + first, row * columns + end), row * part.columns);
  return part;
}
