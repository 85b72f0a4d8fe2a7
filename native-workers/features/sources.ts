import { readSample } from "../base/samples.ts";
import { symmetricEigen } from "../linalg/eigen.ts";
import { type Matrix, matrix, multiply, rowOf, scaleRows, times } from "../linalg/matrix.ts";
import { compose, svd } from "../linalg/svd.ts";
import { addScaled, norm } from "../linalg/vectors.ts";
import { type Component, type Explanation, peakSign, strongest, unit, type Weights } from "./components.ts";
import { withSpectra } from "./source-spectra.ts";
import { square, symmetricPart } from "./tangent.ts";
import { inverseRoot } from "./trials.ts";
import type { Evidence, Transform } from "./types.ts";

/** Weights on covariances, as the sources whose power they weigh. */
export function explainSources(weights: Weights, evidence: Evidence): Explanation {
  const { map, samples, indices, transform } = evidence;
  const mean = matrix(...samples.shape);
  for (const index of indices) addScaled(mean.values, 1 / indices.length, readSample(samples, index));
  const explanation =
    weights.kind === "filters"
      ? explainFilters(map.aligned ? onChannels(weights.filters, mean) : weights.filters, weights.weights, mean)
      : explainTangent(weights.W, transform, mean);
  return { ...explanation, components: withSpectra(explanation.components, evidence) };
}

/** Filters on recentred covariances, as they act on the channels of the average person. */
function onChannels(filters: Float64Array, meanCovariance: Matrix): Float64Array {
  const { rows } = meanCovariance;
  return multiply(matrix(filters.length / rows, rows, filters), inverseRoot(meanCovariance)).values;
}

/** A source is the output of a spatial filter f, and its pattern over the channels is the mean covariance times f. */
function source(filter: Float64Array, weight: number, meanCovariance: Matrix): Component {
  const pattern = times(meanCovariance, unit(filter, 1));
  const [left, leftPattern] = [filter, pattern].map((vector) => unit(vector, peakSign(pattern)));
  return {
    strength: Math.abs(weight),
    left,
    right: left,
    leftPattern,
    rightPattern: leftPattern,
    sign: Math.sign(weight),
  };
}

/** Only W's symmetric part meets a symmetric sample. Its eigenvectors, whitened, are the spatial filters. */
function explainTangent(W: Float64Array, { state, factor }: Transform, meanCovariance: Matrix): Explanation {
  const largest = factor.reduce((most, value) => Math.max(most, value));
  const { values, vectors } = symmetricEigen(
    symmetricPart(square(W.map((value, entry) => (value * factor[entry]) / largest))),
  );
  const filters = multiply(vectors, square(state.whitener));
  const components = strongest(values).map((k) => source(rowOf(filters, k), values[k], meanCovariance));
  return { shape: [vectors.rows, vectors.rows], W, singularValues: svd(square(W)).values, components };
}

function explainFilters(filters: Float64Array, weights: Float64Array, meanCovariance: Matrix): Explanation {
  const channels = meanCovariance.rows;
  const given = matrix(weights.length, channels, filters);
  const rows = scaleRows(
    given,
    weights.map((_, k) => 1 / (norm(rowOf(given, k)) || 1)),
  );
  const W = compose({ values: weights, left: rows, right: rows });
  const components = strongest(weights).map((k) => source(rowOf(rows, k), weights[k], meanCovariance));
  return { shape: [channels, channels], W: W.values, singularValues: svd(W).values, components };
}
