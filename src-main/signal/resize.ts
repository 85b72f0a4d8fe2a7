import { type Shape, sizeOf } from "../../native-workers/base/samples.ts";
import { filterOpaqueRows, type RowFilter } from "../../native-workers/linalg/pixels.ts";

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

interface Plan {
  key: string;
  down: Taps[];
  across: Taps[];
  /** `across` as the kernels take it, and room for what they give. */
  packed?: { filter: RowFilter; narrowed: Float64Array };
}

/** The latest resize by each filter, which a dataset's images mostly share. */
const latest: Partial<Record<Filter, Plan>> = {};

function planOf(from: Shape, to: Shape, filter: Filter = "triangle"): Plan {
  const key = [from, to].join();
  if (latest[filter]?.key !== key)
    latest[filter] = { key, down: tapsOf(from[0], to[0], filter), across: tapsOf(from[1], to[1], filter) };
  return latest[filter];
}

/** The second pass. `narrowAt` gives a row that has been filtered across, and is called once for each. */
function filterDown(
  narrowAt: (row: number) => Float64Array,
  count: number,
  plan: Plan,
  inBytes?: boolean,
): Float32Array {
  const {
    down,
    across: { length: columns },
  } = plan;
  const sums = new Float64Array(down.length * columns);
  for (let row = 0, top = 0; row < count; row++) {
    const narrow = narrowAt(row);
    if (inBytes)
      for (let at = 0; at < columns; at++) narrow[at] = Math.min(255, Math.max(0, Math.floor(narrow[at] + 0.5)));
    while (top < down.length && down[top].first + down[top].weights.length <= row) top++;
    for (let target = top; target < down.length && down[target].first <= row; target++) {
      const weight = down[target].weights[row - down[target].first];
      for (let column = 0, at = target * columns; column < columns; column++) sums[at++] += weight * narrow[column];
    }
  }
  return new Float32Array(sums);
}

/**
 * Resizes with anti-aliasing, asking for one row at a time, so that a large image is never held as floats.
 * `rowAt` is called once for each row, and may reuse its array.
 */
export function resizeRows(
  rowAt: (row: number) => ArrayLike<number>,
  from: Shape,
  to: Shape,
  { filter, inBytes }: Resizing = {},
): Float32Array {
  const [rows, columns] = to;
  if (from[0] === rows && from[1] === columns) {
    const out = new Float32Array(sizeOf(to));
    for (let row = 0; row < rows; row++) out.set(rowAt(row), row * columns);
    return out;
  }
  const plan = planOf(from, to, filter);
  const narrow = new Float64Array(columns);
  const narrowAt = (row: number): Float64Array => {
    const wide = rowAt(row);
    for (let column = 0; column < columns; column++) {
      const { first, weights } = plan.across[column];
      let sum = 0;
      for (let tap = 0; tap < weights.length; tap++) sum += weights[tap] * wide[first + tap];
      narrow[column] = sum;
    }
    return narrow;
  };
  return filterDown(narrowAt, from[0], plan, inBytes);
}

/**
 * The same values, several times as quickly, for one channel of a photograph's four bytes a pixel, or for grey where
 * `channel` is null. Null where a pixel is not opaque.
 */
export function resizeOpaque(
  rgba: Uint8Array,
  channel: number | null,
  from: Shape,
  to: Shape,
  { filter, inBytes }: Resizing,
): Float32Array | null {
  const plan = planOf(from, to, filter);
  const { across } = plan;
  plan.packed ??= {
    filter: {
      firsts: Int32Array.from(across, ({ first }) => first),
      counts: Int32Array.from(across, ({ weights }) => weights.length),
      weights: Float64Array.from(across.flatMap(({ weights }) => [...weights])),
    },
    narrowed: new Float64Array(from[0] * to[1]),
  };
  const { narrowed } = plan.packed;
  if (!filterOpaqueRows(rgba, from, channel, plan.packed.filter, narrowed)) return null;
  return filterDown((row) => narrowed.subarray(row * to[1], (row + 1) * to[1]), from[0], plan, inBytes);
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
