// The symmetric eigenproblem by Householder reduction and implicit QR steps (Golub and Van Loan, section 8.3).
// Eigenvectors are kept as rows, so that every inner loop runs along memory.
import { bytesOf, get, madd, put } from "./support/simd";
import { addScaled, dot, rotate, scale } from "./support/vectors";

/** A ← A − v·wᵀ − w·vᵀ on the leading n × n block. For odd n it also spoils the next column, which is not read again. */
function subtractSymmetric(A: usize, step: usize, v: usize, w: usize, n: i32): void {
  for (let i = 0, row = A; i < n; i++, row += step) {
    const vi = f64x2.splat(-get<f64>(v, i));
    const wi = f64x2.splat(-get<f64>(w, i));
    for (let at: usize = 0; at < bytesOf<f64>(n); at += 16) {
      v128.store(row + at, madd<f64>(vi, v128.load(w + at), madd<f64>(wi, v128.load(v + at), v128.load(row + at))));
    }
  }
}

/** Leaves in row i of A the v of the reflection I − v·vᵀ that clears that row. off[i] couples i and i + 1. */
function tridiagonalise(A: usize, n: i32, diagonal: usize, off: usize, work: usize): void {
  const step = bytesOf<f64>(n);
  for (let i = n - 1; i > 0; i--) {
    const v = A + i * step;
    const last = get<f64>(v, i - 1);
    const rest = dot(v, v, i - 1);
    put<f64>(diagonal, i, get<f64>(v, i));
    if (rest < 1e-60) {
      put<f64>(off, i - 1, last);
      memory.fill(v, 0, bytesOf<f64>(i));
      continue;
    }
    const length = copysign(sqrt(rest + last * last), last);
    put<f64>(off, i - 1, -length);
    put<f64>(v, i - 1, last + length);
    scale(v, 1 / sqrt(length * (length + last)), i);
    for (let k = 0; k < i; k++) put<f64>(work, k, dot(A + k * step, v, i));
    addScaled(work, -0.5 * dot(work, v, i), v, i);
    subtractSymmetric(A, step, v, work, i);
  }
  put<f64>(diagonal, 0, get<f64>(A, 0));
}

/** The product of the reflections, into `vectors`, which starts as zeros. */
function accumulate(A: usize, n: i32, vectors: usize): void {
  const step = bytesOf<f64>(n);
  for (let i = 0; i < n; i++) {
    const v = A + i * step;
    for (let k = 0, row = vectors; k < i; k++, row += step) addScaled(row, -dot(row, v, i), v, i);
    put<f64>(vectors, i * n + i, 1);
  }
}

/** One QR step with Wilkinson's shift on the unreduced block from `first` to `last`. */
function chaseBulge(diagonal: usize, off: usize, first: i32, last: i32, vectors: usize, n: i32): void {
  const step = bytesOf<f64>(n);
  const coupling = get<f64>(off, last - 1);
  const half = 0.5 * (get<f64>(diagonal, last - 1) - get<f64>(diagonal, last));
  const root = copysign(sqrt(half * half + coupling * coupling), half);
  let x = get<f64>(diagonal, first) - get<f64>(diagonal, last) + (coupling * coupling) / (half + root);
  let bulge = get<f64>(off, first);
  let a = get<f64>(diagonal, first);
  let b = bulge;
  for (let k = first; k < last; k++) {
    const radius = sqrt(x * x + bulge * bulge);
    const c = radius > 0 ? x / radius : 1;
    const s = radius > 0 ? bulge / radius : 0;
    if (k > first) put<f64>(off, k - 1, radius);
    const next = get<f64>(diagonal, k + 1);
    const mixed = s * (next - a) + 2 * c * b;
    put<f64>(diagonal, k, a + s * mixed);
    a = next - s * mixed;
    x = c * mixed - b;
    bulge = s * get<f64>(off, k + 1);
    b = c * get<f64>(off, k + 1);
    rotate(vectors + k * step, vectors + (k + 1) * step, c, s, n);
  }
  put<f64>(diagonal, last, a);
  put<f64>(off, last - 1, x);
}

/**
 * The eigenvalues, unsorted, and eigenvectors of A (n × n, symmetric), which is destroyed. `vectors` (n × n) and
 * `work` (2n) start as zeros. False if A is not finite.
 */
export function symmetricEigen(A: usize, n: i32, values: usize, vectors: usize, work: usize): bool {
  let largest = f64.MIN_NORMAL_VALUE;
  for (let at = 0; at < n * n; at++) {
    const size = abs(get<f64>(A, at));
    if (!(size < Infinity)) return false;
    if (size > largest) largest = size;
  }
  // With entries of at most 1, no square overflows and one threshold tells what is negligible.
  scale(A, 1 / largest, n * n);
  const off = work + bytesOf<f64>(n);
  tridiagonalise(A, n, values, off, work);
  accumulate(A, n, vectors);
  for (let last = n - 1, steps = 0; last > 0; steps++) {
    if (steps > 60 * n) return false;
    let first = last;
    while (first > 0 && abs(get<f64>(off, first - 1)) > f64.EPSILON) first--;
    if (first === last) last--;
    else chaseBulge(values, off, first, last, vectors, n);
  }
  scale(values, largest, n);
  return true;
}
