#!/usr/bin/env node
/**
 * The `hlsmm` command. SQLite's binding crashes Node 20, so on an older Node than it needs, this starts the newer one
 * that was installed with the package. It must import nothing that loads SQLite.
 */
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { entryPath } from "../../installation.ts";

const OLDEST_NODE = 24;

function packagedNode(): string | undefined {
  const folders = createRequire(import.meta.url).resolve.paths("node") ?? [];
  const program = process.platform === "win32" ? "node.exe" : "node";
  return folders.map((folder) => join(folder, "node", "bin", program)).find((path) => existsSync(path));
}

function relaunch(node: string): void {
  // The channel closes when this process dies, even by SIGKILL, and the child then ends too.
  const child = spawn(node, [entryPath("cli"), ...process.argv.slice(2)], {
    stdio: ["inherit", "inherit", "inherit", "ipc"],
    env: { ...process.env, HLSMM_LAUNCHED: "1" },
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  child.on("exit", (code) => process.exit(code ?? 1));
}

if (Number(process.versions.node.split(".")[0]) >= OLDEST_NODE) {
  await import(pathToFileURL(entryPath("cli")).href);
} else {
  const node = packagedNode();
  if (node) relaunch(node);
  else {
    console.error(
      `hlsmm needs Node ${OLDEST_NODE}, and the one that comes with it was not installed. Install it again, or update Node.`,
    );
    process.exitCode = 1;
  }
}
