/** What the build makes, in order. Compilers are imported on demand, so that a build with nothing to do is quick. */
import { chmodSync, copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Rolldown } from "vite";
import { ENTRIES, packagePath } from "../../src-main/base/installation.ts";
import { copyForeignSources } from "../../src-main/export/standalone/sources.ts";
import { LICENCE_LIST, writeNotices } from "./notices.ts";
import { copyVendored, VENDORED } from "./vendor.ts";

export interface Part {
  /** The files and folders of the project that it is made from. */
  sources: string[];
  /** A file that it makes outside dist/. */
  generates?: string;
  /** Writes its files to a folder that stands for dist/. */
  make(folder: string): Promise<void>;
}

/** On a busy machine, the bundler would lecture the user on its plug-ins' speed. */
const CHECKS = { bundlerTimings: false };

/** Bundles entries for Node with their libraries. What they share is named by its content, so that builds never mix. */
async function bundle(
  name: string,
  entries: Record<string, string>,
  outDir: string,
  output: Rolldown.OutputOptions = {},
): Promise<void> {
  const { build } = await import("vite");
  await build({
    configFile: false,
    logLevel: "warn",
    root: packagePath(),
    ssr: { noExternal: true },
    // PDFKit's Unicode tables. Their version for Node reads a file beside itself, which a bundle lacks.
    resolve: { alias: { "#binary-trie": "./binaryTrie.browser.js" } },
    build: {
      ssr: true,
      outDir,
      emptyOutDir: false,
      target: "node20",
      license: LICENCE_LIST,
      rolldownOptions: {
        input: entries,
        checks: CHECKS,
        external: ["electron", ...Object.keys(VENDORED)],
        output: {
          entryFileNames: "[name].js",
          chunkFileNames: `${name}-[name]-[hash].js`,
          paths: VENDORED,
          // They are half of what every command would have to read. The notices in them are in licences/.
          comments: false,
          ...output,
        },
      },
    },
  });
  writeNotices(name, outDir, outDir);
}

const NODE_SOURCES = ["src-main", "native-workers", "package.json"];

export const PARTS: Record<string, Part> = {
  kernels: {
    sources: ["native-workers/kernels", "scripts/build-kernels.ts"],
    generates: "native-workers/linalg/generated/kernels.ts",
    make: async () => (await import("../build-kernels.ts")).buildKernels(),
  },

  assets: {
    sources: ["src-main/base/assets.ts"],
    async make(folder) {
      copyVendored(folder);
      (await import("../../src-main/base/assets.ts")).copyFigureAssets(folder);
      // A worker outside the desktop app's archive cannot see the package.json inside it.
      writeFileSync(join(folder, "package.json"), '{ "type": "module" }\n');
    },
  },

  programs: {
    sources: NODE_SOURCES,
    async make(folder) {
      const entries = { ...ENTRIES, hlsmm: "src-main/hosts/cli/launcher.ts", library: "src-main/library/index.ts" };
      await bundle("core", entries, folder);
      copyForeignSources(folder);
      copyFileSync(packagePath("src-main/library/public.d.ts"), join(folder, "library.d.ts"));
      chmodSync(join(folder, "hlsmm.js"), 0o755);
    },
  },

  // Apart from the programs, so that all its code stays inside the desktop app's archive, where it is checked.
  "desktop host": {
    sources: NODE_SOURCES,
    async make(folder) {
      await bundle("electron", { "electron-main": "src-main/hosts/electron/main.ts" }, folder);
      const commonJs = { format: "cjs", entryFileNames: "[name].cjs" } as const;
      await bundle("preload", { preload: "src-main/hosts/electron/preload.ts" }, folder, commonJs);
    },
  },

  window: {
    sources: ["src-renderer", "src-main/figures", "src-main/base/numbers.ts"],
    async make(folder) {
      const { build } = await import("vite");
      await build({
        configFile: packagePath("src-renderer/vite.config.ts"),
        logLevel: "warn",
        build: { outDir: join(folder, "renderer"), license: LICENCE_LIST, rolldownOptions: { checks: CHECKS } },
      });
      writeNotices("window", join(folder, "renderer"), folder);
    },
  },
};
