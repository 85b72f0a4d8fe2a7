import { randomUUID } from "node:crypto";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { UserError } from "../../native-workers/base/errors.ts";
import { codeOf } from "../base/storage-errors.ts";

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/**
 * Keeps a workspace to one machine at a time, where file locks cannot. Each process leaves its claim before it looks
 * for others', so of two that come at once, at least one sees the other. Returns a function that ends the claim.
 */
export function claimForHost(workspace: string, host: string = hostname()): () => void {
  const folder = join(workspace, "hosts");
  const own = join(folder, `${host}@${process.pid}@${randomUUID()}`);
  const release = (): void => rmSync(own, { force: true });
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(own, "");
  for (const name of readdirSync(folder)) {
    const [holder, pid] = name.split("@");
    if (pid === undefined) continue;
    if (holder !== host) {
      release();
      throw new UserError(
        `The workspace ${workspace} is open on ${holder}, and its disk cannot lock files between machines. Work on ${holder}, or close it there. If nothing is running there, delete ${folder}.`,
        "conflict",
      );
    }
    if (!isRunning(Number(pid))) rmSync(join(folder, name), { force: true });
  }
  return release;
}
