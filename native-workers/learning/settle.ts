import type { Grid, Parameters } from "../solvers/types.ts";
import { fitSlope, PLAIN_SLOPE } from "./calibration.ts";
import { assignFolds, splitsOf, thinned, tuningCap } from "./inner-folds.ts";
import type { Pair } from "./pairs.ts";
import type { Stages } from "./progress.ts";
import type { Setup } from "./steps.ts";
import { hardestPairs } from "./tuning-pairs.ts";
import { tune } from "./tuning.ts";
import type { FitRequest, TuningReport } from "./types.ts";
import { heldWeights } from "./validation.ts";

/** What the inner folds decide, for all pairs of classes alike. */
export interface Settled {
  parameters: Parameters;
  slope: number;
  tuning: TuningReport | null;
  warnings: string[];
}

export async function settle(
  request: FitRequest,
  setup: Setup,
  pairs: Pair[],
  grid: Grid,
  stages: Stages,
): Promise<Settled> {
  const tunes = grid.candidates.length > 1;
  const untried = { parameters: grid.candidates[grid.preferred], slope: PLAIN_SLOPE, tuning: null, warnings: [] };
  if (!tunes && !request.calibrate) return untried;

  const cap = tuningCap(request.samples.shape);
  const sample = hardestPairs(pairs, setup.prepared).map((pair) => thinned(pair, cap, request.seed));
  const splits = splitsOf(sample, assignFolds(request));
  if (splits.length === 0) {
    const warning =
      "There are too few samples for inner folds, so nothing was tuned and the probabilities are not calibrated.";
    return { ...untried, warnings: [warning] };
  }
  const { parameters, margins, report } = await tune(stages("Tuning", splits.length), setup, splits, grid);
  const slope = fitSlope(margins, heldWeights(splits, setup.balanced));
  return { parameters, slope, tuning: tunes ? report : null, warnings: [] };
}
