import type { Parameters } from "../solvers/types.ts";
import type { Split } from "./inner-folds.ts";
import { joined } from "./numbers.ts";
import { classWeights } from "./pairs.ts";
import type { Runner, Setup } from "./steps.ts";

/** For each candidate, y · score of the held-out samples of all splits, one split after another. */
export async function outOfFoldMargins(
  run: Runner,
  setup: Setup,
  splits: Split[],
  candidates: Parameters[],
): Promise<Float64Array[]> {
  const scores = await Promise.all(
    splits.map(({ part, held }) => run({ kind: "validate", ...setup, part, held: held.indices, candidates })),
  );
  return candidates.map((_, candidate) =>
    joined(
      splits.map(({ held }, split) => held.y.map((y, at) => y * scores[split][at * candidates.length + candidate])),
    ),
  );
}

/** In the order of `outOfFoldMargins`. A small class gets its weight within each pair. */
export function heldWeights(splits: Split[], balanced: boolean): Float64Array {
  return joined(
    splits.map(({ part, held }) => classWeights(joined([held.y, part.y]), balanced).subarray(0, held.y.length)),
  );
}
