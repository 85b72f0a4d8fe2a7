// Filling and scaling samples, in which NaN marks a missing entry. The arithmetic has 64 bits.
import { isInHeap, kernels, cachedArrays, withArena } from "./heap.ts";

export type Scaler = (stored: Float32Array, out: Float32Array) => void;

export interface EntryMoments {
  /** Of the entries that are not missing: how many, the sum of their deviations, and of the squares of those. */
  counts: Float64Array;
  sums: Float64Array;
  squares: Float64Array;
}

/** Entry by entry, about `centre`. */
export function entryMoments(samples: Iterable<Float32Array>, centre: Float64Array): EntryMoments {
  const n = centre.length;
  return withArena((arena) => {
    const [sample, origin] = [arena.f32(n), arena.copy(centre).byteOffset];
    const [counts, sums, squares] = [0, 1, 2].map(() => arena.f64(n + 1));
    for (const values of samples) {
      sample.set(values);
      kernels().addMoments(sample.byteOffset, n, origin, counts.byteOffset, sums.byteOffset, squares.byteOffset);
    }
    return { counts: counts.slice(0, n), sums: sums.slice(0, n), squares: squares.slice(0, n) };
  });
}

/**
 * Replaces missing entries by `fill` and subtracts `centre`. Then multiplies each entry by its `factor` or, without
 * one, brings the sample by itself to mean 0 and population variance 1; a constant sample becomes 0.
 */
export function sampleScaler(fill: Float64Array, centre: Float64Array, factor?: Float64Array): Scaler {
  const n = fill.length;
  const arrays = cachedArrays((arena) => ({
    fill: arena.copy(fill).byteOffset,
    centre: arena.copy(centre).byteOffset,
    last: (factor ? arena.copy(factor) : arena.f64(n + 3)).byteOffset,
    spare: arena.f32(n),
  }));
  return (stored, out) => {
    const { fill, centre, last, spare } = arrays();
    const sample = isInHeap(out) ? out : spare;
    sample.set(stored);
    if (factor) kernels().scaleEntries(sample.byteOffset, n, fill, centre, last);
    else kernels().standardiseSample(sample.byteOffset, n, fill, centre, last);
    if (sample !== out) out.set(sample);
  };
}
