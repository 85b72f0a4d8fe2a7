import type { Samples } from "../../base/samples.ts";
import { square, symmetricPart } from "../../features/tangent.ts";
import { scaledSource } from "../../features/transform.ts";
import type { Transform } from "../../features/types.ts";
import { symmetricEigen } from "../../linalg/eigen.ts";
import { matrix, multiply, rowOf, scaleRows, times, transposeMultiply, type Matrix } from "../../linalg/matrix.ts";
import { compose, svd } from "../../linalg/svd.ts";
import { TrainingSet } from "../../linalg/training-set.ts";
import { dot, norm, sum } from "../../linalg/vectors.ts";
import type { FilterDecision, LinearDecision } from "../../solvers/types.ts";
import { pairsOf } from "../multiclass/pairs.ts";
import { meanOf } from "../preparation/prepare.ts";
import { thinned } from "../tuning/inner-folds.ts";
import type { Classifier, Component, Explanation } from "../types.ts";

const MOST_COMPONENTS = 6;
/** Relative to the first: a weaker component is rounding error. */
const NEGLIGIBLE = 1e-5;
/** Enough of a pair's samples to estimate a pattern. */
const PATTERN_SAMPLES = 2000;
/** Entries whose spreads are within this ratio are taken to share a unit. */
const SAME_UNIT = 30;

/** For each pair of classes, what its decision weighs and what that looks like in the data; null for a kernel method. */
export function explain(
  classifier: Classifier,
  mapped: Samples,
  labels: Int32Array,
  train: Int32Array,
): (Explanation | null)[] {
  const { transform } = classifier;
  const pairs = pairsOf(train, labels, classifier.classCount);
  return classifier.pairs.map(({ decision }, position) => {
    if (decision.kind === "kernel") return null;
    const { indices } = thinned(pairs[position], PATTERN_SAMPLES, 0);
    if (decision.kind === "linear" && !transform.whitener) return explainWeights(decision, transform, mapped, indices);
    const [zeros, ones] = [0, 1].map((value) => transform.fill.map(() => value));
    const meanCovariance = square(
      meanOf(scaledSource(mapped, { fill: zeros, scale: "none", centre: zeros, factor: ones }, indices)),
    );
    return decision.kind === "filters"
      ? explainFilters(decision, meanCovariance)
      : explainTangent(decision, transform, meanCovariance);
  });
}

function strongest(strengths: Float64Array): number[] {
  const floor = NEGLIGIBLE * Math.max(...strengths.map(Math.abs));
  return [...strengths.keys()]
    .filter((k) => Math.abs(strengths[k]) > floor)
    .sort((first, second) => Math.abs(strengths[second]) - Math.abs(strengths[first]))
    .slice(0, MOST_COMPONENTS);
}

/** Of length 1, or 0, times `sign`. */
function unit(vector: Float64Array, sign: number): Float64Array {
  const length = norm(vector) || 1;
  return vector.map((value) => (sign * value) / length);
}

/** A vector's sign is arbitrary, so it is chosen to make the largest entry positive. */
function peakSign(vector: Float64Array): number {
  return vector.reduce((peak, value) => (Math.abs(value) > Math.abs(peak) ? value : peak), 0) < 0 ? -1 : 1;
}

/**
 * A component's output is s = uᵀXv. Its pattern is the covariance of X with s (Haufe et al. 2014),
 * given here as that matrix's leading pair of singular vectors.
 */
function explainWeights(
  { shape, W }: LinearDecision,
  transform: Transform,
  mapped: Samples,
  indices: Int32Array,
): Explanation {
  const { values, left, right } = svd(matrix(...shape, W));
  const spreads = spreadsInOwnUnit(transform);
  const samples = new TrainingSet(scaledSource(mapped, transform, indices));
  try {
    const components = strongest(values).map((k): Component => {
      const [u, v] = [rowOf(left, k), rowOf(right, k)];
      const output = samples.scores(transposeMultiply(matrix(1, u.length, u), matrix(1, v.length, v)).values);
      const mean = sum(output) / output.length;
      const covariance = samples.combine(output.map((value) => value - mean));
      const pattern = svd(
        matrix(
          ...shape,
          covariance.map((value, entry) => value * spreads[entry]),
        ),
        1,
      );
      const sign = peakSign(pattern.left.values);
      const filterSign = dot(u, pattern.left.values) * sign < 0 ? -1 : 1;
      return {
        strength: values[k],
        left: unit(u, filterSign),
        right: unit(v, filterSign),
        leftPattern: unit(pattern.left.values, sign),
        rightPattern: unit(pattern.right.values, sign),
        sign: 1,
      };
    });
    return { shape, W, singularValues: values, components };
  } finally {
    samples.close();
  }
}

/** What undoes the scaling in a pattern. Entries in different units stay scaled, or the largest unit would be all there is to see. */
function spreadsInOwnUnit({ factor }: Transform): Float64Array {
  const varying = factor.filter((value) => value > 0).sort();
  const [least, most] = [varying[0], varying[varying.length - 1]];
  return factor.map((value) => (value > 0 && most < SAME_UNIT * least ? least / value : 1));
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
function explainTangent(
  { shape, W }: LinearDecision,
  { whitener, factor }: Transform,
  meanCovariance: Matrix,
): Explanation {
  const largest = factor.reduce((most, value) => Math.max(most, value));
  const { values, vectors } = symmetricEigen(
    symmetricPart(square(W.map((value, entry) => (value * factor[entry]) / largest))),
  );
  const filters = whitener ? multiply(vectors, square(whitener)) : vectors;
  const components = strongest(values).map((k) => source(rowOf(filters, k), values[k], meanCovariance));
  return { shape, W, singularValues: svd(square(W)).values, components };
}

function explainFilters({ filters, weights }: FilterDecision, meanCovariance: Matrix): Explanation {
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
