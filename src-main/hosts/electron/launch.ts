import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

/** What the app was started with. */
export interface Launch {
  workspace?: string;
  threads?: number;
  /** Files to open. */
  paths: string[];
}

/** Chromium's switches may stand anywhere among ours, so what is not understood is passed over. */
export function readLaunch(): Launch {
  const { values, positionals } = parseArgs({
    args: process.argv.slice(1),
    options: { workspace: { type: "string" }, threads: { type: "string" } },
    strict: false,
  });
  const threads = Number(values.threads);
  return {
    workspace: typeof values.workspace === "string" ? values.workspace : undefined,
    threads: Number.isInteger(threads) && threads > 0 ? threads : undefined,
    paths: positionals
      // Under `electron FOLDER`, the first is the app itself.
      .slice(process.defaultApp ? 1 : 0)
      // A Linux file manager may hand over addresses.
      .map((word) => (word.startsWith("file:///") ? fileURLToPath(word) : resolve(word)))
      .filter((path) => existsSync(path)),
  };
}
