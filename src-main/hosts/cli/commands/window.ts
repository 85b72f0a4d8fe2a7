import { once } from "node:events";
import { dirname } from "node:path";
import type { Command } from "commander";
import { toFailure, UserError } from "../../../api/support.ts";
import { installedFile } from "../../../base/installation.ts";
import { hasDisplay, openBrowser } from "../desktop/display.ts";
import { runElectron } from "../desktop/electron-process.ts";
import { downloadElectron, findElectron } from "../desktop/electron-program.ts";
import { parseInteger } from "../flags.ts";
import { action, type Session } from "../session.ts";

async function serve(session: Session, { port, browse }: { port?: number; browse?: boolean }): Promise<void> {
  const { core, terminal, stopping } = session;
  session.hideProgress();
  // A workspace that cannot be used is better told now than in the browser.
  await core.request("datasets.list", {});
  const { startServer } = await import("../../browser/server.ts");
  const { url, close } = await startServer(core, port);
  try {
    terminal.result({ url }, () => `HL-SMM Studio is at ${url}`);
    terminal.tell(
      "Open that address in a browser, and keep it to yourself: it gives access to your files. Ctrl-C stops.",
    );
    if (browse) openBrowser(url, core.scratchFolder());
    if (!stopping.signal.aborted) await once(stopping.signal, "abort");
  } finally {
    close();
  }
}

/** Throws where there can be no desktop window. */
async function showDesktop({ flags, terminal, stopping }: Session): Promise<void> {
  if (!hasDisplay()) throw new UserError("There is no display");
  const installer = installedFile("electron", "install.js");
  if (!installer) throw new UserError("Electron is not installed");
  let program = findElectron(dirname(installer));
  if (!program) {
    terminal.tell("Downloading Electron for the desktop window. This is needed once; `hlsmm serve` does without it.");
    program = await downloadElectron(dirname(installer), stopping.signal);
  }
  const given = (["workspace", "threads"] as const).flatMap((name) => (flags[name] ? `--${name}=${flags[name]}` : []));
  const failure = await runElectron(program, given, stopping.signal);
  if (failure === null) return;
  terminal.tell(`Error: The desktop window ended (${failure}). \`hlsmm serve\` shows it in a browser.`);
  process.exitCode = 1;
}

async function open(session: Session): Promise<void> {
  try {
    await showDesktop(session);
  } catch (error) {
    if (session.stopping.signal.aborted) return;
    session.terminal.tell(`${toFailure(error).message}, so the window is served to a browser instead.`);
    await serve(session, { browse: hasDisplay() });
  }
}

export function addWindowCommands(program: Command): void {
  program.action(action(open));
  program
    .command("serve")
    .description("show the window in a browser, on this machine only")
    .option("--port <N>", "The port on 127.0.0.1. A free one by default.", parseInteger)
    .action(action(serve));
}
