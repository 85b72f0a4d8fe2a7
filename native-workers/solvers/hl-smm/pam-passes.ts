// Two ways to do PAM's work on the samples. They give the same iterates, but for rounding.
import type { Arena } from "../../linalg/heap.ts";
import { multiplyTransposed } from "../../linalg/matrix.ts";
import { type PassSums, pamPass, zStep, type ZStepSettings } from "../../linalg/pam-pass.ts";
import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import { addScaled, distance, dot, sum } from "../../linalg/vectors.ts";
import { type Loss, objective, type Point } from "./loss.ts";

/** The most entries of a sample for which Σ weightᵢ · XᵢXᵢᵀ is held. */
const LARGEST_SAMPLE = 1280;
/** What a lazy pass spends on a sample that is due, besides reading it, in entries read. */
const BOOKKEEPING = 100;

export interface Pass {
  /** Changed in place by `run`. */
  readonly z: Float64Array;
  /** Takes the z-step at (w, b). The gradient is valid until the next run. */
  run(w: Float64Array, b: number): PassSums;
  /** F at the last run's w, once its b has moved by `shift`. Once for each run. */
  objective(w: Float64Array, shift: number): number;
}

/** Reads every sample on every run. */
export function wholePass(arena: Arena, A: SampleMatrix, loss: Loss, settings: ZStepSettings): Pass {
  const { z, slack, run } = pamPass(arena, A, loss, settings);
  return { z, run, objective: (w, shift) => objective({ w, slack: addScaled(slack, -shift, loss.y) }, loss) };
}

/** Whether a lazy pass would cost less than half as much. */
export function lazyPassPays(A: SampleMatrix, z: Float64Array): boolean {
  const { count, size } = A;
  const due = z.filter((each) => each !== 0).length;
  return size <= LARGEST_SAMPLE && size * size + due * (size + BOOKKEEPING) < (count * size) / 2;
}

/**
 * For many more samples than entries. The gradient is Σ weightᵢ · yᵢzᵢXᵢ less a part that is linear in (W, b), which one
 * pq × pq matrix gives. So a sample is needed only if its z may leave 0, that is, if its slack may have left (0, k].
 * It is skipped until W and b have drifted far enough for that, since |Δv| ≤ ‖X‖ · ‖ΔW‖ + |Δb|.
 */
export function lazyPass(arena: Arena, A: SampleMatrix, loss: Loss, settings: ZStepSettings, z: Float64Array): Pass {
  const { y, weights, cutoff } = loss;
  const { beta, sigma, tau } = settings;
  const scatter = { rows: A.size, columns: A.size, values: arena.narrow(A.scatter(A.all, weights).values) };
  const timesScatter = (w: Float64Array): Float64Array =>
    multiplyTransposed({ rows: 1, columns: A.size, values: new Float32Array(w) }, scatter).values;
  const [weightedSum, labelledSum] = [A.combine(weights), A.combine(weights.map((weight, i) => weight * y[i]))];
  const [totalWeight, signedWeight] = [sum(weights), dot(weights, y)];
  const norms = A.squaredNorms().map(Math.sqrt);

  /** By sample: the value of ‖Xᵢ‖ · drift.w + drift.b at which it is due to be read. */
  const dueAt = new Float64Array(A.count);
  const drift = { w: 0, b: 0 };
  const list = new Int32Array(A.count);
  let last: Point & { due: Int32Array; squaredSlacks: number; signedSlacks: number };

  function dueSamples(): Int32Array {
    let count = 0;
    for (let i = 0; i < list.length; i++) {
      list[count] = i;
      count += Number(norms[i] * drift.w + drift.b >= dueAt[i]);
    }
    return list.subarray(0, count);
  }

  function run(w: Float64Array, b: number): PassSums {
    drift.w += distance(w, last?.w ?? w);
    drift.b += Math.abs(b - (last?.b ?? b));
    const due = dueSamples();
    const slack = new Float64Array(due.length);
    const sums = { residuals: 0, squaredChange: 0 };
    const weigh = (score: number, at: number): number => {
      const i = due[at];
      const v = 1 - y[i] * (score + b);
      slack[at] = v;
      const previous = z[i];
      z[i] = zStep(v, previous, { beta: beta * weights[i], sigma: sigma * weights[i], tau });
      dueAt[i] = z[i] === 0 ? norms[i] * drift.w + drift.b + Math.min(v, cutoff - v) : 0;
      sums.squaredChange += (z[i] - previous) ** 2;
      sums.residuals += weights[i] * y[i] * z[i];
      return weights[i] * y[i] * z[i];
    };
    const gradient = A.scoreAndCombine(w, weigh, due);
    // Over all samples: Σ weightᵢ · yᵢvᵢ, then −Σ weightᵢ · yᵢvᵢXᵢ, then Σ weightᵢ · vᵢ².
    const signedSlacks = signedWeight - dot(weightedSum, w) - b * totalWeight;
    const linear = addScaled(addScaled(timesScatter(w), b, weightedSum), -1, labelledSum);
    const squaredSlacks = totalWeight - dot(labelledSum, w) - b * signedWeight + dot(linear, w) - b * signedSlacks;
    last = { w, b, due, slack, squaredSlacks, signedSlacks };
    return { ...sums, gradient: addScaled(gradient, 1, linear), residuals: sums.residuals - signedSlacks };
  }

  /** As if every sample were active, and then corrected for those that were read. */
  function objectiveAt(w: Float64Array, shift: number): number {
    const { due, slack, squaredSlacks, signedSlacks } = last;
    let total = squaredSlacks - 2 * shift * signedSlacks + shift ** 2 * totalWeight;
    for (let at = 0; at < due.length; at++) {
      const v = slack[at] - shift * y[due[at]];
      total += weights[due[at]] * (Math.min(Math.max(v, 0), cutoff) ** 2 - v * v);
    }
    return 0.5 * dot(w, w) + sigma * total;
  }

  return { z, run, objective: objectiveAt };
}
