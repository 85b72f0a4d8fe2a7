import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import manifest from "../../package.json" with { type: "json" };

export const VERSION: string = manifest.version;

/** The launcher runs this on any Node 20, and `import.meta.filename` came with 20.11. */
const HERE = fileURLToPath(import.meta.url);
const IS_SOURCE = HERE.endsWith(".ts");
/** This file lies two folders below the package's root, and every bundle in dist/ one. */
const ROOT = join(HERE, IS_SOURCE ? "../../.." : "../..");

/** What is started as a process or a thread, by the name of its bundle in dist/. */
export const ENTRIES = {
  cli: "src-main/hosts/cli/main.ts",
  "solver-worker": "native-workers/thread/worker.ts",
  "file-worker": "src-main/jobs/file-worker.ts",
  "picture-worker": "src-main/readers/images/worker.ts",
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
  return IS_SOURCE ? packagePath(ENTRIES[name]) : unpackedPath("dist", `${name}.js`);
}

/** A file of one of our dependencies, found without loading it. Undefined where it was not installed. */
export function installedFile(dependency: string, ...parts: string[]): string | undefined {
  const folders = createRequire(HERE).resolve.paths(dependency) ?? [];
  return folders.map((folder) => join(folder, dependency, ...parts)).find((path) => existsSync(path));
}

/** A library that is copied into dist/vendor and loaded with `require`. */
export function vendoredPath(name: string): string {
  return IS_SOURCE ? name : unpackedPath("dist", "vendor", name);
}

function userDataFolder(): string {
  if (process.platform === "win32") return process.env.LOCALAPPDATA ?? join(homedir(), "AppData", "Local");
  if (process.platform === "darwin") return join(homedir(), "Library", "Application Support");
  return process.env.XDG_DATA_HOME || join(homedir(), ".local", "share");
}

/** A folder of ours among the user's own data. */
export function userDataPath(name: string): string {
  return join(userDataFolder(), "hl-smm", name);
}
