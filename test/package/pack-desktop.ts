import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { ROOT } from "../support/needs.ts";

/** Packs the app for Linux around the Electron in `electron`, and returns the folder that an installer would hold. */
export async function packDesktop(electron: string, output: string) {
  const builder = join(ROOT, "node_modules", "electron-builder", "cli.js");
  const settings = [`-c.electronDist=${electron}`, `-c.directories.output=${output}`];
  await promisify(execFile)(process.execPath, [builder, "--dir", "--linux", `--${process.arch}`, ...settings], {
    cwd: ROOT,
    env: { ...process.env, NO_UPDATE_NOTIFIER: "1" },
  });
  return join(output, process.arch === "x64" ? "linux-unpacked" : `linux-${process.arch}-unpacked`);
}
