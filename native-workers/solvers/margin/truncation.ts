import { distance, dot } from "../../linalg/vectors.ts";
import type { Outcome, Stopping } from "../duality-gap.ts";
import type { LinearIterate, Task } from "./engine.ts";
import { type Loss, lossAt } from "./loss.ts";

/** The duality gap of a round that others will follow. Each goes on from the last, so they end far nearer than this. */
export const ROUGH_GAP = 0.03;
/** A round is solved to this share of the last one's decrease, where that is coarser than the tolerance. */
const FORCING = 0.2;

/** A truncated loss is a convex one less the hinge slope · C · wᵢ · max(side · vᵢ − s, 0). */
export interface Truncation {
  /** +1 levels the loss off for large slacks, −1 far beyond the margin. */
  side: number;
  /** slope · C · wᵢ */
  slopes: Float64Array;
  /** s */
  level: number;
}

/** The positions of the samples on the level part of the loss. */
export function truncatedSamples({ side, level }: Truncation, { task, scores, b }: LinearIterate): Int32Array {
  const { y } = task.loss;
  const found: number[] = [];
  for (let i = 0; i < y.length; i++) if (side * (1 - y[i] * (scores[i] + b)) > level) found.push(i);
  return Int32Array.from(found);
}

/** The convex loss that lies above the truncated one and touches it where just these samples are on the level part. */
function majorant(loss: Loss, { side, slopes, level }: Truncation, samples: Int32Array): Loss {
  const shifted = { ...loss, lower: loss.lower.slice(), upper: loss.upper.slice() };
  for (const i of samples) {
    shifted.lower[i] -= side * slopes[i] * loss.y[i];
    shifted.upper[i] -= side * slopes[i] * loss.y[i];
    shifted.constant += slopes[i] * level;
  }
  return shifted;
}

/**
 * Minimises ½‖W‖² + α‖W‖∗ + truncated loss by the concave-convex procedure (Collobert, Sinz, Weston and Bottou 2006),
 * from the solution without truncation. Each round solves the majorant at the last solution, and is kept only if the
 * truncated objective falls. It ends when the same samples stay on the level part.
 */
export function descendTruncated(
  convex: Outcome<LinearIterate>,
  truncation: Truncation,
  solve: (task: Task, start: LinearIterate, gap?: number) => Outcome<LinearIterate>,
  { maxIterations, tolerance, onIteration, quick }: Stopping,
): Outcome<LinearIterate> {
  const { loss, nuclear } = convex.best.task;
  const assess = (outcome: Outcome<LinearIterate>): Outcome<LinearIterate> & { level: Int32Array; next: Loss } => {
    const { W, nuclearNorm, scores, b } = outcome.best;
    const level = truncatedSamples(truncation, outcome.best);
    const next = majorant(loss, truncation, level);
    const objective = 0.5 * dot(W, W) + nuclear * nuclearNorm + lossAt(next, scores, b);
    return { ...outcome, best: { ...outcome.best, objective }, level, next };
  };
  const finish = ({ best, converged, gap, warnings }: Outcome<LinearIterate>, iterations: number): typeof convex => ({
    best,
    converged,
    gap,
    warnings,
    iterations,
  });

  let current = assess(convex);
  let previous: { W: Float64Array; level: Int32Array; objective: number } = {
    W: new Float64Array(convex.best.W.length),
    level: new Int32Array(0),
    objective: Infinity,
  };
  for (let iteration = 1, isRough = false; ; iteration++) {
    const { best, level, next } = current;
    onIteration?.({ iteration, objective: best.objective, step: distance(best.W, previous.W) });
    const unchanged = level.length === previous.level.length && level.every((i, at) => i === previous.level[at]);
    const decrease = (previous.objective - best.objective) / best.objective;
    const hasEnded = unchanged || decrease < tolerance;
    if (hasEnded && !isRough) return finish(current, iteration);
    if (iteration >= maxIterations) {
      const warning = `The solver stopped at its cap of ${iteration} iterations. Allow more iterations.`;
      return finish({ ...current, converged: false, warnings: [warning] }, iteration);
    }
    const gap = quick || hasEnded ? 0 : Math.min(ROUGH_GAP, FORCING * decrease);
    let trial = assess(solve({ loss: next, nuclear }, best, gap));
    isRough = gap > tolerance && trial.best.objective < best.objective;
    if (gap > tolerance && !isRough) trial = assess(solve({ loss: next, nuclear }, best));
    // The same problem, solved more exactly, has then only confirmed the last round.
    if (!(trial.best.objective < best.objective)) return finish({ ...trial, best }, iteration);
    previous = { W: best.W, level, objective: best.objective };
    current = trial;
  }
}
