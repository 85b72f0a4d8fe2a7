// Passes over the slacks v of n samples, for the loss Σ weightᵢ · min(max(vᵢ, 0), cutoff)². All arrays are f64.
// Those that take two samples at a time need n to be even: a spare sample has weight 0.
import { bytesOf, get, madd, put, sumTwo } from "./support/simd";

/** Lists the samples with 0 < vᵢ ≤ cutoff in `active` (i32), and factor · weightᵢ · yᵢvᵢ for each. Returns how many. */
// prettier-ignore
export function listActive(
  v: usize, y: usize, weights: usize, n: i32, cutoff: f64, factor: f64, active: usize, multipliers: usize,
): i32 {
  let count = 0;
  for (let i = 0; i < n; i++) {
    const slack = get<f64>(v, i);
    put<i32>(active, count, i);
    put<f64>(multipliers, count, factor * get<f64>(weights, i) * slack * get<f64>(y, i));
    count += i32(slack > 0) & i32(slack <= cutoff);
  }
  return count;
}

/** rates ← −y · (rates + b): from the scores of a direction to how fast each slack changes along it. */
export function scoresToRates(rates: usize, y: usize, n: i32, b: f64): void {
  const minusB = f64x2.splat(-b);
  for (let at: usize = 0; at < bytesOf<f64>(n); at += 16)
    v128.store(rates + at, f64x2.mul(v128.load(y + at), f64x2.sub(minusB, v128.load(rates + at))));
}

/** out ← half the loss's first and second derivatives at v + t · rates, with the samples beyond the cutoff at v left out. */
export function lossDerivatives(v: usize, rates: usize, weights: usize, n: i32, cutoff: f64, t: f64, out: usize): void {
  const zero = f64x2.splat(0);
  const cutoffs = f64x2.splat(cutoff);
  const length = f64x2.splat(t);
  let slope = zero;
  let curvature = zero;
  for (let at: usize = 0; at < bytesOf<f64>(n); at += 16) {
    const rate = v128.load(rates + at);
    const moved = madd<f64>(length, rate, v128.load(v + at));
    const counts = v128.and(f64x2.gt(moved, zero), f64x2.le(v128.load(v + at), cutoffs));
    const weightedRate = v128.and(f64x2.mul(v128.load(weights + at), rate), counts);
    slope = f64x2.add(slope, f64x2.mul(weightedRate, moved));
    curvature = f64x2.add(curvature, f64x2.mul(weightedRate, rate));
  }
  v128.store(out, sumTwo(slope, curvature));
}

/** v ← v + t · rates. Returns the loss there. */
export function moveSlacks(v: usize, rates: usize, weights: usize, n: i32, cutoff: f64, t: f64): f64 {
  const zero = f64x2.splat(0);
  const cutoffs = f64x2.splat(cutoff);
  const length = f64x2.splat(t);
  let total = zero;
  for (let at: usize = 0; at < bytesOf<f64>(n); at += 16) {
    const moved = madd<f64>(length, v128.load(rates + at), v128.load(v + at));
    v128.store(v + at, moved);
    const clipped = f64x2.pmin(f64x2.pmax(moved, zero), cutoffs);
    total = f64x2.add(total, f64x2.mul(f64x2.mul(v128.load(weights + at), clipped), clipped));
  }
  return f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1);
}
