import { readSample } from "../base/samples.ts";
import { type Matrix, matrix, rowOf, times, transposeMultiply } from "../linalg/matrix.ts";
import { svd } from "../linalg/svd.ts";
import { addScaled, sum } from "../linalg/vectors.ts";
import { type Component, type Explanation, peakSign, strongest, unit, type Weights } from "./components.ts";
import { type EvokedMap, robustWeights, smoother, timesOf } from "./evoked-whitening.ts";
import { square } from "./tangent.ts";
import { columnsOf } from "./trials.ts";
import type { Evidence } from "./types.ts";

/**
 * The singular vectors u, v of the weights on the waveform are the filters `left`·u over the trial's channels and
 * `right`·G·v over its times. The weights on the trial's noise have no time course, and show only in W.
 */
export function explainWaves(
  weights: Weights,
  { map, transform, samples, indices, y }: Evidence<EvokedMap>,
): Explanation | null {
  if (weights.kind !== "linear" || map.unfitted) return null;
  const { shape, W } = weights;
  const [p, q] = samples.shape;
  const { values, left, right } = svd(columnsOf(matrix(...shape, W), [0, q]));
  const G = smoother(q, map);
  const trials = Array.from(indices, (index) => matrix(p, q, readSample(samples, index)));
  const shares = Float64Array.from(robustWeights(trials));

  const components = strongest(values).map((k): Component => {
    const spatial = times(square(transform.state.left), rowOf(left, k));
    const temporal = times(square(transform.state.right), times(G, rowOf(right, k)));
    const [pattern, course] = patternsOf(trials, shares, spatial, y);
    const sign = peakSign(pattern);
    return {
      strength: values[k],
      left: unit(spatial, sign),
      right: unit(temporal, sign),
      leftPattern: unit(pattern, sign),
      rightPattern: unit(course, sign),
      sign: 1,
    };
  });
  const profile = { axis: { label: "Time", unit: "s", values: timesOf(q, map) } };
  return { shape, W, singularValues: svd(matrix(...shape, W)).values, components, profile };
}

/**
 * The source is s = fᵀX. Its pattern is each channel's covariance with s (Haufe et al. 2014), and its time course the
 * positive class's mean of s less the negative's. Trials count by their `shares`, so that blinks rule neither.
 */
function patternsOf(
  trials: Matrix[],
  shares: Float64Array,
  filter: Float64Array,
  y: Float64Array,
): [Float64Array, Float64Array] {
  const [{ rows, columns }] = trials;
  const [pattern, course] = [new Float64Array(rows), new Float64Array(columns)];
  const [negative, positive] = [-1, 1].map((sign) => sum(shares.filter((_, at) => y[at] === sign)));
  trials.forEach((X, at) => {
    const source = transposeMultiply(matrix(rows, 1, filter), X).values;
    addScaled(pattern, shares[at], times(X, source));
    addScaled(course, y[at] > 0 ? shares[at] / positive : -shares[at] / negative, source);
  });
  return [pattern, course];
}
