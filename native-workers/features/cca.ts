// Canonical correlations of a trial with the sines and cosines of each flicker frequency and its harmonics, in
// sub-bands that each start one harmonic higher (Chen, Wang, Gao, Jung and Gao 2015).
import { UserError } from "../base/errors.ts";
import { symmetricEigen } from "../linalg/eigen.ts";
import { whitenerOf } from "../linalg/generalised-eigen.ts";
import { gram, type Matrix, matrix, multiplyTransposed, rowOf } from "../linalg/matrix.ts";
import { orthonormalise } from "../linalg/qr.ts";
import { addScaled, sum } from "../linalg/vectors.ts";
import { bandPass } from "./band-pass.ts";
import { rateOf } from "./trials.ts";
import type { Feature, FeatureMap } from "./types.ts";

const MOST_HARMONICS = 5;
/** Hz: where the sub-bands end, unless the trials' filter or rate sets a lower limit. */
const HIGHEST = 90;
/** Hz: how far a sub-band reaches below the lowest frequency's harmonic. */
const MARGIN = 2;

declare module "./types.ts" {
  interface FeatureOptions {
    frequencies?: number[];
  }
}

export interface CcaMap extends FeatureMap {
  rate: number;
  /** Hz, by class. */
  frequencies: number[];
  /** Hz: the sub-bands' edges. There are as many sub-bands as harmonics. */
  lows: number[];
  high: number;
}

function refuse(message: string): never {
  throw new UserError(message, "bad-input", "frequencies");
}

/** An orthonormal basis of the harmonics' sines and cosines, each less its mean. */
function references(frequency: number, harmonics: number, times: number, rate: number): Matrix {
  const waves = matrix(1 + 2 * harmonics, times);
  rowOf(waves, 0).fill(1);
  for (let harmonic = 1; harmonic <= harmonics; harmonic++) {
    const angles = rowOf(waves, 0).map((_, t) => (2 * Math.PI * harmonic * frequency * t) / rate);
    rowOf(waves, 2 * harmonic - 1).set(angles.map(Math.sin));
    rowOf(waves, 2 * harmonic).set(angles.map(Math.cos));
  }
  return matrix(2 * harmonics, times, orthonormalise(waves).values.subarray(times));
}

export const cca: Feature<CcaMap> = {
  id: "cca",
  label: "Flicker correlations",
  parameters: {
    frequencies: {
      label: "Flicker frequencies",
      placeholder: "HZ,HZ",
      help: "Each class's flicker in Hz, in the order of the classes. Filter-bank CCA needs them.",
      values: "numbers",
    },
  },

  configure({ hints, options: { frequencies }, classCount }) {
    const rate = rateOf(hints, "Filter-bank CCA");
    if (frequencies?.length !== classCount || new Set(frequencies).size < classCount) {
      refuse(
        `Filter-bank CCA needs a flicker frequency of its own for each of the ${classCount} classes. Give them in the order of the classes with --frequencies, and leave out any class that does not flicker with --classes.`,
      );
    }
    const high = Math.min(HIGHEST, hints.band?.[1] ?? Infinity, 0.45 * rate);
    const [least, most] = [Math.min(...frequencies), Math.max(...frequencies)];
    if (most > high) {
      refuse(
        `A flicker of ${most} Hz lies above the ${high} Hz that can be used. Check it, the --band and the --rate.`,
      );
    }
    // Every frequency gets the same number of harmonics, or the slowest would always correlate best.
    const harmonics = Math.min(MOST_HARMONICS, Math.floor(high / most));
    const lows = Array.from({ length: harmonics }, (_, below) => Math.max((below + 1) * least - MARGIN, least / 2));
    return { rate, frequencies, lows, high };
  },

  shape([channels, times], { frequencies, lows }) {
    if (times <= channels + 2 * lows.length) {
      refuse(
        `With ${channels} channels and only ${times} time points, every frequency would correlate perfectly. Use a longer --window or fewer --channels.`,
      );
    }
    return [lows.length, frequencies.length];
  },

  prepare([channels, times], { rate, frequencies, lows, high }) {
    const filters = lows.map((low) => bandPass([channels, times], low, high, rate));
    const bases = frequencies.map((frequency) => references(frequency, lows.length, times, rate));
    const ones = new Float64Array(times).fill(1);
    return (trial, out) =>
      filters.forEach((filter, band) => {
        const X = matrix(channels, times, filter(trial));
        for (let k = 0; k < channels; k++) addScaled(rowOf(X, k), -sum(rowOf(X, k)) / times, ones);
        const whitener = whitenerOf(gram(X));
        bases.forEach((basis, at) => {
          const correlations = multiplyTransposed(multiplyTransposed(basis, X), whitener);
          out[band * bases.length + at] = symmetricEigen(gram(correlations)).values[0];
        });
      });
  },

  axes: (_, { frequencies, lows }) => ({
    rows: { label: "Sub-band from", unit: "Hz", values: lows },
    columns: { label: "Flicker", unit: "Hz", values: frequencies },
  }),

  prose: () =>
    "Each trial was reduced to its squared canonical correlations with the sines and cosines of each flicker frequency and its harmonics, in sub-bands that each start one harmonic higher.",

  describe: (_, { frequencies, lows }) =>
    `the squared canonical correlations (${lows.length} sub-bands × flickers of ${frequencies.join(", ")} Hz)`,
};
