import type { Command } from "commander";
import { listed, UserError } from "../../../api/support.ts";
import { describeLists, describeModel } from "../describe.ts";
import { printDataset, printRun } from "../print.ts";
import { action, type Session } from "../session.ts";

async function find({ core }: Session, id: string): Promise<{ kind: "dataset" | "run" | "model"; id: string }> {
  const found = await core.request("workspace.find", { id });
  if (!found)
    throw new UserError(`There is no dataset, run or model "${id}". \`hlsmm list\` shows them all.`, "not-found");
  return found;
}

async function list({ core, terminal }: Session): Promise<void> {
  const datasets = await core.request("datasets.list", {});
  const { runs } = await core.request("runs.list", {});
  const models = await core.request("models.list", {});
  terminal.result({ datasets, runs, models }, () => describeLists(datasets, runs, models));
}

async function show(session: Session, _: unknown, key: string): Promise<void> {
  const { core, terminal } = session;
  const { kind, id } = await find(session, key);
  if (kind === "run") return printRun(session, await core.request("runs.get", { id }));
  if (kind === "dataset") return printDataset(session, await core.request("datasets.get", { id }));
  const model = await core.request("models.get", { id });
  terminal.result(model, () => describeModel(model));
}

async function remove(session: Session, { force }: { force?: boolean }, key: string): Promise<void> {
  const { core, terminal } = session;
  const { kind, id } = await find(session, key);
  await (kind === "dataset" ? core.request("datasets.delete", { id, force }) : core.request(`${kind}s.delete`, { id }));
  terminal.result({ id, kind, deleted: true }, () => `Deleted the ${kind} ${id}.`);
}

async function check({ core, terminal }: Session): Promise<void> {
  const report = await core.request("workspace.check", {});
  const lines = report.problems.map(
    ({ message, runs }) => message + (runs.length > 0 ? ` It affects the runs ${listed(runs, Infinity)}.` : ""),
  );
  terminal.result(report, () => (report.ok ? "The workspace is sound." : lines.join("\n")));
  if (!report.ok) process.exitCode = 1;
}

async function backup({ core, terminal }: Session, _: unknown, folder: string): Promise<void> {
  const written = await core.request("workspace.backup", { folder });
  terminal.warn(written.warnings);
  terminal.result(written, () => `Wrote a copy of the workspace to ${written.path}. Open it with --workspace.`);
}

export function addWorkspaceCommands(program: Command): void {
  program.command("list").description("list the datasets, runs and models").action(action(list));
  program.command("show").description("show a run, a dataset or a model").argument("<ID>").action(action(show));
  program
    .command("delete")
    .description("delete a run, a dataset or a model")
    .argument("<ID>")
    .option("--force", "Delete a dataset although runs have used it. They and their models stay.")
    .action(action(remove));
  program.command("check").description("look for damage in the workspace").action(action(check));
  program
    .command("backup")
    .description("copy the workspace, even while it is in use")
    .argument("<DIR>", "a new or empty folder")
    .action(action(backup));
}
