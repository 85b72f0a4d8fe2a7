import { type Shape, sizeOf } from "../../native-workers/base/samples.ts";

/** The run of input pixels that makes one output pixel. The weights add up to 1. */
interface Taps {
  first: number;
  weights: Float64Array;
}

/** Keys' cubic convolution kernel, with his parameter a. */
export function cubic(distance: number, a: number = -0.5): number {
  const x = Math.abs(distance);
  return x < 1 ? ((a + 2) * x - (a + 3)) * x * x + 1 : x < 2 ? a * (((x - 5) * x + 8) * x - 4) : 0;
}

/** Pillow's BILINEAR and BICUBIC. */
const FILTERS = {
  triangle: { radius: 1, weight: (distance: number): number => Math.max(0, 1 - Math.abs(distance)) },
  cubic: { radius: 2, weight: cubic },
};

export type Filter = keyof typeof FILTERS;

export interface Resizing {
  filter?: Filter;
  /** Rounds to a byte between the two passes, as Pillow does with 8 bits. A network's features show the difference. */
  inBytes?: boolean;
}

/** The filter is widened when shrinking, so that every input pixel counts. */
function tapsOf(from: number, to: number, filter: Filter): Taps[] {
  const scale = from / to;
  const widening = Math.max(1, scale);
  const reach = FILTERS[filter].radius * widening;
  return Array.from({ length: to }, (_, position) => {
    const centre = (position + 0.5) * scale;
    const first = Math.max(0, Math.round(centre - reach));
    const weights = new Float64Array(Math.min(from, Math.round(centre + reach)) - first);
    let total = 0;
    for (let tap = 0; tap < weights.length; tap++) {
      weights[tap] = FILTERS[filter].weight((first + tap + 0.5 - centre) / widening);
      total += weights[tap];
    }
    for (let tap = 0; tap < weights.length; tap++) weights[tap] /= total;
    return { first, weights };
  });
}

/** Both axes of the latest resize, which a dataset's images mostly share. */
const latest: Partial<Record<Filter, { key: string; down: Taps[]; across: Taps[] }>> = {};

/**
 * Resizes with anti-aliasing, asking for one row at a time, so that a large image is never held as floats.
 * `rowAt` is called once for each row, and may reuse its array.
 */
export function resizeRows(
  rowAt: (row: number) => ArrayLike<number>,
  from: Shape,
  to: Shape,
  { filter = "triangle", inBytes = false }: Resizing = {},
): Float32Array {
  const [rows, columns] = to;
  const out = new Float32Array(sizeOf(to));
  if (from[0] === rows && from[1] === columns) {
    for (let row = 0; row < rows; row++) out.set(rowAt(row), row * columns);
    return out;
  }
  const key = [from, to].join();
  if (latest[filter]?.key !== key)
    latest[filter] = { key, down: tapsOf(from[0], rows, filter), across: tapsOf(from[1], columns, filter) };
  const { down, across } = latest[filter];
  const sums = new Float64Array(out.length);
  const narrow = new Float64Array(columns);
  for (let row = 0, top = 0; row < from[0]; row++) {
    const wide = rowAt(row);
    for (let column = 0; column < columns; column++) {
      const { first, weights } = across[column];
      let sum = 0;
      for (let tap = 0; tap < weights.length; tap++) sum += weights[tap] * wide[first + tap];
      narrow[column] = inBytes ? Math.min(255, Math.max(0, Math.floor(sum + 0.5))) : sum;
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
