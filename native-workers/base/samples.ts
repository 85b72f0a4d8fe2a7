/** [rows, columns], the p and q of the formulas. */
export type Shape = [number, number];

/** A stack of matrices, held once and shared by every thread. */
export interface Samples {
  count: number;
  shape: Shape;
  /** count × rows × columns, row by row, on a SharedArrayBuffer. NaN marks a missing value. */
  values: Float32Array;
  /**
   * rows × columns. Present only where an offset would swamp 32 bits (1e9 ± 1, say):
   * an entry's true value is then its origin plus what `values` holds.
   */
  origin?: Float64Array;
  /** Present where the samples were made from pictures that have more to them: colour, or a higher resolution. */
  originals?: Originals;
}

/** One picture file for each sample. */
export type Originals = StoredOriginals | UnreadOriginals;

export interface StoredOriginals {
  /** A file that holds the pictures' files end to end. */
  path: string;
  /** count × 2: where each starts, and its length in bytes. */
  spans: Float64Array;
}

/** As a reader gives them: nothing is read until it is asked for. These cannot cross to another thread. */
export interface UnreadOriginals {
  read(index: number): Promise<Uint8Array>;
}

export function sizeOf(shape: Shape): number {
  return shape[0] * shape[1];
}

export function allocateSamples(count: number, shape: Shape): Samples {
  return { count, shape, values: new Float32Array(new SharedArrayBuffer(4 * count * sizeOf(shape))) };
}

/** A view of one sample's stored values, without the origin. */
export function storedSample(samples: Samples, index: number): Float32Array {
  const size = sizeOf(samples.shape);
  return samples.values.subarray(index * size, (index + 1) * size);
}

/** One sample's true values. */
export function readSample(
  samples: Samples,
  index: number,
  out: Float64Array = new Float64Array(sizeOf(samples.shape)),
): Float64Array {
  out.set(storedSample(samples, index));
  const { origin } = samples;
  if (origin) for (let entry = 0; entry < origin.length; entry++) out[entry] += origin[entry];
  return out;
}

function pickOriginals(originals: Originals, indices: ArrayLike<number>): Originals {
  if ("read" in originals) return { read: (position) => originals.read(indices[position]) };
  const span = (_: unknown, at: number): number => originals.spans[2 * indices[at >> 1] + (at % 2)];
  return { ...originals, spans: Float64Array.from({ length: 2 * indices.length }, span) };
}

/** A copy of the samples at `indices`, in that order. */
export function pickSamples(samples: Samples, indices: ArrayLike<number>): Samples {
  const { shape, origin, originals } = samples;
  const picked: Samples = { ...allocateSamples(indices.length, shape), origin };
  for (let at = 0; at < indices.length; at++) storedSample(picked, at).set(storedSample(samples, indices[at]));
  return originals ? { ...picked, originals: pickOriginals(originals, indices) } : picked;
}

/** from, from + 1, …, to − 1. */
export function range(from: number, to: number): Int32Array {
  return new Int32Array(Math.max(to - from, 0)).map((_, offset) => from + offset);
}

export function countOf(shape: readonly number[]): number {
  return shape.includes(0) ? 0 : shape.reduce((count, length) => count * length, 1);
}
