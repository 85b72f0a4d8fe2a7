/**
 * Builds into dist/ the parts whose sources have changed. Files of earlier builds stay a while for programs that are
 * still running; `--clean` removes them at once.
 */
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { packagePath } from "../src-main/base/installation.ts";
import { fingerprint } from "./build/files.ts";
import { GRACE_MS, Output } from "./build/output.ts";
import { PARTS } from "./build/parts.ts";

const { clean } = parseArgs({ options: { clean: { type: "boolean" } } }).values;
const output = new Output(packagePath("dist"));
// Vite and Svelte would make a development build under a test runner's NODE_ENV.
process.env.NODE_ENV = "production";

for (const [name, { sources, generates, make }] of Object.entries(PARTS)) {
  const print = fingerprint([...sources, "scripts/build", "package-lock.json"]);
  if (output.isCurrent(name, print) && (!generates || existsSync(packagePath(generates)))) continue;
  console.error(`Building the ${name}…`);
  const staging = mkdtempSync(join(tmpdir(), "hlsmm-build-"));
  try {
    await make(staging);
    output.publish(name, print, staging);
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}
output.sweep(Object.keys(PARTS), clean ? 0 : GRACE_MS);
