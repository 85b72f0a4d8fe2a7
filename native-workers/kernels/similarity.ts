// The RBF and polynomial kernels, a row at a time. Both are functions of z = factor · ⟨u, v⟩ + shift(u) + shift(v):
// exp(z) where the degree is 0, else z to that degree.
import { bytesOf, get, madd, promoteHigh, put, storeLeading } from "./support/simd";

/** Below exp(−60), products of kernel values would turn subnormal, which is slow. */
const LEAST_EXPONENT: f32 = -60;

/** exp(z) for z ≤ 0, as 2ᵏ · exp(r) with |r| ≤ ln 2 / 2 and Taylor's polynomial of degree 7 for exp(r). */
function decay(exponent: v128): v128 {
  const z = f32x4.pmin(f32x4.pmax(exponent, f32x4.splat(LEAST_EXPONENT)), f32x4.splat(0));
  // Adding 1.5 · 2²³ rounds to a whole number and leaves it in the lowest bits.
  const rounded = madd<f32>(z, f32x4.splat(Mathf.LOG2E), f32x4.splat(12582912));
  const r = madd<f32>(f32x4.sub(rounded, f32x4.splat(12582912)), f32x4.splat(-Mathf.LN2), z);
  let sum = madd<f32>(f32x4.splat(1.0 / 5040), r, f32x4.splat(1.0 / 720));
  sum = madd<f32>(sum, r, f32x4.splat(1.0 / 120));
  sum = madd<f32>(sum, r, f32x4.splat(1.0 / 24));
  sum = madd<f32>(sum, r, f32x4.splat(1.0 / 6));
  sum = madd<f32>(sum, r, f32x4.splat(0.5));
  sum = madd<f32>(sum, r, f32x4.splat(1));
  sum = madd<f32>(sum, r, f32x4.splat(1));
  return i32x4.add(sum, i32x4.shl(rounded, 23));
}

/** The n kernel values for n inner products, with the other samples' `shifts` and this sample's own. All are f32. */
export function similarities(
  products: usize,
  shifts: usize,
  own: f32,
  factor: f32,
  degree: i32,
  n: i32,
  out: usize,
): void {
  const bytes = bytesOf<f32>(n);
  const factors = f32x4.splat(factor);
  const owns = f32x4.splat(own);
  for (let at: usize = 0; at < bytes; at += 16) {
    const z = f32x4.add(madd<f32>(factors, v128.load(products + at), owns), v128.load(shifts + at));
    let value = degree === 0 ? decay(z) : z;
    for (let power = 1; power < degree; power++) value = f32x4.mul(value, z);
    storeLeading(out + at, value, bytes - at);
  }
}

/** total ← total + weight · row, for n values. The row is f32 and the total f64. */
export function addWeightedRow(total: usize, weight: f64, row: usize, n: i32): void {
  const weights = f64x2.splat(weight);
  let j = 0;
  for (let to = total; j + 4 <= n; j += 4, to += 32) {
    const values = v128.load(row + bytesOf<f32>(j));
    v128.store(to, madd<f64>(weights, f64x2.promote_low_f32x4(values), v128.load(to)));
    v128.store(to, madd<f64>(weights, promoteHigh(values), v128.load(to, 16)), 16);
  }
  for (; j < n; j++) put<f64>(total, j, get<f64>(total, j) + weight * (get<f32>(row, j) as f64));
}

/** out[j] = row[places[j]], for n f32 values. */
export function gather(row: usize, places: usize, n: i32, out: usize): void {
  for (let j = 0; j < n; j++) put<f32>(out, j, get<f32>(row, get<i32>(places, j)));
}
