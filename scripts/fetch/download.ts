import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { writeWhole } from "../../src-main/base/whole-files.ts";
import { listed } from "../../src-main/base/words.ts";
import type { DataSet, Open } from "./data-sets.ts";
import { HASHES, hashOf } from "./hashes.ts";

function isWhole(folder: string, path: string): boolean {
  try {
    return existsSync(join(folder, path)) && hashOf(path, readFileSync(join(folder, path))) === HASHES.get(path);
  } catch {
    // A damaged archive.
    return false;
  }
}

/** Brings those of the set's `paths` that the folder lacks or holds damaged. Throws at the end if any could not be had. */
export async function download(set: DataSet, paths: string[], folder: string, open: Open): Promise<void> {
  const wanted = new Set(paths.filter((path) => !isWhole(folder, path)));
  const causes = new Set<string>();
  function save(path: string, bytes: Uint8Array): void {
    if (hashOf(path, bytes) !== HASHES.get(path)) throw new Error("the content does not match its hash");
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeWhole(join(folder, path), bytes);
    wanted.delete(path);
  }
  function copyFrom(source: string): void {
    const repository = open(source);
    const held = new Set(repository.files.values());
    const found = [...HASHES].filter(([path, hash]) => wanted.has(path) && held.has(hash));
    if (found.length === 0) return;
    repository.read(found.map(([, hash]) => hash)).forEach((bytes, at) => save(found[at][0], bytes));
  }

  for (const step of set.make ? [...wanted] : set.sources) {
    try {
      if (set.make) save(step, await set.make(step, open));
      else if (wanted.size > 0) copyFrom(step);
    } catch (error) {
      causes.add((error as Error).message);
    }
  }
  if (wanted.size > 0)
    throw new Error(
      `Could not get ${listed([...wanted], 3)}: ${[...causes].join("; ") || "no source has that content"}`,
    );
}
