import { type Matrix, matrix, multiply, multiplyTransposed, transposeMultiply } from "../linalg/matrix.ts";
import { orthonormalise } from "../linalg/qr.ts";
import type { Point } from "./hl-smm-loss.ts";

/**
 * W as the product of a fixed basis with orthonormal rows and a free factor, `w`. On side V the basis is r × q and
 * W = factorᵀ · basis; on side U it is r × p and W = basisᵀ · factor. Either way ‖W‖ = ‖w‖.
 */
export interface Factored extends Point {
  side: "U" | "V";
  basis: Matrix;
}

export function factorOf({ basis, w }: Factored): Matrix {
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
