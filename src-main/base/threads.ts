import { setTimeout } from "node:timers/promises";
import { Worker, workerData } from "node:worker_threads";
import { UserError } from "../../native-workers/base/errors.ts";
import { pause } from "./file-system.ts";

/** A small young generation frees dead arrays early, which saves about 40 MB a thread. */
const RESOURCES = { maxYoungGenerationSizeMb: 3 };

/** By entry: threads that were started before any pool asked for them. */
const waiting = new Map<string, Worker>();

/** Each thread shares two numbers with its owner: the native calls that it is in, and whether it is to end. */
const running = new Map<Worker, Int32Array>();
const [BUSY, ENDING] = [0, 1];
const [POLL_MS, PATIENCE_MS] = [5, 10_000];

function newThread(entry: string): Worker {
  const flags = new Int32Array(new SharedArrayBuffer(8));
  const worker = new Worker(entry, { resourceLimits: RESOURCES, workerData: { hlsmmFlags: flags } });
  if (!process.listeners("exit").includes(awaitNativeCalls)) process.on("exit", awaitNativeCalls);
  running.set(worker, flags);
  return worker.once("exit", () => running.delete(worker));
}

export function startThread(entry: string): Worker {
  const worker = waiting.get(entry) ?? newThread(entry);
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

/**
 * A native library that is busy when its thread is ended takes the whole process down. So a thread says when it is in
 * such a call, and starts no other once it is to end.
 */
export async function uninterrupted<Result>(call: () => Result | Promise<Result>): Promise<Result> {
  const flags: Int32Array | undefined = workerData?.hlsmmFlags;
  if (!flags) return call();
  Atomics.add(flags, BUSY, 1);
  try {
    if (Atomics.load(flags, ENDING)) throw new UserError("Cancelled.", "cancelled");
    return await call();
  } finally {
    Atomics.sub(flags, BUSY, 1);
  }
}

/** Tells a thread that it is to end, and says whether it may be ended yet. */
function mayEnd(worker: Worker): boolean {
  const flags = running.get(worker);
  if (!flags) return true;
  Atomics.store(flags, ENDING, 1);
  return Atomics.load(flags, BUSY) === 0;
}

export async function endThread(worker: Worker): Promise<void> {
  while (!mayEnd(worker)) await setTimeout(POLL_MS);
  await worker.terminate();
}

function awaitNativeCalls(): void {
  const deadline = Date.now() + PATIENCE_MS;
  for (const worker of running.keys()) while (!mayEnd(worker) && Date.now() < deadline) pause(POLL_MS);
}
