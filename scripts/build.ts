/** Builds everything into dist/: the kernels, the Node bundles and the window. */
import { chmodSync, cpSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "vite";
import { packagePath } from "../src-main/installation.ts";
import { buildKernels } from "./build-kernels.ts";

/** Each is bundled alone, with its dependencies: a worker outside the desktop archive cannot see into it. */
const ENTRIES = {
  hlsmm: "src-main/hosts/cli/launcher.ts",
  cli: "src-main/hosts/cli/main.ts",
  "solver-worker": "native-workers/worker.ts",
  "file-worker": "src-main/jobs/file-worker.ts",
};

async function bundle(name: string, entry: string, outDir: string): Promise<void> {
  await build({
    configFile: false,
    logLevel: "warn",
    root: packagePath(),
    ssr: { noExternal: true, external: ["better-sqlite3", "h5wasm", "electron"] },
    build: {
      ssr: entry,
      outDir,
      emptyOutDir: false,
      target: "node20",
      rolldownOptions: { output: { entryFileNames: `${name}.js`, chunkFileNames: `${name}-[name].js` } },
    },
  });
}

const staging = mkdtempSync(join(tmpdir(), "hlsmm-build-"));
try {
  await buildKernels();
  for (const [name, entry] of Object.entries(ENTRIES)) await bundle(name, entry, staging);
  const { copyFigureAssets } = await import("../src-main/export/figure/assets.ts");
  await copyFigureAssets(staging);
  await build({
    configFile: packagePath("src-renderer/vite.config.ts"),
    logLevel: "warn",
    build: { outDir: join(staging, "renderer") },
  });
  chmodSync(join(staging, "hlsmm.js"), 0o755);
  cpSync(staging, packagePath("dist"), { recursive: true });
} finally {
  rmSync(staging, { recursive: true, force: true });
}
