// Samples have f32 entries, of which NaN is a missing one; everything else is f64. `n` counts a sample's entries.
import { bytesOf, get, put, storeLeading } from "./support/simd";

/** Two entries, each missing one replaced by its `fill`, less their `centre`. */
function centred(sample: usize, fill: usize, centre: usize, at: i32): v128 {
  const values = f64x2.promote_low_f32x4(v128.load64_zero(sample + bytesOf<f32>(at)));
  const filled = v128.bitselect(values, v128.load(fill + bytesOf<f64>(at)), f64x2.eq(values, values));
  return f64x2.sub(filled, v128.load(centre + bytesOf<f64>(at)));
}

function narrowed(low: v128, high: v128): v128 {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

/** sample ← (filled sample − centre) · factor, entry by entry. */
export function scaleEntries(sample: usize, n: i32, fill: usize, centre: usize, factor: usize): void {
  for (let at = 0; at < n; at += 4, factor += 32) {
    const low = f64x2.mul(inline.always(centred(sample, fill, centre, at)), v128.load(factor));
    const high = f64x2.mul(inline.always(centred(sample, fill, centre, at + 2)), v128.load(factor, 16));
    storeLeading(sample + bytesOf<f32>(at), narrowed(low, high), bytesOf<f32>(n - at));
  }
}

function sumLanes(first: v128, second: v128): f64 {
  const both = f64x2.add(first, second);
  return f64x2.extract_lane(both, 0) + f64x2.extract_lane(both, 1);
}

/** Brings (filled sample − centre) to mean 0 and population variance 1, or to 0. `work` holds n + 3 values. */
// prettier-ignore
export function standardiseSample(sample: usize, n: i32, fill: usize, centre: usize, work: usize): void {
  const whole = n & ~3;
  let first = f64x2.splat(0), second = first;
  for (let at = 0; at < n; at += 4) {
    const low = inline.always(centred(sample, fill, centre, at)), high = inline.always(centred(sample, fill, centre, at + 2));
    v128.store(work + bytesOf<f64>(at), low);
    v128.store(work + bytesOf<f64>(at), high, 16);
    if (at < whole) { first = f64x2.add(first, low); second = f64x2.add(second, high); }
  }
  let sum = sumLanes(first, second);
  for (let at = whole; at < n; at++) sum += get<f64>(work, at);
  for (let at = n; at < n + 3; at++) put<f64>(work, at, sum / n);

  const mean = f64x2.splat(sum / n);
  first = second = f64x2.splat(0);
  for (let from = work; from < work + bytesOf<f64>(n); from += 32) {
    const low = f64x2.sub(v128.load(from), mean), high = f64x2.sub(v128.load(from, 16), mean);
    first = f64x2.add(first, f64x2.mul(low, low));
    second = f64x2.add(second, f64x2.mul(high, high));
  }
  const variance = sumLanes(first, second) / n;
  const factor = f64x2.splat(variance > 0 ? 1 / sqrt(variance) : 0);
  for (let at = 0; at < n; at += 4, work += 32) {
    const low = f64x2.mul(f64x2.sub(v128.load(work), mean), factor), high = f64x2.mul(f64x2.sub(v128.load(work, 16), mean), factor);
    storeLeading(sample + bytesOf<f32>(at), narrowed(low, high), bytesOf<f32>(n - at));
  }
}

/** For each entry that is not missing: adds 1, its deviation from `centre` and the square. Each sum holds n + 1 values. */
export function addMoments(sample: usize, n: i32, centre: usize, counts: usize, sums: usize, squares: usize): void {
  for (let at: usize = 0; at < bytesOf<f64>(n); at += 16, sample += 8) {
    const values = f64x2.promote_low_f32x4(v128.load64_zero(sample));
    const known = f64x2.eq(values, values);
    const deviation = v128.and(f64x2.sub(values, v128.load(centre + at)), known);
    v128.store(counts + at, f64x2.add(v128.load(counts + at), v128.and(f64x2.splat(1), known)));
    v128.store(sums + at, f64x2.add(v128.load(sums + at), deviation));
    v128.store(squares + at, f64x2.add(v128.load(squares + at), f64x2.mul(deviation, deviation)));
  }
}
