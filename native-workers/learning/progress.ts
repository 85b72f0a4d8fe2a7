import { runStep, type FitStep, type Runner, type StepResult } from "./steps.ts";

export interface FitHooks {
  /** Runs a step, on any thread. Several are asked for at once. Without it, steps run here, one by one. */
  runStep?: (step: FitStep) => Promise<StepResult>;
  /** `fraction` is of the whole fit, and never falls. */
  onProgress?: (stage: string, fraction: number) => void;
}

/** The share of what is left of a typical fit that a stage takes, so that leaving one out makes no jump. */
const STAGES = { Preparing: 0.05, Tuning: 0.45, Calibrating: 0.4, Fitting: 0.85, Scoring: 1 };

/** Gives the runner for a stage of that many steps. Tuning has a stage for each of its rounds. */
export type Stages = (stage: keyof typeof STAGES, expected: number) => Runner;

export function stagesOf(hooks: FitHooks): Stages {
  let reached = 0;
  return (stage, expected) => {
    const from = reached;
    let done = 0;
    hooks.onProgress?.(stage, from);
    const run = async (step: FitStep): Promise<StepResult> => {
      const result = hooks.runStep ? await hooks.runStep(step) : runStep(step);
      reached = 1 - (1 - from) * (1 - STAGES[stage] * Math.min(++done / expected, 1));
      hooks.onProgress?.(stage, reached);
      return result;
    };
    // A step's kind decides its result's type, which the hook's own signature does not say.
    return run as Runner;
  };
}
