// Shrinking (Joachims 1999): samples that lie well beyond the margin are left out of an iteration, and checked after it.
import { subsetOf, type Tiled } from "../../linalg/projections.ts";
import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import { pick } from "../../linalg/vectors.ts";
import { type Loss, objective, pointAt, slacksWithin } from "./loss.ts";
import { expand, type Factored } from "./newton-factors.ts";

/** How far a slack may move in an iteration, as a multiple of the typical move in the last. */
const REACH = 2.5;
/** With a larger share of the samples near the margin, the check costs more than leaving out the rest saves. */
const MOST_NEAR = 0.65;
/** The share of an iteration's decrease that must remain once all samples count. */
const KEPT_DECREASE = 0.3;

export type Step<State> = (samples: Tiled, from: State, loss: Loss) => State;

/** The step on the samples near the margin. Null if those are many, or if the others take back too much. */
export function shrunkStep<State extends Factored>(
  samples: SampleMatrix,
  from: State,
  loss: Loss,
  lastMove: number,
  step: Step<State>,
): State | null {
  const near = slacksWithin(from.slack, -REACH * lastMove, Infinity);
  if (near.length === 0 || near.length > MOST_NEAR * samples.count) return null;
  const nearLoss = { ...loss, y: pick(loss.y, near), weights: pick(loss.weights, near) };
  const to = step(subsetOf(samples, near), { ...from, slack: pick(from.slack, near) }, nearLoss);
  const checked = { ...to, slack: pointAt(samples, loss.y, expand(to), to.b).slack };
  const before = objective(from, loss);
  const expected = Math.max(before - objective(to, nearLoss), 0);
  return before - objective(checked, loss) >= KEPT_DECREASE * expected ? checked : null;
}
