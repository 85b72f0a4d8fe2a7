/**
 * The libraries that cannot be bundled are copied whole into dist/vendor. So neither the package nor the desktop
 * app needs a node_modules for them, and npm has no binding.gyp to run node-gyp on.
 */
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../../src-main/base/installation.ts";

const KEPT = {
  "better-sqlite3": ["package.json", "LICENSE", "lib", "prebuilds"],
  // Of its 300 MB of binaries, those of the system that builds.
  "onnxruntime-node": ["package.json", "dist", `bin/napi-v6/${process.platform}/${process.arch}`],
  "onnxruntime-common": ["package.json", "dist/cjs"],
  h5wasm: ["package.json", "LICENSE.txt", "dist/node"],
};

/** What the source imports, and what a bundle imports in its place. */
export const VENDORED: Record<string, string> = {
  "better-sqlite3": "./vendor/better-sqlite3/lib/index.js",
  "h5wasm/node": "./vendor/h5wasm/dist/node/hdf5_hl.js",
};

/** Source maps, types, and the GPU libraries that ONNX Runtime's install script fetches where it is allowed to run. */
const UNWANTED = /\.map$|\.d\.ts$|onnxruntime_providers_/;

export function copyVendored(folder: string): void {
  for (const [name, paths] of Object.entries(KEPT)) {
    // ONNX Runtime has no binaries for Intel Macs.
    for (const path of paths.filter((each) => !each.endsWith("darwin/x64"))) {
      const options = { recursive: true, filter: (file: string) => !UNWANTED.test(file) };
      cpSync(packagePath("node_modules", name, path), join(folder, "vendor", name, path), options);
    }
  }
  // Neither npm nor electron-builder would pack a node_modules, so its other half is required by its path.
  const scripts = join(folder, "vendor", "onnxruntime-node", "dist");
  for (const file of readdirSync(scripts).map((name) => join(scripts, name))) {
    const text = readFileSync(file, "utf8");
    writeFileSync(
      file,
      text.replaceAll('require("onnxruntime-common")', 'require("../../onnxruntime-common/dist/cjs")'),
    );
  }
}
