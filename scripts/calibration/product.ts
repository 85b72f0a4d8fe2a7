/** The product's own planning, splits, fits and verdicts, run in this thread and with no workspace. */
import { range } from "../../native-workers/base/samples.ts";
import { without } from "../../native-workers/learning/folds.ts";
import { mapFeatures } from "../../native-workers/learning/index.ts";
import { evaluate, solverJobs } from "../../native-workers/thread/jobs.ts";
import { summarise } from "../../src-main/data/labels.ts";
import type { DatasetDetail } from "../../src-main/data/records.ts";
import type { LabelledData } from "../../src-main/data/types.ts";
import { type StudyFindings, studyFindings } from "../../src-main/studies/assemble.ts";
import { fitRequest, fitSeed } from "../../src-main/studies/fit-request.ts";
import { planRun, type RunPlanRecord } from "../../src-main/studies/plan.ts";
import { runSettings } from "../../src-main/studies/settings.ts";
import { TaskRunner } from "../../src-main/studies/task-runner.ts";
import { tasksOf } from "../../src-main/studies/tasks.ts";
import { testReport } from "../../src-main/studies/test-report.ts";
import type { TestReport } from "../../src-main/studies/types.ts";
import { clusteringOf } from "../../src-main/studies/units.ts";

/** It has nothing to tune, so a fit takes under a millisecond. */
const QUICK = "shrinkage-lda";

function planOf(data: LabelledData, settings: object): RunPlanRecord {
  const { preparation } = data;
  const detail = { ...summarise(data), id: "data", name: "data", edit: null, preparation } as DatasetDetail;
  return planRun({ get: () => detail, annotations: () => data }, runSettings.parse(settings));
}

export async function train(data: LabelledData, seed: number): Promise<TestReport> {
  const plan = planOf(data, { kind: "train", dataset: "data", method: QUICK, seed });
  if (plan.kind !== "train") throw new Error("A train run was planned as a study.");
  const test = Int32Array.from(plan.split.test);
  const parts = { train: without(range(0, data.samples.count), test), test };
  const request = fitRequest(data, { ...parts, method: QUICK, options: {}, seed: fitSeed(seed), calibrate: false });
  const { test: prediction } = await evaluate({ ...request, samples: mapFeatures(data.samples, request.featureMap) });
  const truth = test.map((index) => data.labels[index]);
  return testReport(truth, prediction, data.classes, test, data.names, clusteringOf(data, [parts]));
}

export async function study(data: LabelledData, seed: number, settings: object = {}): Promise<StudyFindings> {
  const plan = planOf(data, { kind: "study", datasets: ["data"], methods: [QUICK], seed, ...settings });
  if (plan.kind !== "study") throw new Error("A study was planned as a train run.");
  const runner = new TaskRunner(plan, {
    ...solverJobs,
    load: async () => data,
    features: async (samples, map) => mapFeatures(samples, map),
  });
  const outcomes = [];
  for (const task of tasksOf(plan)) outcomes.push(await runner.run(task));
  const failed = outcomes.find(({ error }) => error !== undefined);
  if (failed) throw new Error(failed.error);
  return studyFindings(plan, outcomes);
}
