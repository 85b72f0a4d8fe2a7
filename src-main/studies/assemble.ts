/** From what the workspace holds of a run to the run as it is shown and exported. */
import { studyComparisons } from "./comparisons.ts";
import type { RunPlanRecord } from "./plan.ts";
import { studyResults } from "./results.ts";
import type { TaskOutcome } from "./tasks.ts";
import type { Caution, Run, RunSummary, TrainResult } from "./types.ts";
import { studyCautions, studyVerdict } from "./verdicts.ts";

/** What a finished train run keeps beside its model. */
export interface TrainOutcome {
  result: Omit<TrainResult, "model">;
  cautions: Caution[];
}

export interface StoredRun {
  summary: RunSummary;
  plan: RunPlanRecord;
  tasks: TaskOutcome[];
  outcome?: TrainOutcome;
  /** The id of its model, unless that was deleted. */
  model: string | null;
}

export function assembleRun({ summary, plan, tasks, outcome, model }: StoredRun): Run {
  const record = { ...summary, data: plan.data, command: plan.command };
  if (plan.kind === "train") {
    const cautions = [...plan.cautions, ...(outcome?.cautions ?? [])];
    return {
      ...record,
      kind: "train",
      settings: plan.settings,
      cautions,
      result: outcome ? { ...outcome.result, model } : null,
    };
  }
  const results = studyResults(plan, tasks);
  const comparisons = studyComparisons(plan, results);
  return {
    ...record,
    kind: "study",
    settings: plan.settings,
    cautions: [...plan.cautions, ...studyCautions(plan, results, tasks)],
    splits: Object.fromEntries(plan.data.map(({ name }, position) => [name, plan.splits[position].description])),
    results,
    comparisons,
    verdict: studyVerdict(plan, results, comparisons),
  };
}
