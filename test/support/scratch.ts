import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const folders: string[] = [];

export function removeScratch() {
  for (const folder of folders.splice(0)) {
    try {
      rmSync(folder, { recursive: true, force: true });
    } catch (error) {
      // Windows keeps a file that is still open.
      if (process.platform !== "win32") throw error;
    }
  }
}

/** An empty folder that is removed when the test file ends. Its path holds no link and no short name. */
export function scratch() {
  const folder = mkdtempSync(join(realpathSync.native(tmpdir()), "hlsmm-test-"));
  folders.push(folder);
  return folder;
}
