import { dot, scale, sum } from "../../linalg/vectors.ts";
import { sigmoid } from "../multiclass/coupling.ts";
import { argmax, typicalSize } from "../numbers.ts";

/** The width of the smoothed step, as a share of the median size of the scores. */
const SMOOTHING = 0.2;
/** In held-out samples: what a candidate must gain for each unit of its departure from the preferred one. */
const PRICE_OF_DEPARTURE = 0.3;
/** In held-out samples: the lead that makes one candidate e times as believable as another. */
const TEMPERATURE = 2;
/** A candidate that is less believable than this, beside the best, has no part in an average. */
const LEAST_BELIEF = 0.1;
/** Standard errors that a lead must survive to count as clear. */
const CLEAR = 2;

/** Each sample's share in a smoothed accuracy: near 1 well on the right side, near 0 well on the wrong side. */
export function credits(margins: Float64Array): Float64Array {
  const width = SMOOTHING * typicalSize(margins);
  return margins.map((margin) => (Number.isNaN(margin) ? 0 : sigmoid(margin / (width || Number.MIN_VALUE))));
}

export function weightedMean(values: Float64Array, weights: Float64Array): number {
  return dot(values, weights) / sum(weights);
}

/** The number of equally weighted samples that would give as steady a mean. */
function effectiveCount(weights: Float64Array): number {
  return sum(weights) ** 2 / dot(weights, weights);
}

/** In smoothed accuracy: how far `first` is ahead of `second` on the same samples, at the least. */
export function clearLead(first: Float64Array, second: Float64Array, weights: Float64Array): number {
  const differences = first.map((credit, at) => credit - second[at]);
  const lead = weightedMean(differences, weights);
  const squares = sum(differences.map((difference, at) => (weights[at] * (difference - lead)) ** 2));
  return lead - (CLEAR * Math.sqrt(squares)) / sum(weights);
}

/** For each candidate's credits, whether it could still be chosen or averaged once the other folds are in. */
export function hopeful(candidates: Float64Array[], weights: Float64Array): boolean[] {
  const leader = candidates[argmax(candidates.map((each) => weightedMean(each, weights)))];
  const tolerated = (-TEMPERATURE * Math.log(LEAST_BELIEF)) / effectiveCount(weights);
  return candidates.map((each) => clearLead(leader, each, weights) <= tolerated);
}

/**
 * How believable each candidate is as the best, summing to 1. The evidence is counted in samples, so with few of them
 * the belief stays spread about the preferred candidate, and with many it gathers on the winner.
 */
export function beliefs(candidates: Float64Array[], weights: Float64Array, departures: number[]): Float64Array {
  const count = effectiveCount(weights);
  const merits = candidates.map(
    (each, at) => count * weightedMean(each, weights) - PRICE_OF_DEPARTURE * departures[at],
  );
  const best = Math.max(...merits);
  const kept = Float64Array.from(merits, (merit) => Math.exp((merit - best) / TEMPERATURE)).map((belief) =>
    belief < LEAST_BELIEF ? 0 : belief,
  );
  return scale(kept, 1 / sum(kept));
}
