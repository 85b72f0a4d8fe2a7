/** A linear score of deep features is a sum over positions. These are its terms, on the fine grid. */
import { Matrix, pseudoInverse } from "ml-matrix";
import { type DeepMap, mixing } from "./deep.ts";
import type { Transform } from "./types.ts";

/** Splits ⟨W, scaled sample⟩ among the rows of the sample's embedding. The shares add up to it exactly. */
export type Splitter = (embedding: Float32Array) => number[];

/**
 * A sample is X = M E, for an embedding E, and is scaled to (X − C) ∘ F. As M has full row rank, C = M M⁺ C, so
 * ⟨W, (X − C) ∘ F⟩ = ⟨Mᵀ (W ∘ F), E − M⁺ C⟩: a position counts by how it differs from the average training picture.
 */
export function splitter(W: ArrayLike<number>, map: DeepMap, { scale, centre, factor }: Transform): Splitter {
  const M = new Matrix(mixing(map));
  const coarse = (values: ArrayLike<number>): Matrix => Matrix.from1DArray(M.rows, map.backbone.channels, values);
  const [weights, inverse] = [M.transpose().mmul(coarse(W).mul(coarse(factor))), pseudoInverse(M)];
  const usualCentre = inverse.mmul(coarse(centre));
  return (embedding) => {
    const E = Matrix.from1DArray(M.columns, map.backbone.channels, embedding);
    if (scale !== "sample") return E.sub(usualCentre).mul(weights).sum("row");
    const X = M.mmul(E);
    const deviation = X.standardDeviation({ unbiased: false }) || 1;
    const ownCentre = inverse.mmul(Matrix.ones(X.rows, X.columns).mul(X.mean()));
    return E.sub(ownCentre).mul(weights).div(deviation).sum("row");
  };
}
