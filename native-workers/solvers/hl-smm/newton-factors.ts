import { type Matrix, matrix, multiply, multiplyTransposed, transposeMultiply } from "../../linalg/matrix.ts";
import { orthonormalise } from "../../linalg/qr.ts";
import { joined } from "../../linalg/vectors.ts";
import type { Point } from "./loss.ts";

/**
 * W as the product of a fixed basis with orthonormal rows and a free factor, `w`. On side V the basis is r × q and
 * W = factorᵀ · basis; on side U it is r × p and W = basisᵀ · factor. Either way ‖W‖ = ‖w‖.
 */
export interface Factored extends Point {
  side: "U" | "V";
  basis: Matrix;
}

function factorOf({ basis, w }: Factored): Matrix {
  return matrix(basis.rows, w.length / basis.rows, w);
}

/** W, row by row. */
export function expand(point: Factored): Float64Array {
  const factor = factorOf(point);
  return (point.side === "V" ? transposeMultiply(factor, point.basis) : transposeMultiply(point.basis, factor)).values;
}

/** The same W, with the roles of its factors swapped. */
export function swapSides(point: Factored): Factored {
  const factor = factorOf(point);
  const basis = orthonormalise(factor);
  const w = multiply(multiplyTransposed(basis, factor), point.basis).values;
  return { side: point.side === "V" ? "U" : "V", basis, w, b: point.b, slack: point.slack };
}

/** The matrices T = Aᵀ·V + Uᵀ·B with B·Vᵀ = 0, whose coordinates are A (r × p) followed by B (r × q). */
export interface TangentSpace {
  U: Matrix;
  V: Matrix;
}

/** The tangent space of the rank-r matrices at W, and W's own coordinates in it. */
export function tangentAt(start: Factored): { space: TangentSpace; point: Point } {
  const point = start.side === "V" ? start : swapSides(start);
  const w = new Float64Array(point.w.length + point.basis.values.length);
  w.set(point.w);
  return {
    space: { U: orthonormalise(factorOf(point)), V: point.basis },
    point: { w, b: point.b, slack: point.slack },
  };
}

/** The matrix with those coordinates. Its rank is up to 2r. */
export function tangentMatrix({ U, V }: TangentSpace, coordinates: Float64Array): Matrix {
  const [A, B] = [coordinates.subarray(0, U.values.length), coordinates.subarray(U.values.length)];
  const left = matrix(2 * U.rows, U.columns, joined([A, U.values]));
  const right = matrix(2 * V.rows, V.columns, joined([V.values, B]));
  return transposeMultiply(left, right);
}

/** Back to rank r, on side V: the part of T in the row space of U·T. */
export function retract(U: Matrix, T: Matrix): { basis: Matrix; factor: Float64Array } {
  const basis = orthonormalise(multiply(U, T));
  return { basis, factor: multiplyTransposed(basis, T).values };
}
