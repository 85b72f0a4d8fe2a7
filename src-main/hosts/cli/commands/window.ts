import { once } from "node:events";
import type { Command } from "commander";
import { startServer } from "../../browser/server.ts";
import { parseInteger } from "../flags.ts";
import { action, type Session } from "../session.ts";

async function serve(session: Session, { port }: { port?: number }): Promise<void> {
  const { core, terminal, stopping } = session;
  session.hideProgress();
  // A workspace that cannot be used is better told now than in the browser.
  await core.request("datasets.list", {});
  const { url, close } = await startServer(core, port);
  terminal.result({ url }, () => `HL-SMM Studio is at ${url}`);
  terminal.tell(
    "Open that address in a browser, and keep it to yourself: it gives access to your files. Ctrl-C stops.",
  );
  if (!stopping.signal.aborted) await once(stopping.signal, "abort");
  close();
}

export function addWindowCommands(program: Command): void {
  program.action(action(serve));
  program
    .command("serve")
    .description("show the window in a browser, on this machine only")
    .option("--port <N>", "The port on 127.0.0.1. A free one by default.", parseInteger)
    .action(action(serve));
}
