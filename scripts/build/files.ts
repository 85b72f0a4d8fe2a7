import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative } from "node:path";
import { packagePath } from "../../src-main/base/installation.ts";

/** Every file below a folder, as sorted paths from it. */
export function filesIn(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)))
    .sort();
}

/** Changes with the name or the content of any file in these files and folders of the project. */
export function fingerprint(sources: string[]): string {
  const hash = createHash("sha256");
  for (const source of sources) {
    const isFolder = statSync(packagePath(source)).isDirectory();
    for (const file of isFolder ? filesIn(packagePath(source)) : [""]) {
      const bytes = readFileSync(packagePath(source, file));
      hash.update(`${source}/${file}\0${bytes.length}\0`).update(bytes);
    }
  }
  return hash.digest("hex");
}
