import { z } from "zod";
import { UserError } from "../../../native-workers/base/errors.ts";
import { storedRun } from "../../store/run-record.ts";
import { planRefits } from "../../studies/refit.ts";
import { byId, type Context, handler, index, name } from "../handler.ts";
import type { PooledMistake, RunSummary } from "../types.ts";

const choice = byId.extend({
  result: index.optional(),
  method: z.string().optional(),
  dataset: z.string().optional(),
  subject: z.string().optional(),
  name: name.optional(),
});

async function refit({ id, ...chosen }: z.output<typeof choice>, { services, runner }: Context): Promise<RunSummary[]> {
  await runner.refresh();
  const stored = storedRun(services.workspace, id);
  runner.checkData(stored.plan);
  const run = await services.files.run("assembleRun", stored);
  return planRefits(services.workspace.datasets, run, chosen).map((plan) => runner.start(plan));
}

async function mistakes(
  { id, result }: { id: string; result: number },
  { services }: Context,
): Promise<PooledMistake[] | null> {
  const { plan, tasks } = storedRun(services.workspace, id);
  if (plan.kind !== "study") throw new UserError(`${id} is a train run, whose mistakes are in its result.`);
  const dataset = plan.data.at(Math.floor(result / plan.conditions.length));
  if (!dataset) throw new UserError(`The study has no result ${result}.`, "not-found");
  const { datasets } = services.workspace;
  const names = datasets.find(dataset.id) ? datasets.annotations(dataset.id).names : [];
  const found = await services.files.run("pooledMistakes", [plan, tasks, result]);
  return found && found.map((each) => ({ ...each, name: names[each.index] ?? `sample ${each.index + 1}` }));
}

export const resultHandlers = {
  "runs.refit": handler(choice, refit),
  "runs.mistakes": handler(byId.extend({ result: index }), mistakes),
};
