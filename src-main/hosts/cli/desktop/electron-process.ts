import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { packagePath, UserError } from "../../../api/support.ts";
import { ASKS_FOR_HANDSHAKE, STARTED } from "../../handshake.ts";
import { failureOf } from "./child.ts";

/** Long enough for a virus scanner's first look at the program. */
const PATIENCE_MS = 60_000;

/** Runs the desktop app to its end. Throws if it never came on screen. Returns why it failed later, if it did. */
export async function runElectron(
  program: string,
  flags: string[],
  signal: AbortSignal,
  patienceMs: number = PATIENCE_MS,
): Promise<string | null> {
  const electron = spawn(program, [packagePath(), ...flags], {
    // An editor that is built on Electron may have set the first in its terminal.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined, [ASKS_FOR_HANDSHAKE]: "1" },
    stdio: ["ignore", "pipe", "pipe"],
  });
  let [started, late] = [false, false];
  const deadline = setTimeout(() => (late = electron.kill("SIGKILL")), patienceMs);
  createInterface(electron.stdout).on("line", (line) => {
    if (line !== STARTED) return;
    started = true;
    clearTimeout(deadline);
  });
  // Electron takes this as a request to quit, and stops its runs cleanly.
  signal.addEventListener("abort", () => electron.kill("SIGTERM"));
  const failure = await failureOf(electron);
  clearTimeout(deadline);
  if (signal.aborted) return null;
  // An instance that hands over to an open window ends well without ever showing one.
  if (started || failure === null) return failure;
  throw new UserError(`Electron did not start (${late ? "no window appeared" : failure})`);
}
