import { joined } from "../../linalg/vectors.ts";
import type { Parameters } from "../../solvers/types.ts";
import { classWeights } from "../multiclass/pairs.ts";
import { median } from "../numbers.ts";
import type { Runner, Setup } from "../steps.ts";
import type { Split } from "./inner-folds.ts";

/**
 * The candidates' positions, for each of a split's steps. A lone split would keep one thread busy, so the highest rank,
 * which takes about half of the time, gets a step of its own. No warm start leads from one rank to another.
 */
function candidateBatches(candidates: Parameters[], isLone: boolean): number[][] {
  const positions = [...candidates.keys()];
  const highest = Math.max(...candidates.map(({ rank }) => rank ?? 0));
  const isApart = (at: number): boolean => isLone && candidates[at].rank === highest;
  return [positions.filter(isApart), positions.filter((at) => !isApart(at))].filter((batch) => batch.length > 0);
}

/** For each candidate, the scores of the held-out samples of all splits, one split after another. */
export async function outOfFoldScores(
  stage: (steps: number) => Runner,
  setup: Setup,
  splits: Split[],
  candidates: Parameters[],
): Promise<Float64Array[]> {
  const batches = candidateBatches(candidates, splits.length === 1);
  const run = stage(splits.length * batches.length);
  const scores = candidates.map((): Float64Array[] => []);
  const validate = async (
    { part, held, prepared = setup.prepared }: Split,
    split: number,
    batch: number[],
  ): Promise<void> => {
    const some = batch.map((candidate) => candidates[candidate]);
    const values = await run({ kind: "validate", ...setup, prepared, part, held: held.indices, candidates: some });
    batch.forEach((candidate, column) => {
      scores[candidate][split] = held.y.map((_, at) => values[at * batch.length + column]);
    });
  };
  await Promise.all(splits.flatMap((split, at) => batches.map((batch) => validate(split, at, batch))));
  return scores.map((parts) => joined(parts));
}

/** The held-out samples of some splits, in the order of `outOfFoldScores`. */
export class HeldOut {
  readonly indices: number[];
  /** Where classes are to count alike, a small class gets its weight within each pair. */
  readonly weights: Float64Array;
  readonly #y: Float64Array;
  readonly #pairs: number[];
  readonly #movesThreshold: boolean;

  constructor(splits: Split[], { classWeight }: Setup) {
    this.indices = splits.flatMap(({ held }) => [...held.indices]);
    this.weights = joined(
      splits.map(({ part, held }) =>
        classWeights(joined([held.y, part.y]), classWeight !== "none").subarray(0, held.y.length),
      ),
    );
    this.#y = joined(splits.map(({ held }) => held.y));
    this.#pairs = splits.flatMap(({ held, pair }) => Array.from(held.indices, () => pair));
    this.#movesThreshold = classWeight === "threshold";
  }

  /** The score at which the label changes: 0, or, where it is to be moved, midway between the classes' medians. */
  threshold(scores: Float64Array): number {
    if (!this.#movesThreshold) return 0;
    const [negative, positive] = [-1, 1].map((sign) => median(scores.filter((_, at) => this.#y[at] === sign)));
    return (negative + positive) / 2 || 0;
  }

  /** Of one value a sample, those of the pair at that position. */
  ofPair(pair: number, values: Float64Array): Float64Array {
    return values.filter((_, at) => this.#pairs[at] === pair);
  }

  /** y · (score − threshold) */
  margins(scores: Float64Array): Float64Array {
    const threshold = this.threshold(scores);
    return scores.map((score, at) => this.#y[at] * (score - threshold));
  }
}
