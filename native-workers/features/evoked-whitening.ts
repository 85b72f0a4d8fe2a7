// For a trial X of p channels × q times:
//
//   Y = left · X · right          whitened in space and in time, so that the median training trial has mean square 1
//   A = ½ · Y Yᵀ / q + ½ · I      the trial's own noise, by which a blink or a loose electrode is turned down
//   features = [A^−3/4 · Y · G, gain · log A]
//
// G smooths and tapers, and `gain` gives both blocks the same variance an entry.
import { readSample, type Shape } from "../base/samples.ts";
import { symmetricEigen } from "../linalg/eigen.ts";
import { gram, type Matrix, matrix, multiply, transposeMultiply } from "../linalg/matrix.ts";
import { median } from "../linalg/quantile.ts";
import { compose } from "../linalg/svd.ts";
import { addScaled, dot, evenlySpaced, scale, sum } from "../linalg/vectors.ts";
import { square } from "./tangent.ts";
import { inverseRoot, setColumns, type Span } from "./trials.ts";
import type { FeatureMap, FeatureState, Fitting } from "./types.ts";

const SPATIAL_RIDGE = 0.02;
const TEMPORAL_RIDGE = 0.3;
/** Seconds: the standard deviation of the smoothing kernel. */
const SMOOTHING = 0.012;
/** Enough to estimate what is learned here, and few enough to hold in 64 bits. */
const MOST_TRIALS = 4000;

export interface EvokedMap extends FeatureMap {
  rate: number;
  /** Seconds from the event to the imported trial's first column. */
  start: number;
  span: Span;
  /** The columns that are averaged into one. */
  step: number;
  /** Seconds: the Gaussian taper's centre and standard deviation. */
  taper: [number, number];
}

/** Seconds from the event to each of the first stage's columns. */
export function timesOf(points: number, { rate, start, span, step }: EvokedMap): number[] {
  return Array.from({ length: points }, (_, at) => start + (span[0] + at * step + (step - 1) / 2) / rate);
}

/** G, times × times. */
export function smoother(points: number, map: EvokedMap): Matrix {
  const times = timesOf(points, map);
  const [centre, width] = map.taper;
  const entry = (s: number, t: number): number =>
    Math.exp(-0.5 * ((t - s) / SMOOTHING) ** 2 - 0.5 * ((t - centre) / width) ** 2);
  return square(Float64Array.from(times.flatMap((s) => times.map((t) => entry(s, t)))));
}

function energy({ values }: Matrix): number {
  return dot(values, values);
}

/** The median of those that are not 0, so that flat trials do no harm. */
function typical(sizes: number[]): number {
  return median(Float64Array.from(sizes).filter((size) => size > 0)) || 1;
}

/** By trial: weights with which no trial counts for more than the median one. */
export function robustWeights(trials: Matrix[]): number[] {
  const sizes = trials.map(energy);
  const usual = typical(sizes);
  return sizes.map((size) => 1 / Math.max(size, usual));
}

function spatialWhitener(trials: Matrix[]): Matrix {
  const [{ rows, columns }] = trials;
  const C = matrix(rows, rows);
  robustWeights(trials).forEach((weight, at) => addScaled(C.values, weight / columns, gram(trials[at]).values));
  return inverseRoot(C, SPATIAL_RIDGE);
}

/** From the Toeplitz matrix of the autocovariance, summed over channels and over trials of unit norm. */
function temporalWhitener(trials: Matrix[]): Matrix {
  const [{ columns }] = trials;
  const products = new Float64Array(columns * columns);
  for (const Z of trials) addScaled(products, 1 / (energy(Z) || 1), transposeMultiply(Z, Z).values);
  const lagOf = (at: number): number => Math.floor(at / columns) - (at % columns);
  const byLag = new Float64Array(columns);
  products.forEach((product, at) => lagOf(at) >= 0 && (byLag[lagOf(at)] += product));
  return inverseRoot(square(products.map((_, at) => byLag[Math.abs(lagOf(at))])), TEMPORAL_RIDGE);
}

/** A^−3/4 · Y · G and log A */
function blocksOf(Y: Matrix, G: Matrix): [Matrix, Matrix] {
  const { values, vectors } = symmetricEigen(gram(Y));
  const noise = values.map((value) => (0.5 * Math.max(value, 0)) / Y.columns + 0.5);
  const ofNoise = (f: (value: number) => number): Matrix =>
    compose({ values: noise.map(f), left: vectors, right: vectors });
  return [
    multiply(
      ofNoise((value) => value ** -0.75),
      multiply(Y, G),
    ),
    ofNoise(Math.log),
  ];
}

/** Over trials, averaged over entries. */
function meanVariance(blocks: Matrix[]): number {
  const mean = new Float64Array(blocks[0].values.length);
  for (const { values } of blocks) addScaled(mean, 1 / blocks.length, values);
  return (sum(Float64Array.from(blocks, energy)) / blocks.length - dot(mean, mean)) / mean.length;
}

function whitened(X: Matrix, { left, right }: FeatureState): Matrix {
  return multiply(multiply(square(left), X), square(right));
}

export const evokedWhitening: Fitting<EvokedMap> = {
  shape: ([p, q]): Shape => [p, q + p],
  arrays: ([p, q]) => ({ left: [p, p], right: [q, q], gain: [] }),

  learn({ samples, train }, map) {
    const [p, q] = samples.shape;
    const trials = Array.from(evenlySpaced(train, MOST_TRIALS), (index) => matrix(p, q, readSample(samples, index)));
    const left = spatialWhitener(trials);
    const state = { left: left.values, right: temporalWhitener(trials.map((X) => multiply(left, X))).values };
    const all = trials.map((X) => whitened(X, state));
    const factor = Math.sqrt((p * q) / typical(all.map(energy)));
    for (const values of [state.right, ...all.map((Y) => Y.values)]) scale(values, factor);
    const G = smoother(q, map);
    const blocks = all.map((Y) => blocksOf(Y, G));
    const [wave, power] = [0, 1].map((side) => meanVariance(blocks.map((both) => both[side])));
    return { ...state, gain: Float64Array.of(wave > 0 && power > 1e-12 ? Math.sqrt(wave / power) : 0) };
  },

  prepare(state, [p, q], map) {
    const G = smoother(q, map);
    return (sample, out) => {
      const [wave, power] = blocksOf(whitened(matrix(p, q, sample), state), G);
      scale(power.values, state.gain[0]);
      setColumns(out, 0, wave);
      setColumns(out, q, power);
    };
  },
};
