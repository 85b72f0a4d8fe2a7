import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { format } from "prettier";
import { ROOT } from "../support/needs.ts";
import { type Line, markdown } from "./lines.ts";

const PAGE = join(ROOT, "docs/performance.md");

/** The page's table says which lines it wants, by their first two cells. Paste a printed line there to add it. */
export async function writeToManual(machine: string, lines: Line[]) {
  const updated = readFileSync(PAGE, "utf8")
    .replace(/^Measured on .*/m, machine)
    .replace(/^\| (.*?) +\| (.*?) +\|.*/gm, (old, work, against) => {
      const line = lines.find((each) => each.work === work && each.against === against);
      return line ? markdown(line) : old;
    });
  writeFileSync(PAGE, await format(updated, { filepath: PAGE }));
}
