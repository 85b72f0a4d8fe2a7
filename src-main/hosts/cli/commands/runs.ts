import type { Command } from "commander";
import { SLURM_SPECS, UserError } from "../../../api/support.ts";
import { addFlags, pick } from "../flags.ts";
import { follow, report } from "../running.ts";
import { action, type Session } from "../session.ts";

async function resume(session: Session, flags: object, id: string): Promise<void> {
  const given = pick<object>(flags, SLURM_SPECS);
  const slurm = Object.keys(given).length > 0 ? given : undefined;
  report(session, await follow(session, await session.core.request("runs.resume", { id, slurm })));
}

async function rerun(session: Session, { remedy }: { remedy?: string }, id: string): Promise<void> {
  const { core, flags } = session;
  if (remedy !== undefined && flags.seed !== undefined)
    throw new UserError("Give either --remedy or --seed, not both.");
  const started =
    remedy === undefined
      ? core.request("runs.rerun", { id, seed: flags.seed })
      : core.request("runs.remedy", { id, caution: remedy });
  report(session, await follow(session, await started));
}

async function cancel({ core, terminal }: Session, _: unknown, id: string): Promise<void> {
  await core.request("runs.cancel", { id });
  const run = await core.request("runs.get", { id });
  const stopping = run.status === "running" || run.status === "queued";
  terminal.result({ id: run.id, status: run.status }, () =>
    stopping ? `Asked ${run.id} to stop.` : `${run.id} is ${run.status}.`,
  );
}

export function addRunCommands(program: Command): void {
  addFlags(program.command("resume <ID>"), "Cluster:", SLURM_SPECS)
    .description("finish a run that was cancelled, interrupted or failed")
    .action(action(resume));
  program
    .command("rerun <ID>")
    .description("start a new run with the same settings, or with another --seed")
    .option("--remedy <CODE>", "Follow the advice of the caution with this code.")
    .action(action(rerun));
  program
    .command("cancel <ID>")
    .description("stop a run, in whichever process or cluster it is")
    .action(action(cancel));
}
