/** Apart from the core, so that a host can call it before loading that. */
import { entryPath } from "../base/installation.ts";
import { startAhead } from "../base/threads.ts";

/** Says that files are to be read, so that a thread loads while the core does. */
export function prepareToRead(): void {
  startAhead(entryPath("file-worker"));
}

/** The same for a fit. */
export function prepareToFit(): void {
  prepareToRead();
  startAhead(entryPath("solver-worker"));
}
