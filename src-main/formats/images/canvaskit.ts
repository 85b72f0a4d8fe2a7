import { createRequire } from "node:module";
import type { CanvasKit, CanvasKitInitOptions } from "canvaskit-wasm";
import { assetPath } from "../../base/assets.ts";

let started: Promise<CanvasKit> | undefined;

/** Skia as WebAssembly, which decodes pictures and draws figures. Each thread starts it once, on first use. */
export function loadCanvasKit(): Promise<CanvasKit> {
  if (started) return started;
  // Its loader is CommonJS that looks for files beside itself, which does not survive bundling.
  const load = createRequire(import.meta.url);
  const initialise: (options: CanvasKitInitOptions) => Promise<CanvasKit> = load(assetPath("canvaskit.cjs"));
  return (started = initialise({ locateFile: () => assetPath("canvaskit.wasm") }));
}
