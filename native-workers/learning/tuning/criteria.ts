import { dot, scale, sum } from "../../linalg/vectors.ts";
import { sigmoid } from "../multiclass/coupling.ts";
import { argmax, typicalSize } from "../numbers.ts";

/** The width of the smoothed step, as a share of the median size of the scores. */
const SMOOTHING = 0.2;
/** In held-out samples: what a candidate must gain for each unit of its squared distance from the preferred one. */
const DISTANCE_PENALTY = 0.3;
/** In held-out samples: the lead that makes one candidate e times as heavy as another. */
const TEMPERATURE = 2;
/** A candidate that weighs less than this, beside the best, has no part in an average. */
const LEAST_WEIGHT = 0.1;
/** Standard errors that a lead must survive to count as clear. */
const STANDARD_ERRORS = 2;

/** Each sample's share in a smoothed accuracy: near 1 well on the right side, near 0 well on the wrong side. */
export function smoothedHits(margins: Float64Array): Float64Array {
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
export function lowerBoundOfLead(first: Float64Array, second: Float64Array, weights: Float64Array): number {
  const differences = first.map((hit, at) => hit - second[at]);
  const lead = weightedMean(differences, weights);
  const squares = sum(differences.map((difference, at) => (weights[at] * (difference - lead)) ** 2));
  return lead - (STANDARD_ERRORS * Math.sqrt(squares)) / sum(weights);
}

/** For each candidate's hits, whether it could still be chosen or averaged once the other folds are in. */
export function survivesRace(candidates: Float64Array[], weights: Float64Array): boolean[] {
  const leader = candidates[argmax(candidates.map((each) => weightedMean(each, weights)))];
  const tolerated = (-TEMPERATURE * Math.log(LEAST_WEIGHT)) / effectiveCount(weights);
  return candidates.map((each) => lowerBoundOfLead(leader, each, weights) <= tolerated);
}

/**
 * Each candidate's weight in an average, summing to 1. The evidence is counted in samples, so with few of them
 * the weight stays spread about the preferred candidate, and with many it gathers on the winner.
 */
export function softmaxWeights(candidates: Float64Array[], weights: Float64Array, distances: number[]): Float64Array {
  const count = effectiveCount(weights);
  const penalised = candidates.map(
    (each, at) => count * weightedMean(each, weights) - DISTANCE_PENALTY * distances[at],
  );
  const best = Math.max(...penalised);
  const kept = Float64Array.from(penalised, (score) => Math.exp((score - best) / TEMPERATURE)).map((weight) =>
    weight < LEAST_WEIGHT ? 0 : weight,
  );
  return scale(kept, 1 / sum(kept));
}
