/** What differs between systems and disks. */
import { realpathSync, renameSync, statSync } from "node:fs";
import { codeOf } from "./storage-errors.ts";

/** Virus scanners and indexers let go of a file within this time. */
const PATIENCE_MS = 2000;

export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Whether two paths lead to one regular file, be it through links or on a disk that ignores case or accents' forms. */
export function isSameFile(first: string, second: string): boolean {
  try {
    const [a, b] = [first, second].map((path) => statSync(path, { bigint: true }));
    if (!a.isFile()) return false;
    // Some network disks number no files.
    if (a.ino === 0n) return realpathSync.native(first) === realpathSync.native(second);
    return a.dev === b.dev && a.ino === b.ino;
  } catch {
    return false;
  }
}

/** Windows refuses to rename while a program has either file open, and reports that as a lack of permission. */
function isHeldOpen(error: unknown): boolean {
  return codeOf(error) === "EBUSY" || (process.platform === "win32" && /^(EPERM|EACCES)$/.test(codeOf(error)));
}

/** Renames, waiting a moment for a program that holds the file. Throws EBUSY if it goes on holding it. */
export function renameOver(from: string, to: string): void {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return renameSync(from, to);
    } catch (error) {
      if (!isHeldOpen(error)) throw error;
      if (Date.now() > deadline) throw Object.assign(error as Error, { code: "EBUSY" });
      pause(50);
    }
  }
}
