/** Apart from the core, so that a host can call it before loading that. */
import { entryPath } from "../base/installation.ts";
import { startAhead } from "../base/threads.ts";

/** Says that a fit is coming, so that the threads load while the core does. */
export function prepareToFit(): void {
  startAhead(entryPath("file-worker"));
  startAhead(entryPath("solver-worker"));
}
