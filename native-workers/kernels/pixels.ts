// Four rows of a picture at a time, one in each lane. Nothing is fused, so that the sums are those of plain JavaScript.
import { bytesOf, get, put } from "./support/simd";

function byteOf(pixels: v128, channel: i32): v128 {
  return v128.and(i32x4.shr_u(pixels, 8 * channel), i32x4.splat(255));
}

/** Of the first two pixels: one channel, or the luma of signal/grey.ts where `channel` is negative. */
function levels(pixels: v128, channel: i32): v128 {
  if (channel >= 0) return f64x2.convert_low_i32x4_s(inline.always(byteOf(pixels, channel)));
  const green = inline.always(byteOf(pixels, 1));
  const red = f64x2.convert_low_i32x4_s(i32x4.sub(inline.always(byteOf(pixels, 0)), green));
  const blue = f64x2.convert_low_i32x4_s(i32x4.sub(inline.always(byteOf(pixels, 2)), green));
  const partial = f64x2.add(f64x2.convert_low_i32x4_s(green), f64x2.mul(f64x2.splat(0.299), red));
  return f64x2.add(partial, f64x2.mul(f64x2.splat(0.114), blue));
}

/** out (width × 4, f64) ← the levels of 4 × width pixels of four bytes. Returns 255 only if all are opaque. */
export function pixelLevels(pixels: usize, width: i32, channel: i32, out: usize): i32 {
  const stride = bytesOf<i32>(width);
  let all = i32x4.splat(-1);
  for (let at = pixels; at < pixels + stride; at += 4, out += 32) {
    const upper = v128.load32_lane(at + stride, v128.load32_splat(at), 1);
    const lower = v128.load32_lane(at + 3 * stride, v128.load32_splat(at + 2 * stride), 1);
    all = v128.and(all, v128.and(upper, lower));
    v128.store(out, inline.always(levels(upper, channel)));
    v128.store(out, inline.always(levels(lower, channel)), 16);
  }
  return (i32x4.extract_lane(all, 0) & i32x4.extract_lane(all, 1)) >>> 24;
}

/** out (4 × columns) ← for each column, the sum of its `weights` times the `lines` from its first on. */
export function filterLines(
  lines: usize,
  firsts: usize,
  counts: usize,
  weights: usize,
  columns: i32,
  out: usize,
): void {
  for (let column = 0; column < columns; column++) {
    let upper = f64x2.splat(0);
    let lower = f64x2.splat(0);
    let at = lines + 4 * bytesOf<f64>(get<i32>(firsts, column));
    for (let left = get<i32>(counts, column); left > 0; left--, at += 32, weights += 8) {
      const weight = v128.load64_splat(weights);
      upper = f64x2.add(upper, f64x2.mul(weight, v128.load(at)));
      lower = f64x2.add(lower, f64x2.mul(weight, v128.load(at, 16)));
    }
    put<f64>(out, column, f64x2.extract_lane(upper, 0));
    put<f64>(out, columns + column, f64x2.extract_lane(upper, 1));
    put<f64>(out, 2 * columns + column, f64x2.extract_lane(lower, 0));
    put<f64>(out, 3 * columns + column, f64x2.extract_lane(lower, 1));
  }
}
