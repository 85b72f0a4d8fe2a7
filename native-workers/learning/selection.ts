import { dot, sum } from "../linalg/vectors.ts";
import { sigmoid } from "./coupling.ts";
import { argmax, median } from "./numbers.ts";

/** The width of the smoothed step, as a share of the median size of the scores. */
const SMOOTHING = 0.2;
/** Standard errors by which a candidate must beat the preferred one. */
const CLEAR_LEAD = 1;
/** Standard errors behind the leader at which a candidate is hopeless. */
const HOPELESS = 2;

/** Each sample's share in a smoothed accuracy: near 1 well on the right side, near 0 well on the wrong side. */
export function credits(margins: Float64Array): Float64Array {
  const width = SMOOTHING * median(margins.map(Math.abs));
  return margins.map((margin) => (Number.isNaN(margin) ? 0 : sigmoid(margin / (width || Number.MIN_VALUE))));
}

export function weightedMean(values: Float64Array, weights: Float64Array): number {
  return dot(values, weights) / sum(weights);
}

/** How far `first` is ahead of `second` on the same samples, less `errors` standard errors. */
function assuredLead(first: Float64Array, second: Float64Array, weights: Float64Array, errors: number): number {
  const differences = first.map((credit, at) => credit - second[at]);
  const lead = weightedMean(differences, weights);
  const squares = sum(differences.map((difference, at) => (weights[at] * (difference - lead)) ** 2));
  return lead - (errors * Math.sqrt(squares)) / sum(weights);
}

/** For each candidate's credits, whether the leader is not yet clearly ahead of it. */
export function hopeful(candidates: Float64Array[], weights: Float64Array): boolean[] {
  const leader = candidates[argmax(candidates.map((each) => weightedMean(each, weights)))];
  return candidates.map((each) => assuredLead(leader, each, weights, HOPELESS) <= 0);
}

/** With few samples the best of many candidates is mostly the luckiest, so the preferred one stays unless clearly beaten. */
export function choose(candidates: Float64Array[], weights: Float64Array, preferred: number): number {
  const leads = candidates.map((each) => assuredLead(each, candidates[preferred], weights, CLEAR_LEAD));
  const best = argmax(leads);
  return leads[best] > 0 ? best : preferred;
}
