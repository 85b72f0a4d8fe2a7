import { UserError } from "../base/errors.ts";
import type { Shape } from "../base/samples.ts";
import { type Band, bandCovariances } from "./band-covariances.ts";
import { explainBands } from "./band-sources.ts";
import { type BankMap, bandWhitening } from "./band-whitening.ts";
import { checkTrials, rateOf, type Span } from "./trials.ts";
import type { DataHints, Feature } from "./types.ts";

const NAME = "Filter-bank";
/** Hz: mu and beta, overlapping. */
const BANDS: Band[] = [
  [8, 11],
  [10, 13],
  [12, 15],
  [14, 19],
  [18, 23],
  [22, 27],
  [26, 32],
];
/** Seconds: the response to the cue at one end of a trial, and the filters' ringing at the other. */
const MARGIN = 0.5;

/** Those that the rate holds, and whose middle the import's filter has let pass. */
function bandsWithin(rate: number, [from, to]: Band = [0, Infinity]): Band[] {
  const bands = BANDS.filter(([low, high]) => high < rate / 2 && from <= (low + high) / 2 && (low + high) / 2 <= to);
  if (bands.length > 0) return bands;
  const message = `${NAME} features look at 8 to 32 Hz, which these trials do not hold. Import them with a wider band or at a higher rate, or use other features.`;
  throw new UserError(message, "bad-input", "features");
}

/** A window that was chosen on import, within its margins. Other trials that begin before their event are given some. */
export function spanOf({ kind, start = 0, margin = 0 }: DataHints, rate: number, times: number): Span {
  const [before, after] = kind !== "recording" && start < 0 ? [MARGIN - start, MARGIN] : [margin, margin];
  const [first, end] = [Math.round(before * rate), times - Math.round(after * rate)];
  return end - first >= Math.max(rate, times / 2) ? [first, end] : [0, times];
}

function rangeOf(bands: Band[]): string {
  return `${bands[0][0]} to ${bands[bands.length - 1][1]} Hz`;
}

/**
 * Channels × (bands · channels): each band's covariance in the tangent space, side by side. A W of rank r is then
 * r spatial filters that all bands share.
 */
export const filterBank: Feature<BankMap> = {
  id: "filter-bank",
  label: "Filter bank (rhythms)",
  grid: "untuned",

  configure({ hints, shape }) {
    const rate = rateOf(hints, NAME);
    return { rate, bands: bandsWithin(rate, hints.band), span: spanOf(hints, rate, shape[1]) };
  },

  shape(input, { bands, span }): Shape {
    checkTrials(input, span, NAME);
    return [bands.length * input[0], input[0]];
  },

  prepare: (input, { bands, rate, span }) => bandCovariances(input, bands, rate, span),
  fitting: bandWhitening,
  axes: (_, { bands }) => ({ columns: { label: `Channel, in ${bands.length} bands from ${rangeOf(bands)}` } }),
  explain: explainBands,
  variables: (_, { bands }) => ({ band_low: bands.map(([low]) => low), band_high: bands.map(([, high]) => high) }),

  prose(unfitted) {
    const whitened =
      " Each was divided by the trial's overall power, whitened by the band's training mean, shrunk 10% toward the identity and replaced by its matrix logarithm.";
    return `Each trial was reduced to its channel covariances in up to seven overlapping bands between 8 and 32 Hz.${unfitted ? "" : whitened}`;
  },

  describe(_, { bands, span: [first, end], unfitted }) {
    const covariances = `the channel covariances in ${bands.length} bands from ${rangeOf(bands)}, over columns ${first + 1} to ${end},`;
    return unfitted ? covariances : `the matrix logarithms, side by side and after whitening, of ${covariances}`;
  },
};
