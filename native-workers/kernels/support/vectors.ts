// Operations on f64 vectors of length n.
import { bytesOf, madd } from "./simd";

export function dot(x: usize, y: usize, n: i32): f64 {
  const end = bytesOf<f64>(n);
  let even = f64x2.splat(0);
  let odd = even;
  let at: usize = 0;
  for (; at + 32 <= end; at += 32) {
    even = madd<f64>(v128.load(x + at), v128.load(y + at), even);
    odd = madd<f64>(v128.load(x + at, 16), v128.load(y + at, 16), odd);
  }
  even = f64x2.add(even, odd);
  let sum = f64x2.extract_lane(even, 0) + f64x2.extract_lane(even, 1);
  for (; at < end; at += 8) sum += load<f64>(x + at) * load<f64>(y + at);
  return sum;
}

/** y ← y + factor · x */
export function addScaled(y: usize, factor: f64, x: usize, n: i32): void {
  const end = bytesOf<f64>(n);
  const factors = f64x2.splat(factor);
  let at: usize = 0;
  for (; at + 32 <= end; at += 32) {
    v128.store(y + at, madd<f64>(factors, v128.load(x + at), v128.load(y + at)));
    v128.store(y + at, madd<f64>(factors, v128.load(x + at, 16), v128.load(y + at, 16)), 16);
  }
  for (; at < end; at += 8) store<f64>(y + at, load<f64>(y + at) + factor * load<f64>(x + at));
}

export function scale(x: usize, factor: f64, n: i32): void {
  for (const end = x + bytesOf<f64>(n); x < end; x += 8) store<f64>(x, factor * load<f64>(x));
}

/** (x, y) ← (c·x + s·y, c·y − s·x) */
export function rotate(x: usize, y: usize, c: f64, s: f64, n: i32): void {
  const end = bytesOf<f64>(n);
  const cosine = f64x2.splat(c);
  const sine = f64x2.splat(s);
  const minusSine = f64x2.splat(-s);
  let at: usize = 0;
  for (; at + 16 <= end; at += 16) {
    const first = v128.load(x + at);
    const second = v128.load(y + at);
    v128.store(x + at, madd<f64>(sine, second, f64x2.mul(cosine, first)));
    v128.store(y + at, madd<f64>(minusSine, first, f64x2.mul(cosine, second)));
  }
  if (at === end) return;
  const first = load<f64>(x + at);
  const second = load<f64>(y + at);
  store<f64>(x + at, c * first + s * second);
  store<f64>(y + at, c * second - s * first);
}
