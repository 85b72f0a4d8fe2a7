import { UserError } from "../base/errors.ts";
import type { Shape } from "../base/samples.ts";
import type { DataHints, Feature, FeatureMap } from "./types.ts";

/** Hz: theta to low gamma, above drift and blinks and below the mains. */
const USUAL_BAND: [number, number] = [4, 44];
const SHORTEST_SEGMENT = 8;
/** In samples, where the data do not say their rate. Otherwise a segment is one second. */
const SEGMENT_WITHOUT_RATE = 64;
/** Relative to a sample's strongest bin. Keeps a flat channel's logarithm finite, in any unit. */
const POWER_FLOOR = 1e-14;

interface Plan {
  /** Samples in a segment. */
  length: number;
  /** Hz, or 1 where frequencies are in cycles per sample. */
  rate: number;
  /** Cycles in a segment. */
  bins: number[];
}

/** The usual band inside the pass band, unless the filter or the rate shows that the interest lies elsewhere. */
function spectrumBand(rate: number, passBand: [number, number] = [0, Infinity]): [number, number] {
  const [low, high] = [passBand[0], Math.min(passBand[1], rate / 2)];
  const usual: [number, number] = [Math.max(low, USUAL_BAND[0]), Math.min(high, USUAL_BAND[1])];
  return usual[1] - usual[0] >= Math.min((high - low) / 2, 20) ? usual : [low, high];
}

export function spectrumMap({ rate, band }: DataHints): FeatureMap {
  return { id: "spectrum", ...(rate && { rate, band: spectrumBand(rate, band) }) };
}

function planFor(times: number, map: FeatureMap): Plan {
  const rate = map.rate ?? 1;
  const wanted = map.rate === undefined ? SEGMENT_WITHOUT_RATE : Math.max(Math.round(rate), SHORTEST_SEGMENT);
  const length = Math.min(times, wanted);
  const [low, high] = map.band ?? [0, Infinity];
  // A measured rate such as 256.03 Hz must not lose the bin at the band's edge.
  const inBand = (bin: number): boolean => bin >= (low * length) / rate - 0.05 && bin <= (high * length) / rate + 0.05;
  const bins = Array.from({ length: Math.floor((length - 1) / 2) }, (_, offset) => offset + 1).filter(inBand);
  if (length < SHORTEST_SEGMENT || bins.length === 0) {
    throw new UserError(
      `Trials of ${times} time points are too short for a spectrum${map.band ? ` from ${low} to ${high} Hz` : ""}. Use a longer window, or raw features.`,
      "bad-input",
      "features",
    );
  }
  return { length, rate, bins };
}

/** bins × length: a wave at each bin's frequency under a Hann window, less its mean so that offsets drop out. */
function windowedWaves({ length, bins }: Plan, wave: (angle: number) => number): Float64Array[] {
  const turn = (2 * Math.PI) / length;
  return bins.map((bin) => {
    const values = Float64Array.from({ length }, (_, t) => (0.5 - 0.5 * Math.cos(turn * t)) * wave(turn * bin * t));
    const mean = values.reduce((sum, value) => sum + value) / length;
    return values.map((value) => value - mean);
  });
}

export function frequenciesOf([, times]: Shape, map: FeatureMap): { unit: string; values: number[] } {
  const { length, rate, bins } = planFor(times, map);
  const unit = map.rate === undefined ? "cycles per sample" : "Hz";
  return { unit, values: bins.map((bin) => (bin * rate) / length) };
}

/** Channels × frequencies: the natural logarithm of Welch's power density, from half-overlapping Hann segments. */
export const spectrum = {
  id: "spectrum",
  label: "Spectrum",
  configure: ({ hints }) => spectrumMap(hints),
  shape: ([channels, times], map) => [channels, planFor(times, map).bins.length],

  prepare([channels, times], map) {
    const plan = planFor(times, map);
    const { length, rate, bins } = plan;
    const [cosines, sines] = [Math.cos, Math.sin].map((wave) => windowedWaves(plan, wave));
    const hop = Math.ceil(length / 2);
    const segments = Math.floor((times - length) / hop) + 1;
    // One-sided; the squares of a Hann window sum to 3/8 of its length.
    const density = 2 / (rate * 0.375 * length * segments);
    const power = new Float64Array(channels * bins.length);

    return (sample, out) => {
      power.fill(0);
      for (let at = 0; at < power.length; at++) {
        const [cosine, sine] = [cosines[at % bins.length], sines[at % bins.length]];
        for (let segment = 0; segment < segments; segment++) {
          const start = Math.floor(at / bins.length) * times + segment * hop;
          let real = 0;
          let imaginary = 0;
          for (let t = 0; t < length; t++) {
            real += sample[start + t] * cosine[t];
            imaginary += sample[start + t] * sine[t];
          }
          power[at] += density * (real * real + imaginary * imaginary);
        }
      }
      const floor = POWER_FLOOR * power.reduce((most, value) => Math.max(most, value));
      // A trial of zeros has no spectrum, so it counts as missing.
      for (let at = 0; at < power.length; at++) out[at] = floor > 0 ? Math.log(Math.max(power[at], floor)) : NaN;
    };
  },

  axes: (input, map) => ({ columns: { label: "Frequency", ...frequenciesOf(input, map) } }),
  prose: () => "Each channel was reduced to its log power spectrum by Welch's method.",
  variables: (input, map) => ({ frequencies: frequenciesOf(input, map).values }),

  describe(input, map) {
    const { values, unit } = frequenciesOf(input, map);
    const [first, last] = [values[0], values[values.length - 1]].map((value) => Number(value.toPrecision(6)));
    const where = `channels × ${values.length} frequencies from ${first} to ${last} ${unit}`;
    return `the natural logarithm of Welch's power density (half-overlapping Hann segments; ${where})`;
  },
} satisfies Feature;
