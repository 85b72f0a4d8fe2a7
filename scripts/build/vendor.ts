/**
 * The two libraries that cannot be bundled are copied whole into dist/vendor. So neither the package nor the desktop
 * app needs a node_modules for them, and npm has no binding.gyp to run node-gyp on.
 */
import { cpSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src-main/base/installation.ts";

const KEPT = {
  "better-sqlite3": ["package.json", "LICENSE", "lib", "prebuilds"],
  h5wasm: ["package.json", "LICENSE.txt", "dist/node"],
};

/** What the source imports, and what a bundle imports in its place. */
export const VENDORED: Record<string, string> = {
  "better-sqlite3": "./vendor/better-sqlite3/lib/index.js",
  "h5wasm/node": "./vendor/h5wasm/dist/node/hdf5_hl.js",
};

export function copyVendored(folder: string): void {
  for (const [name, paths] of Object.entries(KEPT)) {
    for (const path of paths)
      cpSync(packagePath("node_modules", name, path), join(folder, "vendor", name, path), { recursive: true });
  }
}
