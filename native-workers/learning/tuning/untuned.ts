import { addScaled } from "../../linalg/vectors.ts";
import type { Grid } from "../../solvers/types.ts";
import type { Stages } from "../progress.ts";
import type { Setup } from "../steps.ts";
import { type Ensemble, single } from "./averaging.ts";
import type { Split } from "./inner-folds.ts";
import { HeldOut, outOfFoldScores } from "./validation.ts";

/** The model where no held-out sample has a say: the mean of an untuned grid, or else the preferred candidate. */
export function defaultEnsemble({ candidates, preferred, untuned }: Grid, average: boolean): Ensemble {
  if (!untuned || !average) return single(candidates[preferred]);
  const members = candidates.map((parameters) => ({ parameters, threshold: 0, factor: 1 / candidates.length }));
  return { leader: members[preferred], others: members.toSpliced(preferred, 1) };
}

/** The ensemble with its threshold placed, and its margins out of fold. */
export async function validateEnsemble(
  stages: Stages,
  setup: Setup,
  splits: Split[],
  { leader, others }: Ensemble,
): Promise<{ ensemble: Ensemble; margins: Float64Array; report: null }> {
  const members = [...others, leader];
  const held = new HeldOut(splits, setup);
  const candidates = members.map(({ parameters }) => parameters);
  const each = await outOfFoldScores((steps) => stages("Calibrating", steps), setup, splits, candidates);
  const scores = new Float64Array(held.weights.length);
  members.forEach(({ factor }, at) => addScaled(scores, factor, each[at]));
  const threshold = held.threshold(scores);
  const ensemble = { leader: { ...leader, threshold }, others: others.map((member) => ({ ...member, threshold })) };
  return { ensemble, margins: held.margins(scores), report: null };
}
