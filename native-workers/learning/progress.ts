import { runStep, type FitStep, type Runner, type StepResult } from "./steps.ts";

export interface FitHooks {
  /** Runs a step, on any thread. Several are asked for at once. Without it, steps run here, one by one. */
  runStep?: (step: FitStep) => Promise<StepResult>;
  /** `fraction` is of the whole fit, and never falls. */
  onProgress?: (stage: string, fraction: number) => void;
}

/** Where each stage starts and ends, as a share of a typical tuned fit. */
const STAGES = {
  Preparing: [0, 0.03],
  Tuning: [0.03, 0.65],
  Calibrating: [0.65, 0.8],
  Fitting: [0.8, 0.97],
  Scoring: [0.97, 1],
};

/** Gives the runner for a stage that expects about that many steps. */
export type Stages = (stage: keyof typeof STAGES, expected: number) => Runner;

export function stagesOf(hooks: FitHooks): Stages {
  return (stage, expected) => {
    const [from, to] = STAGES[stage];
    let done = 0;
    hooks.onProgress?.(stage, from);
    const run = async (step: FitStep): Promise<StepResult> => {
      const result = hooks.runStep ? await hooks.runStep(step) : runStep(step);
      done++;
      hooks.onProgress?.(stage, from + (to - from) * Math.min(done / expected, 1));
      return result;
    };
    // A step's kind decides its result's type, which the hook's own signature does not say.
    return run as Runner;
  };
}
