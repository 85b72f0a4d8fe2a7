// PAM's work on the samples: the scores, the z-step and the next gradient, in one pass.
import { bytesOf, get, leadingBytes, loadMasked, madd, put, storeLeading, sumFour } from "./support/simd";

/** So many pairs of samples can be summed in 32 bits without losing accuracy. */
const SUMMED_PAIRS = 32;

/** The z that minimises β·[z > 0] + σ(z − v)² + τ/2 · (z − previous)². */
export function zStep(v: f64, previous: f64, beta: f64, sigma: f64, tau: f64): f64 {
  const c = (2 * sigma * v + tau * previous) / (2 * sigma + tau);
  // Zero where 0 < c ≤ √(2β / (2σ + τ)), without a branch that the processor could not predict.
  return c * ((i32(c <= 0) | i32((2 * sigma + tau) * c * c > 2 * beta)) as f64);
}

/**
 * Scores two new rows, into the first two lanes, and meanwhile adds a0 · old0 + a1 · old1 to `sums`. The old rows are
 * still in the cache, so adding them fills the time spent waiting for the new. All are f32.
 */
// prettier-ignore
function scoreAndAdd(new0: usize, new1: usize, w: usize, old0: usize, old1: usize, a0: v128, a1: v128, sums: usize, bytes: usize): v128 {
  let s0 = f32x4.splat(0), s1 = s0, t0 = s0, t1 = s0;
  const whole = bytes & ~31;
  for (let at: usize = 0; at < whole; at += 32) {
    let x = v128.load(w + at);
    s0 = madd<f32>(x, v128.load(new0 + at), s0);
    s1 = madd<f32>(x, v128.load(new1 + at), s1);
    v128.store(sums + at, madd<f32>(a0, v128.load(old0 + at), madd<f32>(a1, v128.load(old1 + at), v128.load(sums + at))));
    x = v128.load(w + at, 16);
    t0 = madd<f32>(x, v128.load(new0 + at, 16), t0);
    t1 = madd<f32>(x, v128.load(new1 + at, 16), t1);
    v128.store(sums + at, madd<f32>(a0, v128.load(old0 + at, 16), madd<f32>(a1, v128.load(old1 + at, 16), v128.load(sums + at, 16))), 16);
  }
  for (let at = whole; at < bytes; at += 16) {
    const mask = leadingBytes(bytes - at), x = loadMasked(w + at, mask);
    s0 = madd<f32>(x, loadMasked(new0 + at, mask), s0);
    s1 = madd<f32>(x, loadMasked(new1 + at, mask), s1);
    storeLeading(sums + at, madd<f32>(a0, v128.load(old0 + at), madd<f32>(a1, v128.load(old1 + at), v128.load(sums + at))), bytes - at);
  }
  s0 = f32x4.add(s0, t0);
  s1 = f32x4.add(s1, t1);
  return sumFour(s0, s1, s0, s1);
}

/** out ← out + sums and sums ← 0. Both have room for an even length. */
function flush(sums: usize, length: i32, out: usize): void {
  for (const end = sums + bytesOf<f32>(length); sums < end; sums += 8, out += 16) {
    v128.store(out, f64x2.add(v128.load(out), f64x2.promote_low_f32x4(v128.load64_zero(sums))));
    store<i64>(sums, 0);
  }
}

/**
 * For the m samples in the table A: sets the slack vᵢ at (w, b), takes the z-step, and adds rᵢ · Xᵢ to `gradient`, where
 * rᵢ = weightᵢ · yᵢ(zᵢ − vᵢ). Adds Σ rᵢ and the squared change of z to the two `totals`.
 * The samples, w and `sums` (zeros, to work in) are f32; the other arrays are f64.
 */
// prettier-ignore
export function pamPass(
  A: usize, m: i32, length: i32, w: usize, b: f64, beta: f64, sigma: f64, tau: f64,
  y: usize, weights: usize, z: usize, slack: usize, sums: usize, gradient: usize, totals: usize,
): void {
  // Sample i goes with sample i + half: memory delivers two distant streams faster than two neighbours.
  const half = (m + 1) >> 1;
  let old0 = w, old1 = w, r0: f64 = 0, r1: f64 = 0, residuals: f64 = 0, change: f64 = 0;
  for (let pair = 0; pair <= half; pair++) {
    const new0 = get<usize>(A, min(pair, half - 1)), new1 = get<usize>(A, min(pair + half, m - 1));
    const a0 = f32x4.splat(r0 as f32), a1 = f32x4.splat(r1 as f32);
    const scores = inline.always(scoreAndAdd(new0, new1, w, old0, old1, a0, a1, sums, bytesOf<f32>(length)));
    if (pair % SUMMED_PAIRS === SUMMED_PAIRS - 1 || pair === half) flush(sums, length, gradient);
    old0 = new0; old1 = new1; r1 = 0;
    for (let i = pair; i < m && pair < half; i += half) {
      const label = get<f64>(y, i), weight = get<f64>(weights, i), previous = get<f64>(z, i);
      const v = 1 - label * (b + (i === pair ? f32x4.extract_lane(scores, 0) : f32x4.extract_lane(scores, 1)));
      const next = inline.always(zStep(v, previous, weight * beta, weight * sigma, tau));
      const residual = weight * label * (next - v);
      put<f64>(slack, i, v);
      put<f64>(z, i, next);
      residuals += residual;
      change += (next - previous) * (next - previous);
      if (i === pair) r0 = residual;
      else r1 = residual;
    }
  }
  put<f64>(totals, 0, get<f64>(totals, 0) + residuals);
  put<f64>(totals, 1, get<f64>(totals, 1) + change);
}
