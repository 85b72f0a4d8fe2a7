// Products of f64 matrices that fit in the cache, such as W and its factors.
import { bytesOf, madd, storeStrip } from "./support/simd";

/**
 * out ← A·B, for B of k × n and out of m × n, both row by row.
 * A[i][j] lies i · rowStride + j · columnStride values from A's start, so A may be stored either way.
 */
// prettier-ignore
export function multiplyStrided(
  A: usize, rowStride: i32, columnStride: i32, B: usize, m: i32, k: i32, n: i32, out: usize,
): void {
  const bytes = bytesOf<f64>(n), step = bytesOf<f64>(columnStride), end = B + k * bytes;
  for (let column: usize = 0; column < bytes; column += 64) {
    for (let i = 0; i < m; i += 2) {
      // An odd last row is taken twice.
      const next = min(i + 1, m - 1), a0 = A + bytesOf<f64>(i * rowStride), a1 = A + bytesOf<f64>(next * rowStride);
      let s0 = f64x2.splat(0), s1 = s0, s2 = s0, s3 = s0, t0 = s0, t1 = s0, t2 = s0, t3 = s0;
      for (let at: usize = 0, from = B + column; from < end; at += step, from += bytes) {
        const first = v128.load64_splat(a0 + at), second = v128.load64_splat(a1 + at);
        let x = v128.load(from); s0 = madd<f64>(first, x, s0); t0 = madd<f64>(second, x, t0);
        x = v128.load(from, 16); s1 = madd<f64>(first, x, s1); t1 = madd<f64>(second, x, t1);
        x = v128.load(from, 32); s2 = madd<f64>(first, x, s2); t2 = madd<f64>(second, x, t2);
        x = v128.load(from, 48); s3 = madd<f64>(first, x, s3); t3 = madd<f64>(second, x, t3);
      }
      inline.always(storeStrip(out + i * bytes + column, bytes - column, s0, s1, s2, s3));
      inline.always(storeStrip(out + next * bytes + column, bytes - column, t0, t1, t2, t3));
    }
  }
}
