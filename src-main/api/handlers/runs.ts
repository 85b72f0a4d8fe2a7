import { z } from "zod";
import { UserError } from "../../../native-workers/base/errors.ts";
import { importRun, readSettings } from "../../jobs/imports.ts";
import { remediedSettings } from "../../jobs/remedy.ts";
import { runRecord, storedRun } from "../../store/run-record.ts";
import type { Workspace } from "../../store/workspace.ts";
import { compareRuns } from "../../studies/compare-runs.ts";
import { planRun } from "../../studies/plan.ts";
import { RUN_SORTS, RUN_STATUSES } from "../../studies/run-specs.ts";
import { runSettings, slurmOptions } from "../../studies/settings.ts";
import { METRICS } from "../../studies/statistics/scores.ts";
import { byId, type Context, handler, type Handlers, index, name, path } from "../handler.ts";
import type { Run, RunSummary } from "../types.ts";
import { readyToRun } from "./deep.ts";
import { resultHandlers } from "./results.ts";

const withSettings = z.strictObject({ settings: runSettings });

const query = z.strictObject({
  search: z.string().optional(),
  kind: z.enum(["train", "study"]).optional(),
  status: z.enum(RUN_STATUSES).optional(),
  starred: z.boolean().optional(),
  dataset: z.string().optional(),
  sort: z.enum(RUN_SORTS).optional(),
  ascending: z.boolean().optional(),
  offset: index.optional(),
  limit: index.optional(),
});

const figureChoice = byId.extend({
  pair: index.optional(),
  dataset: z.string().optional(),
  noise: index.optional(),
  metric: z.enum(METRICS).optional(),
  result: index.optional(),
});

function readRun(id: string, { services }: Context): Promise<Run> {
  return services.files.run("assembleRun", storedRun(services.workspace, id));
}

/** A run that was stored without a headline gets one when it is first listed. */
async function withHeadline(run: RunSummary, context: Context): Promise<RunSummary> {
  if (run.headline || run.accuracy === null) return run;
  try {
    const whole = { ...run, headline: (await readRun(run.id, context)).headline };
    context.services.workspace.runs.setScore(run.id, whole);
    return whole;
  } catch {
    // A damaged run, or a full disk, must not hide the list. Opening the run tells what is wrong.
    return run;
  }
}

/** Equal for runs that were scored on the same samples. An edited dataset keeps the test part of the run that it came from. */
function testPartOf(workspace: Workspace, run: string): string {
  const plan = workspace.contents.plan(run);
  if (plan.kind === "study")
    return JSON.stringify([plan.data.map(({ hash }) => hash), plan.splits.map(({ folds }) => folds)]);
  const { dataset, test, holdout } = plan.settings;
  const source = workspace.datasets.find(dataset)?.edit?.run;
  if (source && !test && holdout === undefined && workspace.runs.has(source)) return testPartOf(workspace, source);
  return JSON.stringify([plan.data.at(-1)?.hash, plan.split.test]);
}

export const runHandlers: Handlers<"runs"> = {
  ...resultHandlers,
  "runs.plan": handler(withSettings, async ({ settings }, { services }) => {
    const plan = planRun(services.workspace.datasets, await readyToRun(services, settings));
    const { tasks, fits, command, cautions } = plan;
    const splits = plan.kind === "train" ? [plan.split] : plan.splits;
    const methods = plan.kind === "train" ? [plan.settings.method] : plan.settings.methods;
    return { methods, tasks, fits, command, cautions, splits: splits.map(({ description }) => description) };
  }),
  "runs.start": handler(withSettings, async ({ settings }, { services, runner }) =>
    runner.start(planRun(services.workspace.datasets, await readyToRun(services, settings))),
  ),
  "runs.resume": handler(byId.extend({ slurm: slurmOptions.optional() }), ({ id, slurm }, { runner }) =>
    runner.resume(id, slurm),
  ),
  "runs.rerun": handler(
    byId.extend({ seed: z.int().optional() }),
    ({ id, seed }, { services: { workspace }, runner }) => {
      const plan = workspace.contents.plan(workspace.runs.get(id).id);
      runner.checkData(plan);
      const again = planRun(workspace.datasets, { ...plan.settings, seed: seed ?? plan.settings.seed });
      const carried = plan.kind === "train" && plan.expected && { expected: plan.expected, cautions: plan.cautions };
      return runner.start({ ...again, ...carried });
    },
  ),
  "runs.remedy": handler(byId.extend({ caution: z.union([z.string(), index]) }), async ({ id, caution }, context) => {
    const { services, runner } = context;
    runner.checkData(services.workspace.contents.plan(services.workspace.runs.get(id).id));
    const settings = await remediedSettings(services, await readRun(id, context), caution);
    return runner.start(planRun(services.workspace.datasets, settings));
  }),
  "runs.cancel": handler(byId, async ({ id }, { services, runner }) =>
    runner.cancel(services.workspace.runs.get(id).id),
  ),
  "runs.wait": handler(byId, async ({ id }, context) => {
    await context.runner.wait(context.services.workspace.runs.get(id).id);
    if (!context.services.workspace.runs.find(id))
      throw new UserError(`The run ${id} was deleted, so it was stopped.`, "cancelled");
    return readRun(id, context);
  }),
  "runs.list": handler(query, async (request, context) => {
    const { workspace } = context.services;
    await context.runner.refresh();
    const { runs, total } = workspace.runs.list({
      ...request,
      dataset: request.dataset && (workspace.datasets.find(request.dataset)?.id ?? request.dataset),
    });
    return { runs: await Promise.all(runs.map((run) => withHeadline(run, context))), total };
  }),
  "runs.get": handler(byId, async ({ id }, context) => {
    await context.runner.refresh();
    return readRun(id, context);
  }),
  "runs.figures": handler(figureChoice, ({ id, ...choice }, { services }) =>
    services.files.run("runFigures", { record: runRecord(services.workspace, id), choice }),
  ),
  "runs.compare": handler(z.strictObject({ ids: z.array(z.string()).min(2).max(50) }), async ({ ids }, context) => {
    const { workspace, files } = context.services;
    const runs = await Promise.all(ids.map((id) => readRun(id, context)));
    const testParts = runs.map(({ id }) => testPartOf(workspace, id));
    return {
      ...compareRuns(runs, testParts),
      runs: ids.map((id) => workspace.runs.get(id)),
      figures: await files.run("comparisonFigures", runs),
    };
  }),
  "runs.update": handler(
    byId.extend({ name: name.optional(), note: z.string().optional(), starred: z.boolean().optional() }),
    ({ id: key, ...changes }, { services }) => {
      const { id } = services.workspace.runs.get(key);
      services.workspace.runs.describe(id, changes);
      services.changed("runs", id);
    },
  ),
  "runs.delete": handler(byId, async ({ id: key }, { services, runner }) => {
    const { id } = services.workspace.runs.get(key);
    await runner.cancel(id);
    services.workspace.runs.delete(id);
    services.changed("runs", id);
  }),
  "runs.restore": handler(byId, ({ id }, { services }) => {
    services.workspace.runs.restore(id);
    services.changed("runs", id);
  }),
  "runs.undelete": handler(byId.partial(), ({ id: key }, { services }) => {
    const { runs } = services.workspace;
    const id = runs.findDeleted(key ?? null);
    if (id === undefined) {
      const which = key === undefined ? "" : ` "${key}"`;
      throw new UserError(
        `There is no deleted run${which} to bring back. Runs are kept for a week; datasets and models are not.`,
        "not-found",
      );
    }
    runs.restore(id);
    services.changed("runs", id);
    return runs.get(id);
  }),
  "runs.import": handler(z.strictObject({ path }), (request, { services }) => importRun(services, request.path)),
  "runs.readSettings": handler(
    z.strictObject({ path, data: z.array(z.string()).min(1).optional() }),
    (request, { services }) => readSettings(services, request.path, request.data),
  ),
};
