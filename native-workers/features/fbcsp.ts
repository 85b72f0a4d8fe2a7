// Filter-bank common spatial patterns (Ang, Chin, Zhang and Guan 2008), with all of each band's filters kept.
import { UserError } from "../base/errors.ts";
import { readSample, type Shape } from "../base/samples.ts";
import { logPowersOf, spatialFilters } from "../linalg/csp.ts";
import { type Matrix, matrix, rowOf } from "../linalg/matrix.ts";
import { addScaled } from "../linalg/vectors.ts";
import { bandPass } from "./band-pass.ts";
import { covariance } from "./covariance.ts";
import { spanOf } from "./filter-bank.ts";
import { checkTrials, columnsOf, rateOf, type Span } from "./trials.ts";
import type { Feature, FeatureMap, Training } from "./types.ts";

const NAME = "Filter-bank CSP";
/** Hz */
const LOW_EDGES = [8, 12, 16, 20, 24, 28];
const WIDTH = 4;
const MOST_FILTERS = 4;

export interface FbcspMap extends FeatureMap {
  rate: number;
  /** Hz: the bands' edges. */
  lows: number[];
  highs: number[];
  /** The columns that count, once the whole trial is filtered. */
  span: Span;
  /** Sets of filters in each band: one for two classes, else one for each class against the rest. */
  contrasts: number;
}

/** Bands × filters. */
function powersShape([, channels]: Shape, { lows, contrasts }: FbcspMap): Shape {
  return [lows.length, contrasts * Math.min(MOST_FILTERS, channels)];
}

/** One band's rows of a matrix in which the bands stand one below another. */
function bandOf(stacked: Float64Array, band: number, bands: number, channels: number): Matrix {
  const values = rowOf(matrix(bands, stacked.length / bands, stacked), band);
  return matrix(values.length / channels, channels, values);
}

/** The mean covariances of one class, and of all the others together. */
function classAndRest({ samples, train, labels }: Training, label: number): Float64Array[] {
  return [true, false].map((isOwn) => {
    const members = train.filter((index) => (labels[index] === label) === isOwn);
    const mean = matrix(...samples.shape).values;
    for (const index of members) addScaled(mean, 1 / members.length, readSample(samples, index));
    return mean;
  });
}

export const fbcsp: Feature<FbcspMap> = {
  id: "fbcsp",
  label: NAME,

  configure({ hints, shape, classCount }) {
    const { band = [0, Infinity] } = hints;
    const rate = rateOf(hints, NAME);
    const lows = LOW_EDGES.filter((low) => low + WIDTH > band[0] && low < band[1] && low + WIDTH < rate / 2);
    if (lows.length === 0) {
      throw new UserError(
        "Filter-bank CSP looks at 8 to 32 Hz, and the trials' filter or rate leaves none of that. Import them with a wider --band or a higher --rate.",
        "bad-input",
        "features",
      );
    }
    const highs = lows.map((low) => low + WIDTH);
    return { rate, lows, highs, span: spanOf(hints, rate, shape[1]), contrasts: classCount > 2 ? classCount : 1 };
  },

  shape(input, { lows, span }) {
    checkTrials(input, span, NAME);
    return [lows.length * input[0], input[0]];
  },

  prepare(input, { rate, lows, highs, span }) {
    const estimate = covariance.prepare([input[0], span[1] - span[0]]);
    const filters = lows.map((low, band) => bandPass(input, low, highs[band], rate));
    return (X, out) =>
      filters.forEach((filter, band) => {
        estimate(columnsOf(matrix(...input, filter(X)), span).values, out.subarray(band * input[0] ** 2));
      });
  },

  fitting: {
    supervised: true,
    shape: powersShape,
    arrays: (first, map) => ({ filters: [...powersShape(first, map), first[1]] }),

    learn(training, map) {
      const [, channels] = training.samples.shape;
      const [bands, count] = powersShape(training.samples.shape, map);
      const each = count / map.contrasts;
      // A filter that the data cannot give, as after an average reference, stays 0.
      const filters = new Float64Array(bands * count * channels);
      for (let label = 0; label < map.contrasts; label++) {
        const means = classAndRest(training, label);
        for (let band = 0; band < bands; band++) {
          const [own, rest] = means.map((mean) => bandOf(mean, band, bands, channels));
          filters.set(spatialFilters(own, rest, each).values, (band * count + label * each) * channels);
        }
      }
      return { filters };
    },

    prepare({ filters }, first, map) {
      const [bands, count] = powersShape(first, map);
      return (covariances, out) => {
        for (let band = 0; band < bands; band++) {
          const [F, C] = [filters, covariances].map((stacked) => bandOf(stacked, band, bands, first[1]));
          out.set(logPowersOf(F, C), band * count);
        }
      };
    },
  },

  axes: (_, { lows }) => ({
    rows: { label: "Band centre", unit: "Hz", values: lows.map((low) => low + WIDTH / 2) },
    columns: { label: "Spatial filter" },
  }),

  prose: () =>
    "Each trial was split into 4 Hz bands between 8 and 32 Hz by fourth-order Butterworth filters, run forward and back, and reduced to the log power of up to four common spatial patterns in each band.",

  describe: (_, { lows, highs }) =>
    `the log power of each band's filters (bands × filters; ${lows.length} bands from ${lows[0]} to ${highs.at(-1)} Hz)`,
};
