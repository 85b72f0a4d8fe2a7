// Inner products of one or two rows a with four rows b, summed in registers. Rows hold T and are `bytes` long.
// The first `count` of each four results are stored where Out is f32; where it is f64, sign times them is added.
import { leadingBytes, loadMasked, madd, promoteHigh, storeLeading, sumFour, sumTwo } from "./simd";

function emit<T, Out>(out: usize, count: i32, sign: f64, s0: v128, s1: v128, s2: v128, s3: v128): void {
  if (sizeof<Out>() === 4) {
    storeLeading(out, sumFour(s0, s1, s2, s3), 4 * count);
  } else {
    const sums = sizeof<T>() === 4 ? sumFour(s0, s1, s2, s3) : s0;
    const low = sizeof<T>() === 4 ? f64x2.promote_low_f32x4(sums) : sumTwo(s0, s1);
    const high = sizeof<T>() === 4 ? promoteHigh(sums) : sumTwo(s2, s3);
    storeLeading(out, madd<f64>(f64x2.splat(sign), low, v128.load(out)), 8 * count);
    if (count > 2) storeLeading(out + 16, madd<f64>(f64x2.splat(sign), high, v128.load(out, 16)), 8 * count - 16);
  }
}

// prettier-ignore
export function twoByFour<T, Out>(
  a0: usize, a1: usize, b0: usize, b1: usize, b2: usize, b3: usize, bytes: usize,
  out0: usize, out1: usize, count: i32, sign: f64,
): void {
  let s0 = f32x4.splat(0), s1 = s0, s2 = s0, s3 = s0, t0 = s0, t1 = s0, t2 = s0, t3 = s0;
  const whole = bytes & ~15;
  for (let at: usize = 0; at < whole; at += 16) {
    const x = v128.load(a0 + at), y = v128.load(a1 + at);
    let b = v128.load(b0 + at); s0 = madd<T>(x, b, s0); t0 = madd<T>(y, b, t0);
    b = v128.load(b1 + at);     s1 = madd<T>(x, b, s1); t1 = madd<T>(y, b, t1);
    b = v128.load(b2 + at);     s2 = madd<T>(x, b, s2); t2 = madd<T>(y, b, t2);
    b = v128.load(b3 + at);     s3 = madd<T>(x, b, s3); t3 = madd<T>(y, b, t3);
  }
  if (whole < bytes) {
    const mask = leadingBytes(bytes - whole);
    const x = loadMasked(a0 + whole, mask), y = loadMasked(a1 + whole, mask);
    let b = loadMasked(b0 + whole, mask); s0 = madd<T>(x, b, s0); t0 = madd<T>(y, b, t0);
    b = loadMasked(b1 + whole, mask);     s1 = madd<T>(x, b, s1); t1 = madd<T>(y, b, t1);
    b = loadMasked(b2 + whole, mask);     s2 = madd<T>(x, b, s2); t2 = madd<T>(y, b, t2);
    b = loadMasked(b3 + whole, mask);     s3 = madd<T>(x, b, s3); t3 = madd<T>(y, b, t3);
  }
  inline.always(emit<T, Out>(out0, count, sign, s0, s1, s2, s3));
  inline.always(emit<T, Out>(out1, count, sign, t0, t1, t2, t3));
}

// prettier-ignore
export function oneByFour<T, Out>(
  a: usize, b0: usize, b1: usize, b2: usize, b3: usize, bytes: usize, out: usize, count: i32, sign: f64,
): void {
  let s0 = f32x4.splat(0), s1 = s0, s2 = s0, s3 = s0;
  const whole = bytes & ~15;
  for (let at: usize = 0; at < whole; at += 16) {
    const x = v128.load(a + at);
    s0 = madd<T>(x, v128.load(b0 + at), s0);
    s1 = madd<T>(x, v128.load(b1 + at), s1);
    s2 = madd<T>(x, v128.load(b2 + at), s2);
    s3 = madd<T>(x, v128.load(b3 + at), s3);
  }
  if (whole < bytes) {
    const mask = leadingBytes(bytes - whole);
    const x = loadMasked(a + whole, mask);
    s0 = madd<T>(x, loadMasked(b0 + whole, mask), s0);
    s1 = madd<T>(x, loadMasked(b1 + whole, mask), s1);
    s2 = madd<T>(x, loadMasked(b2 + whole, mask), s2);
    s3 = madd<T>(x, loadMasked(b3 + whole, mask), s3);
  }
  inline.always(emit<T, Out>(out, count, sign, s0, s1, s2, s3));
}

/** One inner product of f32 rows. */
// prettier-ignore
export function oneByOne(a: usize, b: usize, bytes: usize): f32 {
  let s0 = f32x4.splat(0), s1 = s0, s2 = s0, s3 = s0;
  const end = b + bytes;
  for (; b + 64 <= end; a += 64, b += 64) {
    s0 = madd<f32>(v128.load(a), v128.load(b), s0);
    s1 = madd<f32>(v128.load(a, 16), v128.load(b, 16), s1);
    s2 = madd<f32>(v128.load(a, 32), v128.load(b, 32), s2);
    s3 = madd<f32>(v128.load(a, 48), v128.load(b, 48), s3);
  }
  for (; b < end; a += 16, b += 16) {
    const mask = leadingBytes(end - b);
    s0 = madd<f32>(loadMasked(a, mask), loadMasked(b, mask), s0);
  }
  const sums = f32x4.add(f32x4.add(s0, s1), f32x4.add(s2, s3));
  return f32x4.extract_lane(sumFour(sums, sums, sums, sums), 0);
}
