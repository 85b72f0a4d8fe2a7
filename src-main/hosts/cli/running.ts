/** What the commands that start a run have in common. */
import { existsSync } from "node:fs";
import { CATALOGUE, checkRequest, UserError } from "../../api/support.ts";
import type { ModelOptions, Run, RunRequest, RunSummary } from "../../api/types.ts";
import { describePlan } from "./describe.ts";
import { pick } from "./flags.ts";
import { printRun } from "./print.ts";
import type { Session } from "./session.ts";

export const METHOD_IDS = CATALOGUE.methods.map(({ id }) => id).join(", ");

export async function follow({ core, stopping }: Session, { id }: RunSummary): Promise<Run> {
  try {
    return await core.request("runs.wait", { id });
  } catch (error) {
    throw stopping.signal.aborted
      ? new UserError(`Stopped. What had finished is saved; \`hlsmm resume ${id}\` does the rest.`, "cancelled")
      : error;
  }
}

export function report(session: Session, run: Run): void {
  printRun(session, run);
  if (run.status === "running")
    session.terminal.tell(`Submitted to Slurm. \`hlsmm show ${run.id}\` collects the results.`);
  else if (run.status !== "done") process.exitCode = 1;
}

/**
 * A run's settings: the flags, over those of a settings file where DATA starts with one (any further words then say
 * where its data are). Without a file, DATA names the datasets or is imported.
 */
export async function settingsFrom(
  session: Session,
  kind: RunRequest["kind"],
  data: string[],
  flags: object,
): Promise<RunRequest> {
  const given = Object.entries({ ...flags, seed: session.flags.seed }).filter(([, value]) => value !== undefined);
  const withFlags = (base: RunRequest): RunRequest => ({
    ...base,
    ...Object.fromEntries(given),
    model: { ...base.model, ...pick<ModelOptions>(session.flags, CATALOGUE.modelOptions) },
  });
  const [path, ...rest] = data;
  if (/\.json$/i.test(path) && existsSync(path)) {
    const saved = await session.core.request("runs.readSettings", { path, data: rest.length > 0 ? rest : undefined });
    if (saved.kind === kind) return withFlags(saved);
    throw new UserError(`${path} holds the settings of a ${saved.kind} run. Give it to \`hlsmm ${saved.kind}\`.`);
  }
  const on = (datasets: string[]): RunRequest =>
    withFlags(kind === "train" ? { kind, dataset: datasets[0] } : { kind, datasets });
  checkRequest(on(data));
  const datasets = await session.datasets(data);
  if (kind === "train" && datasets.length > 1)
    throw new UserError("`train` takes one dataset. Use `study` for several, or import their files together.");
  return on(datasets);
}

export async function start(session: Session, settings: RunRequest): Promise<Run> {
  return follow(session, await session.core.request("runs.start", { settings }));
}

export const DRY_RUN_HELP = "Show the split, the number of fits and the cautions, and fit nothing.";

export async function showPlan({ core, terminal }: Session, settings: RunRequest): Promise<void> {
  const plan = await core.request("runs.plan", { settings });
  const warnings = plan.cautions.map(({ message }) => message);
  terminal.warn(warnings);
  terminal.result({ ...plan, warnings }, () => describePlan(plan));
}

/** Writes a finished train run's model, where `out` is given. */
export async function saveModel({ core, terminal }: Session, { id, status }: Run, out?: string): Promise<void> {
  if (out === undefined || status !== "done") return;
  try {
    const { notes } = await core.request("export.write", { subject: { kind: "model", id }, format: "hlsmm", out });
    for (const note of notes) terminal.tell(note);
  } catch (error) {
    terminal.tell(`The model is safe in the workspace: \`hlsmm export ${id} --format hlsmm --out FILE\` writes it.`);
    throw error;
  }
}
