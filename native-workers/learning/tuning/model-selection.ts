import { fittingOf } from "../../features/maps.ts";
import type { Grid, Parameters } from "../../solvers/types.ts";
import { membersBy, without } from "../folds.ts";
import { fitSlope } from "../multiclass/calibration.ts";
import type { Pair } from "../multiclass/pairs.ts";
import { median } from "../numbers.ts";
import type { Prepared, PrepareStep } from "../preparation/prepare.ts";
import type { Stages } from "../progress.ts";
import type { Runner, Setup } from "../steps.ts";
import type { FitRequest, SetAside, TuningReport } from "../types.ts";
import { rankOf, type Ensemble } from "./averaging.ts";
import { assignFolds, splitsOf, thinned, tuningCap } from "./inner-folds.ts";
import { suspectLabels } from "./suspects.ts";
import { tune } from "./tuning.ts";
import { hardestPairs } from "./tuning-pairs.ts";
import { defaultEnsemble, validateEnsemble } from "./untuned.ts";
import { HeldOut, outOfFoldScores } from "./validation.ts";

/** Samples in a pair. Smaller pairs share the slope of those that were tuned on. */
const ENOUGH_FOR_A_SLOPE = 400;

/** What the inner folds decide. */
export interface Selection {
  ensemble: Ensemble;
  /** Empty where nothing was held out. */
  slopes: Map<Pair, number>;
  tuning: TuningReport | null;
  suspects: SetAside[];
  warnings: string[];
}

interface Wanted {
  /** How the samples were prepared. */
  step: PrepareStep;
  grid: Grid;
  average: boolean;
  /** Whether to look for wrong labels. */
  checkLabels: boolean;
}

export async function selectModel(
  request: FitRequest,
  setup: Setup,
  pairs: Pair[],
  { step, grid, average, checkLabels }: Wanted,
  stages: Stages,
): Promise<Selection> {
  const tunes = grid.candidates.length > 1 && !grid.untuned;
  const preferred = defaultEnsemble(grid, average);
  const untried = { ensemble: preferred, slopes: new Map<Pair, number>(), tuning: null, suspects: [], warnings: [] };
  if (!tunes && !request.calibrate && setup.classWeight !== "threshold") return untried;

  const foldOf = assignFolds(request);
  const byFold = fittingOf(request.featureMap)?.supervised ? await prepareByFold(step, foldOf, stages) : undefined;
  const cap = tuningCap(setup.prepared.unscaled.shape);
  const sample = hardestPairs(pairs, setup.prepared).map((pair) => thinned(pair, cap, request.seed));
  const splits = splitsOf(sample, foldOf, byFold);
  if (splits.length === 0) {
    const warning =
      "There are too few samples for inner folds, so nothing was tuned and the probabilities are not calibrated.";
    return { ...untried, warnings: [warning] };
  }
  const { ensemble, margins, report } = tunes
    ? await tune(stages, setup, splits, grid, average)
    : await validateEnsemble(stages, setup, splits, preferred);
  const held = new HeldOut(splits, setup);
  const slope = fitSlope(margins, held.weights);
  const selection = {
    ...untried,
    ensemble,
    slopes: new Map(pairs.map((pair) => [pair, slope])),
    tuning: report,
  };
  if (pairs.every((pair) => sample.includes(pair))) {
    return { ...selection, suspects: checkLabels ? suspectLabels(held, margins) : [] };
  }

  // Tuning has seen only some pairs or samples. But a wrong label can be anywhere, and easy pairs have steeper slopes.
  const ownSlopes = pairs.length > 1 && median(Float64Array.from(pairs, ({ y }) => y.length)) >= ENOUGH_FOR_A_SLOPE;
  if (!ownSlopes && !checkLabels) return selection;
  const all = splitsOf(pairs, foldOf, byFold);
  const checking = (steps: number): Runner => stages("Calibrating", steps);
  const [scores] = await outOfFoldScores(checking, setup, all, [ensemble.leader.parameters]);
  const allHeld = new HeldOut(all, setup);
  const allMargins = allHeld.margins(scores);
  if (ownSlopes) {
    pairs.forEach((pair, position) => {
      const [own, weights] = [allMargins, allHeld.weights].map((values) => allHeld.ofPair(position, values));
      if (own.length > 0) selection.slopes.set(pair, fitSlope(own, weights));
    });
  }
  return { ...selection, suspects: checkLabels ? suspectLabels(allHeld, allMargins) : [] };
}

/** Features that had seen a held-out sample's label would make its score, and so the probabilities, too confident. */
async function prepareByFold(step: PrepareStep, foldOf: Int32Array, stages: Stages): Promise<Map<number, Prepared>> {
  const folds = [...membersBy(step.train, foldOf)].filter(([, held]) => held.length < step.train.length - 1);
  const run = stages("Preparing", folds.length);
  const prepare = async ([fold, held]: [number, number[]]): Promise<[number, Prepared]> => {
    const { prepared } = await run({ ...step, train: without(step.train, held), test: Int32Array.from(held) });
    return [fold, prepared];
  };
  return new Map(await Promise.all(folds.map(prepare)));
}

/** What to record, now that it is known whether the final model is the ensemble or its leader alone. */
export function asFitted(
  { ensemble, tuning }: Selection,
  averaged: boolean,
): { parameters: Parameters; tuning: TuningReport | null } {
  const { parameters } = ensemble.leader;
  if (averaged) return { parameters: { ...parameters, ...(parameters.rank && { rank: rankOf(ensemble) }) }, tuning };
  const candidates = tuning?.candidates.map((each) => ({ ...each, share: Number(each.chosen) })) ?? [];
  return { parameters, tuning: tuning && { ...tuning, candidates } };
}
