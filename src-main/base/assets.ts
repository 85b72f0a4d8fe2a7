import { copyFileSync, existsSync, mkdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

const FOLDER = "figure-assets";

/** What drawing and decoding need beside our own code, each with the module whose folder holds it and its path from there. */
const ASSETS = {
  "canvaskit.cjs": ["canvaskit-wasm", "canvaskit.js"],
  "canvaskit.wasm": ["canvaskit-wasm", "canvaskit.wasm"],
  "canvaskit-licence.txt": ["canvaskit-wasm", "../LICENSE"],
  "arimo.ttf": ["@expo-google-fonts/arimo", "400Regular/Arimo_400Regular.ttf"],
  "arimo-bold.ttf": ["@expo-google-fonts/arimo", "700Bold/Arimo_700Bold.ttf"],
  "arimo-latin.woff2": ["@fontsource/arimo", "files/arimo-latin-400-normal.woff2"],
  "arimo-latin-bold.woff2": ["@fontsource/arimo", "files/arimo-latin-700-normal.woff2"],
  "arimo-licence.txt": ["@expo-google-fonts/arimo", "LICENSE_FONT"],
};

function installedPath([module, path]: string[]): string {
  return join(dirname(createRequire(import.meta.url).resolve(module)), path);
}

/** In a build, the copy beside the bundles. Run from source, the installed package's own file. */
export function assetPath(name: keyof typeof ASSETS): string {
  const built = join(import.meta.dirname, FOLDER, name);
  return existsSync(built) ? built : installedPath(ASSETS[name]);
}

/** For the build, which passes the folder of its bundles. */
export function copyFigureAssets(outputFolder: string): void {
  mkdirSync(join(outputFolder, FOLDER), { recursive: true });
  for (const [name, source] of Object.entries(ASSETS))
    copyFileSync(installedPath(source), join(outputFolder, FOLDER, name));
}
