// A matrix is passed as a table of its rows' addresses, so that any choice of rows costs no copy.
import { oneByFour, oneByOne, twoByFour } from "./support/dot-blocks";
import { bytesOf, get, madd, promoteHigh, put } from "./support/simd";

/** Four pieces of this size stay in the first cache, and 32-bit sums over one stay accurate. */
const PIECE_BYTES: usize = 4096;
/** Pieces of this many rows stay in the second cache. */
const PANEL_ROWS = 64;

// prettier-ignore
function addProducts<T>(A: usize, m: i32, B: usize, n: i32, length: i32, out: usize, stride: i32, lower: bool): void {
  const rowBytes = bytesOf<T>(length);
  const step = bytesOf<f64>(stride);
  for (let top = 0; top < m; top += PANEL_ROWS) {
    const bottom = min(top + PANEL_ROWS, m);
    const right = lower ? bottom : n;
    for (let j = 0; j < right; j += 4) {
      const count = min(4, n - j);
      for (let at: usize = 0; at < rowBytes; at += PIECE_BYTES) {
        const bytes = min(PIECE_BYTES, rowBytes - at);
        const b0 = get<usize>(B, j) + at, b1 = get<usize>(B, min(j + 1, n - 1)) + at;
        const b2 = get<usize>(B, min(j + 2, n - 1)) + at, b3 = get<usize>(B, min(j + 3, n - 1)) + at;
        let i = lower ? max(top, j) : top;
        let to = out + i * step + bytesOf<f64>(j);
        for (; i + 1 < bottom; i += 2, to += 2 * step) {
          twoByFour<T, f64>(get<usize>(A, i) + at, get<usize>(A, i + 1) + at, b0, b1, b2, b3, bytes, to, to + step, count, 1);
        }
        if (i < bottom) oneByFour<T, f64>(get<usize>(A, i) + at, b0, b1, b2, b3, bytes, to, count, 1);
      }
    }
  }
}

/** From this length on, rows come from memory faster one after another than four side by side. */
const LONG_ROW = 256;

function addLongProducts(a: usize, B: usize, n: i32, length: i32, out: usize): void {
  const rowBytes = bytesOf<f32>(length);
  for (let j = 0; j < n; j++) {
    let sum = get<f64>(out, j);
    for (let at: usize = 0; at < rowBytes; at += PIECE_BYTES) {
      sum += oneByOne(a + at, get<usize>(B, j) + at, min(PIECE_BYTES, rowBytes - at));
    }
    put<f64>(out, j, sum);
  }
}

/**
 * out ← out + A·Bᵀ, for A of m and B of n rows of `length` f32 values; out is f64, its rows `stride` apart.
 * With `lower`, most of what lies above the diagonal is skipped.
 */
export function addProducts32(
  A: usize,
  m: i32,
  B: usize,
  n: i32,
  length: i32,
  out: usize,
  stride: i32,
  lower: bool,
): void {
  if (m === 1 && length >= LONG_ROW) addLongProducts(get<usize>(A, 0), B, n, length, out);
  else addProducts<f32>(A, m, B, n, length, out, stride, lower);
}

/** The same for rows of f64. */
export function addProducts64(
  A: usize,
  m: i32,
  B: usize,
  n: i32,
  length: i32,
  out: usize,
  stride: i32,
  lower: bool,
): void {
  addProducts<f64>(A, m, B, n, length, out, stride, lower);
}

/** Copies the lower triangle of an n × n f64 matrix onto the upper. */
export function mirrorLower(matrix: usize, n: i32): void {
  for (let i = 1; i < n; i++) for (let j = 0; j < i; j++) put<f64>(matrix, j * n + i, get<f64>(matrix, i * n + j));
}

function addWidened(out: usize, sums: v128): void {
  v128.store(out, f64x2.add(v128.load(out), f64x2.promote_low_f32x4(sums)));
  v128.store(out, f64x2.add(v128.load(out, 16), promoteHigh(sums)), 16);
}

/** More rows at a time than this, and the processor no longer fetches them all ahead. */
const STREAMS = 16;

/** out ← out + Σ weightᵢ · Aᵢ, over m rows of `length` f32 values; the weights are f32 and out is f64. */
// prettier-ignore
export function addCombination(A: usize, weights: usize, m: i32, length: i32, out: usize): void {
  for (let top = 0; top < m; top += STREAMS) {
    const bottom = min(top + STREAMS, m);
    let j = 0;
    for (; j + 32 <= length; j += 32) {
      let s0 = f32x4.splat(0), s1 = s0, s2 = s0, s3 = s0, s4 = s0, s5 = s0, s6 = s0, s7 = s0;
      for (let i = top; i < bottom; i++) {
        const weight = v128.load32_splat(weights + bytesOf<f32>(i));
        const from = get<usize>(A, i) + bytesOf<f32>(j);
        s0 = madd<f32>(weight, v128.load(from), s0);     s1 = madd<f32>(weight, v128.load(from, 16), s1);
        s2 = madd<f32>(weight, v128.load(from, 32), s2); s3 = madd<f32>(weight, v128.load(from, 48), s3);
        s4 = madd<f32>(weight, v128.load(from, 64), s4); s5 = madd<f32>(weight, v128.load(from, 80), s5);
        s6 = madd<f32>(weight, v128.load(from, 96), s6); s7 = madd<f32>(weight, v128.load(from, 112), s7);
      }
      const to = out + bytesOf<f64>(j);
      addWidened(to, s0);       addWidened(to + 32, s1);  addWidened(to + 64, s2);  addWidened(to + 96, s3);
      addWidened(to + 128, s4); addWidened(to + 160, s5); addWidened(to + 192, s6); addWidened(to + 224, s7);
    }
    for (; j + 4 <= length; j += 4) {
      let sums = f32x4.splat(0);
      for (let i = top; i < bottom; i++) {
        sums = madd<f32>(v128.load32_splat(weights + bytesOf<f32>(i)), v128.load(get<usize>(A, i) + bytesOf<f32>(j)), sums);
      }
      addWidened(out + bytesOf<f64>(j), sums);
    }
    for (; j < length; j++) {
      let sum: f32 = 0;
      for (let i = top; i < bottom; i++) sum += get<f32>(weights, i) * get<f32>(get<usize>(A, i), j);
      put<f64>(out, j, get<f64>(out, j) + sum);
    }
  }
}

/** out[j][i] = factorᵢ · (A[i][j] − centreⱼ), for m rows of `length` values, all f32. Rows of out are m long. */
// prettier-ignore
export function centreAndTranspose(A: usize, factors: usize, m: i32, centre: usize, length: i32, out: usize): void {
  const step = bytesOf<f32>(m);
  const blockRows = m & ~3, blockColumns = length & ~3;
  for (let i = 0; i < blockRows; i += 4) {
    const a0 = get<usize>(A, i), a1 = get<usize>(A, i + 1), a2 = get<usize>(A, i + 2), a3 = get<usize>(A, i + 3);
    const factor = v128.load(factors + bytesOf<f32>(i));
    let to = out + bytesOf<f32>(i);
    for (let at: usize = 0; at < bytesOf<f32>(blockColumns); at += 16, to += 4 * step) {
      const c = v128.load(centre + at);
      const r0 = f32x4.sub(v128.load(a0 + at), c), r1 = f32x4.sub(v128.load(a1 + at), c);
      const r2 = f32x4.sub(v128.load(a2 + at), c), r3 = f32x4.sub(v128.load(a3 + at), c);
      const low01 = v128.shuffle<f32>(r0, r1, 0, 4, 1, 5), high01 = v128.shuffle<f32>(r0, r1, 2, 6, 3, 7);
      const low23 = v128.shuffle<f32>(r2, r3, 0, 4, 1, 5), high23 = v128.shuffle<f32>(r2, r3, 2, 6, 3, 7);
      v128.store(to, f32x4.mul(factor, v128.shuffle<f64>(low01, low23, 0, 2)));
      v128.store(to + step, f32x4.mul(factor, v128.shuffle<f64>(low01, low23, 1, 3)));
      v128.store(to + 2 * step, f32x4.mul(factor, v128.shuffle<f64>(high01, high23, 0, 2)));
      v128.store(to + 3 * step, f32x4.mul(factor, v128.shuffle<f64>(high01, high23, 1, 3)));
    }
  }
  for (let i = 0; i < m; i++) {
    for (let j = i < blockRows ? blockColumns : 0; j < length; j++) {
      put<f32>(out, j * m + i, get<f32>(factors, i) * (get<f32>(get<usize>(A, i), j) - get<f32>(centre, j)));
    }
  }
}
