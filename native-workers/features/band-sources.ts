import { readSample } from "../base/samples.ts";
import { symmetricFunction } from "../linalg/eigen.ts";
import { type Matrix, matrix, rowOf, times } from "../linalg/matrix.ts";
import { svd } from "../linalg/svd.ts";
import { addScaled, dot, evenlySpaced, sum } from "../linalg/vectors.ts";
import { type BankMap, levelled } from "./band-whitening.ts";
import { type Component, type Explanation, peakSign, strongest, unit, type Weights } from "./components.ts";
import { symmetricPart } from "./tangent.ts";
import { columnsOf, setColumns, squareBlocks } from "./trials.ts";
import type { Evidence } from "./types.ts";

/** Of each class: enough for a steady mean. */
const MOST_TRIALS = 200;

/**
 * Only the symmetric part of each band's block W_b meets a symmetric sample. A left singular vector u of those parts
 * is a source that all bands share: its filter in band b is P_b u, its pattern P_b⁻¹ u, and its weight uᵀ W_b u.
 */
export function explainBands(weights: Weights, evidence: Evidence<BankMap>): Explanation | null {
  if (weights.kind !== "linear" || evidence.map.unfitted) return null;
  const { shape, W } = weights;
  const [channels] = shape;
  const whiteners = squareBlocks(evidence.transform.state.whitener, channels);
  const roots = whiteners.map((P) => symmetricFunction(P, (value) => (value > 0 ? 1 / value : 0)));
  const blocks = whiteners.map((_, band) =>
    symmetricPart(columnsOf(matrix(...shape, W), [band * channels, (band + 1) * channels])),
  );
  const symmetric = matrix(...shape);
  blocks.forEach((block, band) => setColumns(symmetric.values, band * channels, block));
  const { values, left } = svd(symmetric);

  const components = strongest(values).map((k): Component => {
    const u = rowOf(left, k);
    const byBand = Float64Array.from(blocks, (block) => dot(u, times(block, u)));
    const [filters, patterns] = [whiteners, roots].map((matrices) => matrices.map((M) => unit(times(M, u), 1)));
    const [filter, pattern] = [filters, patterns].map((vectors) => overBands(vectors, byBand));
    return {
      strength: values[k],
      left: unit(filter, peakSign(pattern)),
      right: unit(byBand, 1),
      leftPattern: unit(pattern, peakSign(pattern)),
      rightPattern: powerDifference(filters, evidence),
      sign: sum(byBand) < 0 ? -1 : 1,
    };
  });
  const centres = evidence.map.bands.map(([low, high]) => (low + high) / 2);
  const profile = { axis: { label: "Frequency", unit: "Hz", values: centres }, power: true };
  return { shape, W, singularValues: values, components, profile };
}

/** The bands count by the squares of their weights. */
function overBands(vectors: Float64Array[], weights: Float64Array): Float64Array {
  return vectors.reduce(
    (total, vector, band) => addScaled(total, weights[band] ** 2, vector),
    new Float64Array(vectors[0].length),
  );
}

/** dB by band: the source's mean power in the positive class over that in the negative, relative to each trial's own. */
function powerDifference(filters: Float64Array[], { samples, indices, y, transform }: Evidence<BankMap>): Float64Array {
  const [, channels] = samples.shape;
  const decibels = (A: Matrix, band: number): number =>
    10 * Math.log10(dot(filters[band], times(A, filters[band])) || 1);
  const difference = new Float64Array(filters.length);
  for (const sign of [-1, 1]) {
    const members = evenlySpaced(
      indices.filter((_, at) => y[at] === sign),
      MOST_TRIALS,
    );
    for (const index of members) {
      const covariances = squareBlocks(levelled(readSample(samples, index), transform.state, channels), channels);
      addScaled(difference, sign / members.length, Float64Array.from(covariances, decibels));
    }
  }
  return difference;
}
