import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src-main/base/installation.ts";

/** For Vite's `build.license`, which lists the packages in a bundle. */
export const LICENCE_LIST = { fileName: "licences.json" };

interface Entry {
  name: string;
  version: string;
  identifier?: string;
  text?: string;
}

/** Apache's licence asks that a package's NOTICE travel with it. */
function termsOf({ name, identifier, text }: Entry): string {
  if (!text && !identifier) throw new Error(`${name} is bundled but states no licence.`);
  const notice = packagePath("node_modules", name, "NOTICE");
  const terms = text ?? `Licensed under ${identifier}. The package has no licence file.`;
  return existsSync(notice) ? `${readFileSync(notice, "utf8").trim()}\n\n${terms}` : terms;
}

/** Turns the list that Vite left in `bundleFolder` into licences/NAME.txt in `folder`, with each text once. */
export function writeNotices(name: string, bundleFolder: string, folder: string): void {
  const list = join(bundleFolder, LICENCE_LIST.fileName);
  const entries: Entry[] = JSON.parse(readFileSync(list, "utf8"));
  rmSync(list);
  if (entries.length === 0) return;
  const holders = new Map<string, string>();
  for (const entry of entries) {
    const terms = termsOf(entry);
    holders.set(terms, `${holders.get(terms) ?? ""}${entry.name} ${entry.version}\n`);
  }
  const sections = [...holders].map(([terms, packages]) => `${packages}\n${terms}\n`);
  mkdirSync(join(folder, "licences"), { recursive: true });
  writeFileSync(join(folder, "licences", `${name}.txt`), sections.join(`\n${"=".repeat(80)}\n\n`));
}
