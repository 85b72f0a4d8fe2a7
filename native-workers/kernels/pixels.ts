// Pixels of four bytes. The filters take four rows at a time, one in each lane, and fuse nothing, so that their sums are
// those of plain JavaScript.
import { bytesOf, get, put } from "./support/simd";

/**
 * out (width × 4, f64) ← the levels of 4 × width pixels of four bytes: their colours mixed in these whole proportions.
 * Says whether all are opaque.
 */
export function pixelLevels(pixels: usize, width: i32, red: i32, green: i32, blue: i32, out: usize): bool {
  const stride = bytesOf<i32>(width);
  const redAndBlue = i32x4.splat(red | (blue << 16));
  const greenAlone = i32x4.splat(green);
  const share = f64x2.splat(1 / f64(red + green + blue));
  let all = i32x4.splat(-1);
  for (let at = pixels; at < pixels + stride; at += 4, out += 32) {
    const upper = v128.load32_lane(at + stride, v128.load32_splat(at), 1);
    const four = v128.load32_lane(at + 3 * stride, v128.load32_lane(at + 2 * stride, upper, 2), 3);
    all = v128.and(all, four);
    const evenBytes = i16x8.shr_u(i16x8.shl(four, 8), 8);
    const sums = i32x4.add(
      i32x4.dot_i16x8_s(evenBytes, redAndBlue),
      i32x4.dot_i16x8_s(i16x8.shr_u(four, 8), greenAlone),
    );
    v128.store(out, f64x2.mul(share, f64x2.convert_low_i32x4_s(sums)));
    v128.store(out, f64x2.mul(share, f64x2.convert_low_i32x4_s(v128.shuffle<f64>(sums, sums, 1, 1))), 16);
  }
  return i32x4.all_true(i32x4.eq(i32x4.shr_u(all, 24), i32x4.splat(255)));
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

/** In memory, since the engine would build a constant vector anew in every round of a loop. */
const CONSTANTS = memory.data<i32>([255, 128, 1 << 15, 91881, -22554, -46802, 116130]);

function constant(index: i32): v128 {
  return v128.load32_splat(CONSTANTS + bytesOf<i32>(index));
}

/** y + round(product / 65536) */
function shifted(y: v128, product: v128, half: v128): v128 {
  return i32x4.add(y, i32x4.shr_s(i32x4.add(product, half), 16));
}

/** Luma and chroma to red, green and blue, in place, by JFIF's formula in the 16-bit fixed point of libjpeg. */
// prettier-ignore
export function lumaChromaToRgb(pixels: usize, bytes: usize): void {
  const full = constant(0), centre = constant(1), half = constant(2);
  const redOfCr = constant(3), greenOfCb = constant(4), greenOfCr = constant(5), blueOfCb = constant(6);
  for (let at = pixels; at < pixels + bytes; at += 16) {
    const four = v128.load(at);
    const y = v128.and(four, full);
    const cb = i32x4.sub(v128.and(i32x4.shr_u(four, 8), full), centre);
    const cr = i32x4.sub(v128.and(i32x4.shr_u(four, 16), full), centre);
    const red = inline.always(shifted(y, i32x4.mul(cr, redOfCr), half));
    const green = inline.always(shifted(y, i32x4.add(i32x4.mul(cb, greenOfCb), i32x4.mul(cr, greenOfCr)), half));
    const blue = inline.always(shifted(y, i32x4.mul(cb, blueOfCb), half));
    const planes = i8x16.narrow_i16x8_u(i16x8.narrow_i32x4_s(red, green), i16x8.narrow_i32x4_s(blue, full));
    v128.store(at, i8x16.shuffle(planes, planes, 0, 4, 8, 12, 1, 5, 9, 13, 2, 6, 10, 14, 3, 7, 11, 15));
  }
}
