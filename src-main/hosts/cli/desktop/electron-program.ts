/** Electron's package holds no program until its installer is run. Importing it would run that, with no time limit. */
import { spawn } from "node:child_process";
import { accessSync, constants, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { UserError } from "../../../api/support.ts";
import { failureOf } from "./child.ts";

/** A download that has not grown for this long is given up. */
const PATIENCE_MS = 12_000;

/** The program that `electron`, the package's folder, stands for. Undefined if it has yet to be downloaded. */
export function findElectron(electron: string): string | undefined {
  const [pointer, override] = [join(electron, "path.txt"), process.env.ELECTRON_OVERRIDE_DIST_PATH];
  const name = existsSync(pointer) ? readFileSync(pointer, "utf8") : undefined;
  if (override) return join(override, name ?? "electron");
  const program = name && join(electron, "dist", name);
  return program && existsSync(program) ? program : undefined;
}

function bytesIn(folder: string): number {
  try {
    const names = readdirSync(folder, { recursive: true, encoding: "utf8" });
    return names.reduce((bytes, name) => bytes + statSync(join(folder, name)).size, 0);
  } catch {
    // Not there yet, or changing under our eyes.
    return 0;
  }
}

/** Runs Electron's own installer, which checks the download against the sums in its package. */
export async function downloadElectron(
  electron: string,
  signal: AbortSignal,
  patienceMs: number = PATIENCE_MS,
): Promise<string> {
  try {
    accessSync(electron, constants.W_OK);
  } catch {
    throw new UserError(`Electron is not downloaded yet, and only the owner of ${electron} can do that`);
  }
  // The installer reports no progress, so it is given a temporary folder of its own, which can be watched.
  const temporary = mkdtempSync(join(tmpdir(), "hlsmm-electron-"));
  const installer = spawn(process.execPath, [join(electron, "install.js")], {
    env: { ...process.env, TMPDIR: temporary, TEMP: temporary, TMP: temporary },
    stdio: ["ignore", "ignore", "pipe"],
    signal,
  });
  let [bytes, changed, stalled] = [0, performance.now(), false];
  const watch = setInterval(() => {
    const now = bytesIn(temporary) + bytesIn(join(electron, "dist"));
    if (now !== bytes) [bytes, changed] = [now, performance.now()];
    else if (performance.now() - changed > patienceMs) stalled = installer.kill();
  }, 250);
  const failure = await failureOf(installer);
  clearInterval(watch);
  rmSync(temporary, { recursive: true, force: true, maxRetries: 3 });
  const program = findElectron(electron);
  if (failure === null && program) return program;
  throw new UserError(`Electron could not be downloaded (${stalled ? "nothing arrives" : failure})`);
}
