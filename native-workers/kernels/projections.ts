// Each of m samples X (p × q, f32, given by a table of addresses) times r basis vectors (the rows of an f32 matrix).
// The results follow each other in `out`, `stride` values apart.
import { oneByFour, twoByFour } from "./support/dot-blocks";
import { bytesOf, get, leadingBytes, loadMasked, madd, storeLeading, storeStrip, sumFour } from "./support/simd";

/** V·Xᵀ, r × p, for V of r × q. */
// prettier-ignore
export function projectRight(samples: usize, m: i32, p: i32, q: i32, V: usize, r: i32, out: usize, stride: i32): void {
  const bytes = bytesOf<f32>(q), step = bytesOf<f32>(p);
  for (let i = 0; i < m; i++, out += bytesOf<f32>(stride)) {
    const X = get<usize>(samples, i), last = X + (p - 1) * bytes;
    for (let row = 0; row < p; row += 4) {
      const x0 = X + row * bytes, x1 = min(x0 + bytes, last), x2 = min(x1 + bytes, last), x3 = min(x2 + bytes, last);
      let k = 0, v = V, to = out + bytesOf<f32>(row);
      for (; k + 1 < r; k += 2, v += 2 * bytes, to += 2 * step) {
        inline.always(twoByFour<f32, f32>(v, v + bytes, x0, x1, x2, x3, bytes, to, to + step, p - row, 1));
      }
      if (k < r) inline.always(oneByFour<f32, f32>(v, x0, x1, x2, x3, bytes, to, p - row, 1));
    }
  }
}

/** U·X, r × q, for U of r × p. */
// prettier-ignore
export function projectLeft(samples: usize, m: i32, p: i32, q: i32, U: usize, r: i32, out: usize, stride: i32): void {
  const bytes = bytesOf<f32>(q), step = bytesOf<f32>(p);
  for (let i = 0; i < m; i++, out += bytesOf<f32>(stride)) {
    // The processor does not fetch ahead of reads that go down columns, so the next sample is touched on the way.
    let ahead = get<usize>(samples, min(i + 1, m - 1));
    const end = ahead + p * bytes;
    for (let k = 0; k < r; k += 2) {
      // An odd last vector is taken twice.
      const next = min(k + 1, r - 1), u0 = U + k * step, u1 = U + next * step;
      for (let column: usize = 0; column < bytes; column += 64) {
        let s0 = f32x4.splat(0), s1 = s0, s2 = s0, s3 = s0, t0 = s0, t1 = s0, t2 = s0, t3 = s0;
        for (let at: usize = 0, from = get<usize>(samples, i) + column; at < step; at += 4, from += bytes) {
          load<i32>(min(ahead, end)); ahead += 32;
          const first = v128.load32_splat(u0 + at), second = v128.load32_splat(u1 + at);
          let x = v128.load(from); s0 = madd<f32>(first, x, s0); t0 = madd<f32>(second, x, t0);
          x = v128.load(from, 16); s1 = madd<f32>(first, x, s1); t1 = madd<f32>(second, x, t1);
          x = v128.load(from, 32); s2 = madd<f32>(first, x, s2); t2 = madd<f32>(second, x, t2);
          x = v128.load(from, 48); s3 = madd<f32>(first, x, s3); t3 = madd<f32>(second, x, t3);
        }
        inline.always(storeStrip(out + k * bytes + column, bytes - column, s0, s1, s2, s3));
        inline.always(storeStrip(out + next * bytes + column, bytes - column, t0, t1, t2, t3));
      }
    }
  }
}

/** Removes from each of the r rows of m matrices (r × q, `stride` values apart) its parts along the rows of V (r × q). */
export function removeSpan(matrices: usize, m: i32, stride: i32, V: usize, r: i32, q: i32): void {
  const bytes = bytesOf<f32>(q);
  const whole = bytes & ~15;
  const mask = leadingBytes(bytes - whole);
  for (let i = 0; i < m; i++, matrices += bytesOf<f32>(stride)) {
    for (let v = V; v < V + r * bytes; v += bytes) {
      const tail = loadMasked(v + whole, mask);
      for (let x = matrices; x < matrices + r * bytes; x += bytes) {
        let sums = f32x4.mul(loadMasked(x + whole, mask), tail);
        for (let at: usize = 0; at < whole; at += 16) sums = madd<f32>(v128.load(x + at), v128.load(v + at), sums);
        const part = f32x4.neg(sumFour(sums, sums, sums, sums));
        for (let at: usize = 0; at < bytes; at += 16) {
          storeLeading(x + at, madd<f32>(part, v128.load(v + at), v128.load(x + at)), bytes - at);
        }
      }
    }
  }
}
