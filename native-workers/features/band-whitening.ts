// For a trial's covariance C_b in each of B bands, with p channels and means over the training trials:
//
//   A_b = C_b + ridge_b · I                   ridge_b = 0.01 · tr(mean C_b) / p
//   t   = Σ_b tr(precision_b · A_b) / (B·p)   precision_b = (mean A_b)⁻¹, so t is the trial's overall power
//   S_b = log(0.9 · P_b (A_b / t) P_b + 0.1 · I)   P_b = whitener_b = (mean of A_b / t)^−1/2
//
// P_b is the symmetric root, so that row i stays channel i in every band.
import { readSample } from "../base/samples.ts";
import { symmetricFunction } from "../linalg/eigen.ts";
import { addToDiagonal, gram, type Matrix, multiply } from "../linalg/matrix.ts";
import { addScaled, dot, joined, scale } from "../linalg/vectors.ts";
import type { Band } from "./band-covariances.ts";
import { inverseRoot, setColumns, type Span, squareBlocks, trace } from "./trials.ts";
import type { FeatureMap, FeatureState, Fitting, Training } from "./types.ts";

const RIDGE = 0.01;
const SHRINKAGE = 0.1;

export interface BankMap extends FeatureMap {
  rate: number;
  bands: Band[];
  span: Span;
}

function withRidge(covariances: Float64Array, ridge: Float64Array, channels: number): Matrix[] {
  const blocks = squareBlocks(covariances, channels);
  blocks.forEach((C, band) => addToDiagonal(C, ridge[band]));
  return blocks;
}

/** Turns each C_b into A_b / t, in place. */
export function levelled(
  covariances: Float64Array,
  { ridge, precision }: FeatureState,
  channels: number,
): Float64Array {
  withRidge(covariances, ridge, channels);
  return scale(covariances, (ridge.length * channels) / (dot(covariances, precision) || 1));
}

function meanOver({ samples, train }: Training, change: (sample: Float64Array) => Float64Array): Float64Array {
  const [total, sample] = [readSample(samples, train[0]).fill(0), readSample(samples, train[0])];
  for (const index of train) addScaled(total, 1 / train.length, change(readSample(samples, index, sample)));
  return total;
}

export const bandWhitening: Fitting<BankMap> = {
  shape: ([rows, channels]) => [channels, rows],

  arrays: ([, p], { bands: { length } }) => ({ ridge: [length], precision: [length, p, p], whitener: [length, p, p] }),

  learn(training) {
    const [, channels] = training.samples.shape;
    const mean = meanOver(training, (C) => C);
    const ridge = Float64Array.from(squareBlocks(mean, channels), (C) => (RIDGE * trace(C)) / channels);
    const precision = joined(withRidge(mean, ridge, channels).map((A) => gram(inverseRoot(A)).values));
    const levelledMean = meanOver(training, (C) => levelled(C, { ridge, precision }, channels));
    return {
      ridge,
      precision,
      whitener: joined(squareBlocks(levelledMean, channels).map((A) => inverseRoot(A).values)),
    };
  },

  prepare(state, [, channels]) {
    const whiteners = squareBlocks(state.whitener, channels);
    // Rounding can leave an eigenvalue of a very loud trial just below 0.
    const logarithm = (value: number): number => Math.log((1 - SHRINKAGE) * Math.max(value, 0) + SHRINKAGE);
    return (covariances, out) => {
      squareBlocks(levelled(covariances, state, channels), channels).forEach((A, band) => {
        const P = whiteners[band];
        setColumns(out, band * channels, symmetricFunction(multiply(multiply(P, A), P), logarithm));
      });
    };
  },
};
