import { distance } from "../../linalg/vectors.ts";
import type { Pair } from "../multiclass/pairs.ts";
import { meanOf, sourceOf, type Prepared } from "../preparation/prepare.ts";

const FEWEST_PAIRS = 3;
const MOST_PAIRS = 40;
/** Enough samples, over all pairs, to tell candidates apart. */
const ENOUGH_SAMPLES = 2000;
/** Enough of a class's samples to place its mean. */
const MEAN_SAMPLES = 200;

/** How many pairs of classes tuning looks at, when a pair has about `pairSize` samples. */
export function tuningPairCount(pairCount: number, pairSize: number): number {
  return Math.min(pairCount, MOST_PAIRS, Math.max(FEWEST_PAIRS, Math.ceil(ENOUGH_SAMPLES / pairSize)));
}

/** The pairs whose class means are nearest. They make most of the mistakes, and the others are easy for any candidate. */
export function hardestPairs(pairs: Pair[], prepared: Prepared): Pair[] {
  const pairSize = pairs.reduce((total, { indices }) => total + indices.length, 0) / pairs.length;
  const count = tuningPairCount(pairs.length, pairSize);
  if (count === pairs.length) return pairs;

  const means = new Map<number, Float64Array>();
  const classMean = ({ indices, y }: Pair, label: number, sign: number): Float64Array => {
    const known = means.get(label);
    if (known) return known;
    const members = indices.filter((_, position) => y[position] === sign);
    const stride = Math.ceil(members.length / MEAN_SAMPLES);
    const mean = meanOf(
      sourceOf(
        prepared,
        members.filter((_, position) => position % stride === 0),
      ),
    );
    means.set(label, mean);
    return mean;
  };
  return pairs
    .map((pair) => ({ pair, gap: distance(classMean(pair, pair.negative, -1), classMean(pair, pair.positive, 1)) }))
    .sort((first, second) => first.gap - second.gap)
    .slice(0, count)
    .map(({ pair }) => pair);
}
