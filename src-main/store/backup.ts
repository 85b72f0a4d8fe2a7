import { existsSync } from "node:fs";
import { chmod, copyFile, mkdir, readdir, rm } from "node:fs/promises";
import { basename, join } from "node:path";
import { UserError } from "../../native-workers/base/errors.ts";
import { renameOver } from "../base/file-system.ts";
import { explainStorage } from "../base/storage-errors.ts";
import { DATABASE_FILE } from "./database.ts";
import { filesOf } from "./original-files.ts";
import { openSqlite } from "./sqlite.ts";
import type { Workspace } from "./workspace.ts";

interface Row {
  name: string;
  hash: string;
  originals: string | null;
}

/** Readies a copied database to stand alone, and lists the sample files that it refers to. */
function detach(path: string): Row[] {
  const copy = openSqlite(path);
  try {
    copy.exec("UPDATE runs SET status = 'interrupted' WHERE status IN ('queued', 'running')");
    const query = "SELECT name, hash, detail ->> 'originals' AS originals FROM datasets GROUP BY hash, originals";
    return copy.prepare<[], Row>(query).all();
  } finally {
    copy.close();
  }
}

/**
 * Writes a workspace of its own into a new or empty folder, while others go on working.
 * The database gets its name last, so a backup that was cut short is never taken for a whole one.
 */
export async function backUp(workspace: Workspace, folder: string): Promise<{ warnings: string[] }> {
  const partial = join(folder, `${DATABASE_FILE}.part`);
  const samples = join(folder, "samples");
  const warnings: string[] = [];
  let started = false;
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    if ((await readdir(folder)).length > 0) {
      throw new UserError(`The folder ${folder} is not empty. Give a new or empty one for the backup.`, "conflict");
    }
    started = true;
    await mkdir(samples, { mode: 0o700 });
    // All pages in one step: a copy made in several starts over whenever another process writes.
    await workspace.database.backup(partial, { progress: () => 0x7fffffff });
    await chmod(partial, 0o600);
    for (const dataset of detach(partial)) {
      for (const { path, noun } of filesOf(workspace.folder, dataset)) {
        if (existsSync(path)) await copyFile(path, join(samples, basename(path)));
        else warnings.push(`The ${noun} of "${dataset.name}" is missing, so the backup lacks it too.`);
      }
    }
    renameOver(partial, join(folder, DATABASE_FILE));
    return { warnings };
  } catch (error) {
    if (started) await Promise.all([partial, samples].map((path) => rm(path, { recursive: true, force: true })));
    throw explainStorage(error, `Cannot write the backup to ${folder}`);
  }
}
