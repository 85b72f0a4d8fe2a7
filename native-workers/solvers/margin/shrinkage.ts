import type { Shape } from "../../base/samples.ts";
import { symmetricEigen } from "../../linalg/eigen.ts";
import {
  gram,
  matrix,
  type Matrix,
  multiply,
  multiplyTransposed,
  scaleRows,
  topRows,
  transpose,
  transposeMultiply,
} from "../../linalg/matrix.ts";
import { addScaled } from "../../linalg/vectors.ts";

/**
 * shrink(M): every singular value of M lowered by α > 0, or to 0. With the shorter side of M as its rows, that is
 * f(MMᵀ)·M for f(λ) = max(1 − α/√λ, 0), so the eigenvectors U of MMᵀ are all that it and its derivative need.
 */
export class Shrinkage {
  /** shrink(M), p × q. */
  readonly values: Float64Array;
  /** ‖shrink(M)‖∗ */
  readonly nuclearNorm: number = 0;
  readonly #shape: Shape;
  readonly #nuclear: number;
  readonly #M: Matrix;
  /** One eigenvector a row. */
  readonly #U: Matrix;
  readonly #singular: Float64Array;
  /** f at each eigenvalue. */
  readonly #kept: Float64Array;

  constructor(values: Float64Array, shape: Shape, nuclear: number) {
    this.#shape = shape;
    this.#nuclear = nuclear;
    this.#M = this.#wide(values);
    const eigen = symmetricEigen(gram(this.#M));
    this.#U = eigen.vectors;
    this.#singular = eigen.values.map((value) => Math.sqrt(Math.max(value, 0)));
    this.#kept = this.#singular.map((value) => (value > nuclear ? 1 - nuclear / value : 0));
    let rank = 0;
    for (; this.#singular[rank] > nuclear; rank++) this.nuclearNorm += this.#singular[rank] - nuclear;
    const top = topRows(this.#U, rank);
    this.values = this.#inShape(transposeMultiply(scaleRows(top, this.#kept), multiply(top, this.#M)));
  }

  /** D ↦ the derivative of shrink at M along D, by the Daleckii–Krein formula. */
  derivative(): (direction: Float64Array) => Float64Array {
    const [U, back] = [this.#U, transpose(this.#U)];
    const R = multiply(U, this.#M);
    const columnsOfR = transpose(R);
    const slopes = this.#slopes();
    const k = U.rows;
    return (direction) => {
      const D = multiply(U, this.#wide(direction));
      const half = multiplyTransposed(D, R).values;
      const mixed = matrix(k, k);
      for (let u = 0, at = 0; u < k; u++) {
        for (let v = 0; v < k; v++, at++) mixed.values[at] = slopes[at] * (half[at] + half[v * k + u]);
      }
      const change = scaleRows(D, this.#kept);
      addScaled(change.values, 1, multiplyTransposed(mixed, columnsOfR).values);
      return this.#inShape(multiply(back, change));
    };
  }

  /** The same derivative as a pq × pq matrix: f(MMᵀ) acting on each column, plus one square for each pair u ≤ v. */
  jacobian(): Matrix {
    const { rows: k, columns: length, values: R } = multiply(this.#U, this.#M);
    const U = this.#U.values;
    const slopes = this.#slopes();
    const [down, across] = this.#shape[0] > this.#shape[1] ? [1, k] : [length, 1];
    const size = k * length;
    const pairs = matrix(size, (k * (k + 1)) / 2);
    for (let u = 0, pair = 0; u < k; u++) {
      for (let v = u; v < k; v++, pair++) {
        const weight = Math.sqrt(slopes[u * k + v] / (u === v ? 2 : 1));
        for (let i = 0; i < k && weight > 0; i++) {
          for (let j = 0; j < length; j++) {
            const entry = U[u * k + i] * R[v * length + j] + U[v * k + i] * R[u * length + j];
            pairs.values[(i * down + j * across) * pairs.columns + pair] = weight * entry;
          }
        }
      }
    }
    const jacobian = gram(pairs);
    for (let i = 0; i < k; i++) {
      for (let other = 0; other < k; other++) {
        let f = 0;
        for (let u = 0; u < k; u++) f += this.#kept[u] * U[u * k + i] * U[u * k + other];
        for (let j = 0; j < length; j++)
          jacobian.values[(i * down + j * across) * size + other * down + j * across] += f;
      }
    }
    return jacobian;
  }

  /** (f(λᵤ) − f(λᵥ)) / (λᵤ − λᵥ), k × k, in a form that equal eigenvalues do not upset. */
  #slopes(): Float64Array {
    const [s, kept] = [this.#singular, this.#kept];
    const k = s.length;
    const slopes = new Float64Array(k * k);
    for (let u = 0; u < k && kept[u] > 0; u++) {
      for (let v = u; v < k; v++) {
        const slope = (kept[v] > 0 ? this.#nuclear / (s[u] * s[v]) : kept[u] / (s[u] - s[v])) / (s[u] + s[v]);
        slopes[u * k + v] = slopes[v * k + u] = slope;
      }
    }
    return slopes;
  }

  #wide(values: Float64Array): Matrix {
    const [p, q] = this.#shape;
    return p > q ? transpose(matrix(p, q, values)) : matrix(p, q, values);
  }

  #inShape(wide: Matrix): Float64Array {
    return (this.#shape[0] > this.#shape[1] ? transpose(wide) : wide).values;
  }
}

/** shrink(M) and its nuclear norm. At α = 0 that is M itself, and the norm, which then has no weight, is left at 0. */
export function shrink(M: Float64Array, shape: Shape, nuclear: number): { values: Float64Array; nuclearNorm: number } {
  return nuclear > 0 ? new Shrinkage(M, shape, nuclear) : { values: M.slice(), nuclearNorm: 0 };
}
