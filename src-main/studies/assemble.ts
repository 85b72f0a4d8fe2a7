/** From what the workspace holds of a run to the run as it is shown and exported. */
import { greatest } from "d3-array";
import { unassessed } from "./assessment.ts";
import { studyComparisons } from "./comparisons.ts";
import { headlineOf } from "./headline.ts";
import { studyLeaders } from "./leaders.ts";
import { cautionsWithLeaks } from "./leak-cautions.ts";
import { overTimeVerdict } from "./over-time/wording.ts";
import type { RunPlanRecord, StudyPlan, TrainPlan } from "./plan.ts";
import { studyCautions } from "./result-cautions.ts";
import { studyResults } from "./results.ts";
import type { TaskOutcome } from "./tasks.ts";
import type { Caution, Run, RunSummary, StudyRun, TestReport, TrainResult } from "./types.ts";
import { studyVerdict } from "./verdicts.ts";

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

export type StudyFindings = Pick<StudyRun, "results" | "comparisons" | "leaders" | "aboveChance" | "verdict">;

/** What a list of runs shows of one. */
export type RunScore = Pick<RunSummary, "accuracy" | "chance" | "headline">;

export function trainScore({ settings: { method }, expected }: TrainPlan, test: TestReport | null): RunScore {
  if (!test) return { accuracy: null, chance: null, headline: expected ? { ...expected, method } : null };
  const headline = { ...headlineOf(test), method, aboveChance: test.aboveChance };
  return { accuracy: test.accuracy, chance: test.chance, headline };
}

export function studyFindings(plan: StudyPlan, tasks: TaskOutcome[]): StudyFindings {
  const results = studyResults(plan, tasks);
  const comparisons = studyComparisons(plan, results);
  const leaders = studyLeaders(plan, results, comparisons);
  const aboveChance = leaders.length === plan.data.length && leaders.every((leader) => leader.aboveChance);
  const verdict = overTimeVerdict(results) + studyVerdict(plan, leaders, results);
  return { results, comparisons, leaders, aboveChance, verdict };
}

export function studyScore({ results, leaders: [first] }: StudyFindings): RunScore {
  const best = greatest(results, ({ accuracy }) => accuracy ?? -1);
  if (!first || !best) return { accuracy: null, chance: null, headline: null };
  const { metric, value, interval, chance, method, aboveChance } = first;
  const headline = { metric, value, interval, chance, method, aboveChance };
  return { accuracy: best.accuracy, chance: best.chance, headline };
}

/** A test report that was stored without its assessment was judged by the same interval, on samples as units. */
function assessed(test: TestReport): TestReport {
  const { interval, chance } = headlineOf(test);
  return { ...unassessed(), aboveChance: interval !== null && interval[0] > chance, ...(test as object) } as TestReport;
}

export function assembleRun({ summary, plan, tasks, outcome, model }: StoredRun): Run {
  const record = { ...summary, data: plan.data, command: plan.command, leaks: plan.leaks ?? [] };
  if (plan.kind === "train") {
    const test = outcome?.result.test ? assessed(outcome.result.test) : null;
    return {
      ...record,
      headline: trainScore(plan, test).headline,
      kind: "train",
      settings: plan.settings,
      cautions: [...cautionsWithLeaks(plan), ...(outcome?.cautions ?? [])],
      aboveChance: (test ?? plan.expected)?.aboveChance ?? false,
      expected: plan.expected ?? null,
      result: outcome ? { ...outcome.result, test, model } : null,
    };
  }
  const findings = studyFindings(plan, tasks);
  const leading = findings.leaders.map(({ result }) => findings.results[result]);
  return {
    ...record,
    headline: studyScore(findings).headline,
    kind: "study",
    settings: plan.settings,
    cautions: [...cautionsWithLeaks(plan), ...studyCautions(plan, leading, tasks)],
    splits: Object.fromEntries(plan.data.map(({ name }, position) => [name, plan.splits[position].description])),
    ...findings,
  };
}
