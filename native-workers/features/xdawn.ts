// xDAWN (Rivet, Souloumiac, Attina and Gibert 2009), as covariances of each filtered trial stacked under the classes'
// filtered means, in the tangent space at their Riemannian mean.
import type { Samples, Shape } from "../base/samples.ts";
import { generalisedEigen } from "../linalg/generalised-eigen.ts";
import { gram, type Matrix, matrix, multiply, rowOf } from "../linalg/matrix.ts";
import { addScaled, joined, sum } from "../linalg/vectors.ts";
import { unit } from "./components.ts";
import { covariance } from "./covariance.ts";
import { mapSamples, readFilled } from "./mapping.ts";
import { riemannianWhitener } from "./riemannian-mean.ts";
import { tangentSpace } from "./tangent.ts";
import type { Feature, FeatureMap, FeatureState, SampleMap, Training } from "./types.ts";

const MOST_FILTERS = 4;

export interface XdawnMap extends FeatureMap {
  classes: number;
  /** For each class. */
  filters: number;
}

/** A stacked trial has a filtered mean and a filtered channel for each filter. */
function stackedShape(_: Shape, { classes, filters }: XdawnMap): Shape {
  return [2 * classes * filters, 2 * classes * filters];
}

/** The mean of those trials, or zeros. */
function meanTrial(samples: Samples, members: Int32Array): Matrix {
  const mean = matrix(...samples.shape);
  for (const index of members) addScaled(mean.values, 1 / members.length, readFilled(samples, index));
  return mean;
}

function levelsOf(X: Matrix): Float64Array {
  return Float64Array.from({ length: X.rows }, (_, channel) => sum(rowOf(X, channel)) / X.columns);
}

/** (X − levels)(X − levels)ᵀ, with a level for each channel. */
function scatterAbout(X: Matrix, levels: Float64Array): Matrix {
  const centred = X.values.slice();
  levels.forEach((level, channel) => {
    for (let at = channel * X.columns; at < (channel + 1) * X.columns; at++) centred[at] -= level;
  });
  return gram({ ...X, values: centred });
}

/** For each class, the filters of unit length that pass most of its mean's power beside that of all trials. */
function learnFilters({ samples, train, labels }: Training, map: XdawnMap): FeatureState {
  const [channels, times] = samples.shape;
  const levels = levelsOf(meanTrial(samples, train));
  const total = matrix(channels, channels);
  for (const index of train) {
    addScaled(total.values, 1, scatterAbout(matrix(channels, times, readFilled(samples, index)), levels).values);
  }
  const byClass = Array.from({ length: map.classes }, (_, label) => {
    const members = train.filter((index) => labels[index] === label);
    const mean = meanTrial(samples, members);
    const { vectors } = generalisedEigen(scatterAbout(mean, levelsOf(mean)), total);
    const filters = matrix(map.filters, channels);
    for (let k = 0; k < Math.min(map.filters, vectors.rows); k++) rowOf(filters, k).set(unit(rowOf(vectors, k), 1));
    return { filters: filters.values, means: multiply(filters, mean).values };
  });
  return { filters: joined(byClass.map(({ filters }) => filters)), means: joined(byClass.map(({ means }) => means)) };
}

function stackedCovariance({ filters, means }: FeatureState, [channels, times]: Shape): SampleMap {
  const F = matrix(filters.length / channels, channels, filters);
  const estimate = covariance.prepare([2 * F.rows, times]);
  return (X, out) => estimate(joined([means, multiply(F, matrix(channels, times, X)).values]), out);
}

export const xdawn: Feature<XdawnMap> = {
  id: "xdawn",
  label: "xDAWN covariance",

  configure: ({ shape: [channels], classCount }) => ({
    classes: classCount,
    filters: Math.max(1, Math.min(MOST_FILTERS, Math.floor(channels / classCount))),
  }),

  shape(input, map) {
    covariance.shape([Math.max(input[0], stackedShape(input, map)[0]), input[1]]);
    return input;
  },

  fitting: {
    supervised: true,
    shape: stackedShape,

    arrays(input, map) {
      const count = map.classes * map.filters;
      return { filters: [count, input[0]], means: [count, input[1]], whitener: stackedShape(input, map) };
    },

    learn(training, map) {
      const { samples, train } = training;
      const state = learnFilters(training, map);
      const stacked = mapSamples(
        samples,
        train,
        stackedShape(samples.shape, map),
        stackedCovariance(state, samples.shape),
      );
      return { ...state, whitener: riemannianWhitener({ ...training, samples: stacked }) };
    },

    prepare(state, input, map) {
      const stack = stackedCovariance(state, input);
      const project = tangentSpace.prepare(state, stackedShape(input, map), map);
      return (X, out) => {
        stack(X, out);
        project(Float64Array.from(out), out);
      };
    },
  },

  axes: () => ({ rows: { label: "Filtered mean, then filtered trial" }, columns: "rows" }),

  prose: () =>
    "Each trial was passed through xDAWN filters and stacked under the classes' filtered means. Its covariance, with oracle approximating shrinkage, was mapped to the tangent space at the Riemannian mean of the training part.",

  describe: () =>
    "the matrix logarithm of whitener · C · whitener, for the covariance C, with oracle approximating shrinkage, of the rows of `means` above those of `filters` times X, for X",
};
