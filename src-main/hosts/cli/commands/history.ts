import type { Command } from "commander";
import { quoted } from "../../../api/support.ts";
import { action, type Session } from "../session.ts";
import { table } from "../text.ts";

async function compare({ core, terminal }: Session, _: unknown, first: string, others: string[]): Promise<void> {
  const { figures, ...comparison } = await core.request("runs.compare", { ids: [first, ...others] });
  const { runs, scores, settings, note } = comparison;
  const rows = [
    ["Run", ...runs.map(({ id }) => id)],
    ["Name", ...runs.map(({ name }) => name)],
    ...[...scores, ...settings.filter(({ differs }) => differs)].map(({ label, values }) => [label, ...values]),
  ];
  terminal.result({ ...comparison, figures: figures.map(({ id }) => id) }, () => `${table(rows)}\n\n${note}`);
}

async function rename({ core, terminal }: Session, _: unknown, key: string, name: string): Promise<void> {
  const renamed = await core.request("workspace.rename", { id: key, name });
  terminal.result(renamed, () => `The ${renamed.kind} ${renamed.id} is called ${quoted(renamed.name)}.`);
}

async function star(session: Session, { off = false }: { off?: boolean }, key: string): Promise<void> {
  const { id } = await session.find(key, "run");
  await session.core.request("runs.update", { id, starred: !off });
  session.terminal.result({ id, starred: !off }, () => (off ? `Took the star from ${id}.` : `Starred ${id}.`));
}

async function note(session: Session, _: unknown, key: string, text: string): Promise<void> {
  const { id } = await session.find(key, "run");
  await session.core.request("runs.update", { id, note: text });
  session.terminal.result({ id, note: text }, () => `${text === "" ? "Removed" : "Saved"} the note of ${id}.`);
}

async function undo({ core, terminal }: Session, _: unknown, key?: string): Promise<void> {
  const run = await core.request("runs.undelete", { id: key });
  terminal.result(run, () => `Brought back the run ${run.name} (${run.id}).`);
}

export function addHistoryCommands(program: Command): void {
  program
    .command("compare <RUN> <OTHER...>")
    .description("show runs' scores side by side, with the settings that differ")
    .action(action(compare));
  program.command("rename <ID> <NAME>").description("rename a dataset, a run or a model").action(action(rename));
  program.command("star <RUN>").description("mark a run").option("--off", "Take the star away.").action(action(star));
  program.command("note <RUN> <TEXT>").description("set a run's note; an empty one removes it").action(action(note));
  program
    .command("undo")
    .description("bring back a run that was deleted within a week")
    .argument("[RUN]", "by default, the one deleted last")
    .action(action(undo));
}
