import { join } from "node:path";
import manifest from "../package.json" with { type: "json" };

export const VERSION: string = manifest.version;

/** This file and every bundle in dist/ lie one level below the package's root. */
const ROOT = join(import.meta.dirname, "..");
const FROM_SOURCE = import.meta.filename.endsWith(".ts");

const ENTRIES = {
  cli: "src-main/hosts/cli/main.ts",
  "solver-worker": "native-workers/worker.ts",
  "file-worker": "src-main/jobs/file-worker.ts",
};

/** A path within the installed package. */
export function packagePath(...parts: string[]): string {
  return join(ROOT, ...parts);
}

/** The same, for what the desktop build keeps outside its archive because threads and other programs open it. */
export function unpackedPath(...parts: string[]): string {
  return packagePath(...parts).replace(/app\.asar(?=[\\/])/, "app.asar.unpacked");
}

export function entryPath(name: keyof typeof ENTRIES): string {
  return FROM_SOURCE ? packagePath(ENTRIES[name]) : unpackedPath("dist", `${name}.js`);
}
