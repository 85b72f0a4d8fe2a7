import { type Command, Option } from "commander";
import { listed, RUN_SORTS, RUN_STATUSES } from "../../../api/support.ts";
import type { RunQuery } from "../../../api/types.ts";
import { describeModel } from "../describe.ts";
import { describeLists, EMPTY_WORKSPACE } from "../describe-lists.ts";
import { describeSamples } from "../describe-samples.ts";
import { parseInteger } from "../flags.ts";
import { showMistakes } from "../mistakes.ts";
import { printDataset, printRun } from "../print.ts";
import { action, type Session } from "../session.ts";

async function list({ core, terminal }: Session, { search, starred, status, sort }: RunQuery): Promise<void> {
  const ofRunsAlone = Boolean(starred || status);
  const isFound = ({ name }: { name: string }): boolean =>
    !ofRunsAlone && name.toLowerCase().includes(search?.toLowerCase() ?? "");
  const datasets = (await core.request("datasets.list", {})).filter(isFound);
  const { runs } = await core.request("runs.list", { search, starred, status, sort, ascending: sort === "name" });
  const models = (await core.request("models.list", {})).filter(isFound);
  const nothing = ofRunsAlone || search ? "Nothing matches." : EMPTY_WORKSPACE;
  terminal.result({ datasets, runs, models }, () => describeLists({ datasets, runs, models }) || nothing);
}

async function showSamples({ core, terminal }: Session, id: string): Promise<void> {
  const samples = await core.request("datasets.sampleList", { id });
  const { duplicates } = await core.request("datasets.faults", { id });
  terminal.result({ id, samples, duplicates }, () => describeSamples(samples, duplicates));
}

interface ShowFlags {
  samples?: boolean;
  mistakes?: boolean;
  result?: number;
}

async function show(session: Session, { samples, mistakes, result }: ShowFlags, key: string): Promise<void> {
  const { core, terminal } = session;
  if (samples) return showSamples(session, (await session.find(key, "dataset")).id);
  if (mistakes || result !== undefined) return showMistakes(session, (await session.find(key, "run")).id, result);
  const { kind, id } = await session.find(key);
  if (kind === "run") return printRun(session, await core.request("runs.get", { id }));
  if (kind === "dataset") return printDataset(session, await core.request("datasets.get", { id }));
  const model = await core.request("models.get", { id });
  terminal.result(model, () => describeModel(model));
}

async function remove(session: Session, { force }: { force?: boolean }, key: string): Promise<void> {
  const { core, terminal } = session;
  const { kind, id } = await session.find(key);
  await (kind === "dataset" ? core.request("datasets.delete", { id, force }) : core.request(`${kind}s.delete`, { id }));
  const undo = kind === "run" ? " `hlsmm undo` brings it back." : "";
  terminal.result({ id, kind, deleted: true }, () => `Deleted the ${kind} ${id}.${undo}`);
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
  program
    .command("list")
    .description("list the datasets, runs and models")
    .option("--search <TEXT>", "Only those with this in their name; for runs also in their note, data or methods.")
    .option("--starred", "Only the runs with a star.")
    .addOption(new Option("--status <STATUS>", "Only the runs in this state.").choices(RUN_STATUSES))
    .addOption(new Option("--sort <BY>", "The order of the runs. The newest first by default.").choices(RUN_SORTS))
    .action(action(list));
  program
    .command("show <ID>")
    .description("show a run, a dataset or a model")
    .option("--samples", "List a dataset's samples, with their indices, classes and duplicates.")
    .option("--mistakes", "List a run's misclassified samples. Of a study, its leader's over all folds.")
    .option("--result <N>", "The same for this row of a study.", parseInteger)
    .action(action(show));
  program
    .command("delete <ID>")
    .description("delete a run, a dataset or a model")
    .option("--force", "Delete a dataset although runs have used it. They and their models stay.")
    .action(action(remove));
  program.command("check").description("look for damage in the workspace").action(action(check));
  program
    .command("backup")
    .description("copy the workspace, even while it is in use")
    .argument("<DIR>", "a new or empty folder")
    .action(action(backup));
}
