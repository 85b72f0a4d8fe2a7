// Factorisations of f64 matrices, stored row by row.
import { oneByFour, twoByFour } from "./support/dot-blocks";
import { bytesOf, get, put } from "./support/simd";
import { addScaled, dot, scale } from "./support/vectors";

/** Subtracts from four columns of A, from row j down, what the columns of L before them account for. */
function updatePanel(A: usize, n: i32, j: i32): void {
  const step = bytesOf<f64>(n);
  const bytes = bytesOf<f64>(j);
  const end = A + n * step;
  const b0 = A + j * step;
  const b1 = min(b0 + step, end - step);
  const b2 = min(b1 + step, end - step);
  const b3 = min(b2 + step, end - step);
  let row = b0;
  for (; row + step < end; row += 2 * step) {
    twoByFour<f64, f64>(row, row + step, b0, b1, b2, b3, bytes, row + bytes, row + step + bytes, n - j, -1);
  }
  if (row < end) oneByFour<f64, f64>(row, b0, b1, b2, b3, bytes, row + bytes, n - j, -1);
}

/** Overwrites the lower triangle of A (n × n) with L, where A = L·Lᵀ. False if A is not positive definite. */
export function cholesky(A: usize, n: i32): bool {
  const step = bytesOf<f64>(n);
  for (let panel = 0; panel < n; panel += 4) {
    updatePanel(A, n, panel);
    for (let j = panel; j < min(panel + 4, n); j++) {
      const pivotRow = A + j * step;
      let inverse: f64 = 0;
      for (let i = j, row = pivotRow; i < n; i++, row += step) {
        let value = get<f64>(row, j);
        for (let k = panel; k < j; k++) value -= get<f64>(row, k) * get<f64>(pivotRow, k);
        if (i === j) {
          if (!(value > 0 && value < Infinity)) return false;
          inverse = 1 / sqrt(value);
        }
        put<f64>(row, j, value * inverse);
      }
    }
  }
  return true;
}

/** x ← (L·Lᵀ)⁻¹ x */
export function choleskySolve(L: usize, n: i32, x: usize): void {
  const step = bytesOf<f64>(n);
  for (let i = 0, row = L; i < n; i++, row += step)
    put<f64>(x, i, (get<f64>(x, i) - dot(row, x, i)) / get<f64>(row, i));
  for (let i = n - 1; i >= 0; i--) {
    const row = L + i * step;
    const value = get<f64>(x, i) / get<f64>(row, i);
    put<f64>(x, i, value);
    addScaled(x, -value, row, i);
  }
}

/** Removes from row i its parts along the orthonormal rows before it, and returns the length that is left. */
function orthogonalise(Q: usize, i: i32, length: i32): f64 {
  const step = bytesOf<f64>(length);
  const row = Q + i * step;
  let before = dot(row, row, length);
  // A second pass is needed only after cancellation, and a row that collapses twice was dependent (Kahan, Parlett).
  for (let pass = 0; pass < 2; pass++) {
    for (let other = Q; other < row; other += step) addScaled(row, -dot(row, other, length), other, length);
    const after = dot(row, row, length);
    if (after > 0.25 * before) return sqrt(after);
    before = after;
  }
  return 0;
}

/** The coordinate that the first `count` rows cover least. */
function leastCovered(Q: usize, count: i32, length: i32): i32 {
  let best = 0;
  let least = Infinity;
  for (let j = 0; j < length; j++) {
    let covered: f64 = 0;
    for (let i = 0; i < count; i++) covered += get<f64>(Q, i * length + j) * get<f64>(Q, i * length + j);
    if (covered >= least) continue;
    least = covered;
    best = j;
  }
  return best;
}

/** Gram–Schmidt on the rows of Q (count ≤ length). A row that depends on earlier ones gives way to a new direction. */
export function orthonormalise(Q: usize, count: i32, length: i32): void {
  const step = bytesOf<f64>(length);
  for (let i = 0, row = Q; i < count; i++, row += step) {
    let size = orthogonalise(Q, i, length);
    if (size < 1e-140) {
      memory.fill(row, 0, step);
      put<f64>(row, leastCovered(Q, i, length), 1);
      size = orthogonalise(Q, i, length);
    }
    scale(row, 1 / size, length);
  }
}
