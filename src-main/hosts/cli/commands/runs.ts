import type { Command } from "commander";
import { follow, report } from "../running.ts";
import { action, type Session } from "../session.ts";

function again(route: "runs.resume" | "runs.rerun"): ReturnType<typeof action> {
  return action(async (session, _, id: string) =>
    report(session, await follow(session, await session.core.request(route, { id }))),
  );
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
  program
    .command("resume")
    .description("finish a run that was cancelled, interrupted or failed")
    .argument("<ID>")
    .action(again("runs.resume"));
  program
    .command("rerun")
    .description("start a new run with the same settings")
    .argument("<ID>")
    .action(again("runs.rerun"));
  program
    .command("cancel")
    .description("stop a run, in whichever process or cluster it is")
    .argument("<ID>")
    .action(action(cancel));
}
