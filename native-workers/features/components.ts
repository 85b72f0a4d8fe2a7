import type { Shape } from "../base/samples.ts";
import { norm } from "../linalg/vectors.ts";

const MOST_COMPONENTS = 6;
/** Relative to the first: a weaker component is rounding error. */
const NEGLIGIBLE = 1e-5;

/** What a decision weighs: the entries of a matrix, or the log powers of spatial filters (filters × channels). */
export type Weights =
  { kind: "linear"; shape: Shape; W: Float64Array } | { kind: "filters"; filters: Float64Array; weights: Float64Array };

/** W = Σ strengthₖ · leftₖ rightₖᵀ, in the space of the prepared samples unless said otherwise. */
export interface Component {
  strength: number;
  /** Weights over rows and over columns. For covariance features, spatial filters on the original channels. */
  left: Float64Array;
  right: Float64Array;
  /** What the component looks like in the data (Haufe et al. 2014), over rows and over columns. */
  leftPattern: Float64Array;
  rightPattern: Float64Array;
  /** For covariance features: +1 where the source is stronger in the positive class, else −1. Otherwise +1. */
  sign: number;
  /** For covariance features of timed trials: the source's mean power in dB, by class, at these frequencies in Hz. */
  spectra?: { frequencies: number[]; negative: Float64Array; positive: Float64Array };
}

export interface Explanation {
  shape: Shape;
  W: Float64Array;
  singularValues: Float64Array;
  /** The strongest few. */
  components: Component[];
  /**
   * Set where `right` and `rightPattern` run along this axis, and not along W's columns. With `power`, `rightPattern`
   * is in dB, positive class over negative.
   */
  profile?: { axis: { label: string; unit: string; values: number[] }; power?: boolean };
}

export function strongest(strengths: Float64Array): number[] {
  const floor = NEGLIGIBLE * Math.max(...strengths.map(Math.abs));
  return [...strengths.keys()]
    .filter((k) => Math.abs(strengths[k]) > floor)
    .sort((first, second) => Math.abs(strengths[second]) - Math.abs(strengths[first]))
    .slice(0, MOST_COMPONENTS);
}

/** Of length 1, or 0, times `sign`. */
export function unit(vector: Float64Array, sign: number = 1): Float64Array {
  const length = norm(vector) || 1;
  return vector.map((value) => (sign * value) / length);
}

/** A vector's sign is arbitrary, so it is chosen to make the largest entry positive. */
export function peakSign(vector: Float64Array): number {
  return vector.reduce((peak, value) => (Math.abs(value) > Math.abs(peak) ? value : peak), 0) < 0 ? -1 : 1;
}
