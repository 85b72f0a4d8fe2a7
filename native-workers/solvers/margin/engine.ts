import { dot, scale } from "../../linalg/vectors.ts";
import type { Iterate } from "../duality-gap.ts";
import { dualGain, type Loss } from "./loss.ts";
import { bestPrimal } from "./primal.ts";

/**
 * Minimise ½‖W‖² + α‖W‖∗ + loss. Its dual is to maximise the loss's gain − ½‖shrink(Σ cᵢXᵢ)‖² over the coefficients c
 * that lie in their boxes and sum to 0.
 */
export interface Task {
  loss: Loss;
  /** α */
  nuclear: number;
}

export interface Primal {
  W: Float64Array;
  nuclearNorm: number;
  /** ⟨W, Xᵢ⟩ */
  scores: Float64Array;
}

export interface Dual {
  coefficients: Float64Array;
  /** Σ cᵢXᵢ */
  expansion: Float64Array;
  /** shrink(expansion) */
  shrunk: Float64Array;
}

export interface LinearIterate extends Iterate, Primal {
  task: Task;
  b: number;
  dual: Dual;
}

/** One way to solve tasks on one set of samples. */
export interface Engine {
  /** The default cap on its iterations. */
  cap: number;
  /** Ever better iterates, from the solution of a like task if there is one. */
  iterates(task: Task, start?: LinearIterate): Iterator<LinearIterate, never>;
  close(): void;
}

/** Adds the best b and both objectives. */
export function certify(task: Task, { W, nuclearNorm, scores }: Primal, dual: Dual): LinearIterate {
  const penalty = { quadratic: 0.5 * dot(W, W), linear: task.nuclear * nuclearNorm };
  const { stretch, b, objective } = bestPrimal(task.loss, scores, penalty);
  const position = scale(W.slice(), stretch);
  return {
    task,
    dual,
    position,
    W: position,
    b,
    nuclearNorm: stretch * nuclearNorm,
    scores: scale(scores.slice(), stretch),
    objective,
    bound: dualGain(task.loss, dual.coefficients) - 0.5 * dot(dual.shrunk, dual.shrunk),
  };
}
