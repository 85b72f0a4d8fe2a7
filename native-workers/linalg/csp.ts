// Common spatial patterns (Ramoser, Müller-Gerking and Pfurtscheller 2000).
import { generalisedEigen } from "./generalised-eigen.ts";
import { type Matrix, matrix, multiplyTransposed, rowOf } from "./matrix.ts";
import { combination, dot, joined } from "./vectors.ts";

/** Filters give their training trials a power near 1. A flat trial has none, and must still get a score. */
export const LEAST_POWER = 1e-12;

/** At most `count` solutions of first · f = λ (first + second) · f, one a row: those whose λ lie furthest from ½. */
export function spatialFilters(first: Matrix, second: Matrix, count: number): Matrix {
  const total = { ...first, values: combination(1, first.values, 1, second.values) };
  const { values, vectors } = generalisedEigen(first, total);
  const contrast = (k: number): number => Math.abs(values[k] - 0.5);
  const strongest = [...values.keys()].sort((a, b) => contrast(b) - contrast(a)).slice(0, count);
  return matrix(strongest.length, first.rows, joined(strongest.map((k) => rowOf(vectors, k))));
}

/** log(fᵀCf) for each row f of `filters`. */
export function logPowersOf(filters: Matrix, C: Matrix): Float64Array {
  const filtered = multiplyTransposed(filters, C);
  const powers = Float64Array.from({ length: filters.rows }, (_, k) => dot(rowOf(filtered, k), rowOf(filters, k)));
  return powers.map((power) => Math.log(Math.max(power, LEAST_POWER)));
}
