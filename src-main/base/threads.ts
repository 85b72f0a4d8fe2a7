import { Worker } from "node:worker_threads";

/** A small young generation frees dead arrays early, which saves about 40 MB a thread. */
const RESOURCES = { maxYoungGenerationSizeMb: 3 };

/** By entry: threads that were started before any pool asked for them. */
const waiting = new Map<string, Worker>();

export function startThread(entry: string): Worker {
  const worker = waiting.get(entry) ?? new Worker(entry, { resourceLimits: RESOURCES });
  waiting.delete(entry);
  return worker;
}

/** The thread keeps no process alive. Should it fail, the next one fails in a pool, which reports that. */
export function startAhead(entry: string): void {
  const worker = startThread(entry);
  const forget = (): unknown => waiting.get(entry) === worker && waiting.delete(entry);
  worker.on("error", forget).on("exit", forget).unref();
  waiting.set(entry, worker);
}
