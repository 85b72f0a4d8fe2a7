import { type Shape, sizeOf } from "../../native-workers/base/samples.ts";

/** The run of input pixels that makes one output pixel. The weights add up to 1. */
interface Taps {
  first: number;
  weights: Float64Array;
}

/** A triangle filter, widened when shrinking so that every input pixel counts: Pillow's BILINEAR. */
function tapsOf(from: number, to: number): Taps[] {
  const scale = from / to;
  const reach = Math.max(1, scale);
  return Array.from({ length: to }, (_, position) => {
    const centre = (position + 0.5) * scale;
    const first = Math.max(0, Math.round(centre - reach));
    const weights = new Float64Array(Math.min(from, Math.round(centre + reach)) - first);
    let total = 0;
    for (let tap = 0; tap < weights.length; tap++) {
      weights[tap] = Math.max(0, 1 - Math.abs(first + tap + 0.5 - centre) / reach);
      total += weights[tap];
    }
    for (let tap = 0; tap < weights.length; tap++) weights[tap] /= total;
    return { first, weights };
  });
}

/** Both axes of the latest resize, which a dataset's images mostly share. */
let latest: { key: string; down: Taps[]; across: Taps[] } | undefined;

/**
 * Resizes with anti-aliasing, asking for one row at a time, so that a large image is never held as floats.
 * `rowAt` is called once for each row, and may reuse its array.
 */
export function resizeRows(rowAt: (row: number) => ArrayLike<number>, from: Shape, to: Shape): Float32Array {
  const [rows, columns] = to;
  const out = new Float32Array(sizeOf(to));
  if (from[0] === rows && from[1] === columns) {
    for (let row = 0; row < rows; row++) out.set(rowAt(row), row * columns);
    return out;
  }
  const key = [from, to].join();
  if (latest?.key !== key) latest = { key, down: tapsOf(from[0], rows), across: tapsOf(from[1], columns) };
  const { down, across } = latest;
  const sums = new Float64Array(out.length);
  const narrow = new Float64Array(columns);
  for (let row = 0, top = 0; row < from[0]; row++) {
    const wide = rowAt(row);
    for (let column = 0; column < columns; column++) {
      const { first, weights } = across[column];
      let sum = 0;
      for (let tap = 0; tap < weights.length; tap++) sum += weights[tap] * wide[first + tap];
      narrow[column] = sum;
    }
    while (top < rows && down[top].first + down[top].weights.length <= row) top++;
    for (let target = top; target < rows && down[target].first <= row; target++) {
      const weight = down[target].weights[row - down[target].first];
      for (let column = 0; column < columns; column++) sums[target * columns + column] += weight * narrow[column];
    }
  }
  out.set(sums);
  return out;
}

/** One plane, row by row, stretched to another shape. */
export function resize(values: ArrayLike<number>, from: Shape, to: Shape): Float32Array {
  const line = new Float64Array(from[1]);
  const rowAt = (row: number): Float64Array => {
    for (let column = 0; column < line.length; column++) line[column] = values[row * line.length + column];
    return line;
  };
  return resizeRows(rowAt, from, to);
}

/** The shape of the same proportions whose longer side is at most `side`. */
export function fitWithin([rows, columns]: Shape, side: number): Shape {
  const scale = Math.min(1, side / Math.max(rows, columns));
  return [Math.max(1, Math.round(rows * scale)), Math.max(1, Math.round(columns * scale))];
}
