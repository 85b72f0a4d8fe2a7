import type { Worker } from "node:worker_threads";
import { fromFailure, UserError } from "../../native-workers/base/errors.ts";
import type { JobTable, WorkerMessage } from "../../native-workers/thread/serve.ts";
import { endThread, startThread } from "./threads.ts";

/** An idle thread is ended after this long, which returns its memory. */
const IDLE_MS = 15_000;

type Update<Job> = Job extends (input: never, report: (update: infer Value) => void) => unknown ? Value : never;

interface Request {
  name: string;
  input: unknown;
  signal?: AbortSignal;
  onUpdate?: (update: never) => void;
  resolve: (result: never) => void;
  reject: (error: unknown) => void;
}

interface Thread {
  worker: Worker;
  request: Request | null;
  retirement?: NodeJS.Timeout;
}

export function cancelled(): UserError {
  return new UserError("Cancelled.", "cancelled");
}

/**
 * Runs jobs on up to `size` threads, in the order asked. Cancelling a job ends its thread, so that even a kernel
 * in a tight loop stops at once; a thread that dies fails its own job only.
 */
export class Pool<Jobs extends JobTable> {
  readonly size: number;
  readonly #entry: string;
  readonly #threads = new Set<Thread>();
  readonly #watched = new WeakSet<AbortSignal>();
  #queue: Request[] = [];
  #closed = false;

  constructor(entry: string, size: number) {
    this.#entry = entry;
    this.size = size;
  }

  run<Name extends keyof Jobs & string>(
    name: Name,
    input: Parameters<Jobs[Name]>[0],
    { signal, onUpdate }: { signal?: AbortSignal; onUpdate?: (update: Update<Jobs[Name]>) => void } = {},
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    if (this.#closed || signal?.aborted) return Promise.reject(cancelled());
    if (signal && !this.#watched.has(signal)) {
      this.#watched.add(signal);
      signal.addEventListener("abort", () => void this.#cancel((request) => request.signal === signal));
    }
    return new Promise((resolve, reject) => {
      this.#queue.push({ name, input, signal, onUpdate, resolve, reject });
      this.#dispatch();
    });
  }

  /** Ends the threads that have no job, which returns their memory. */
  async retireIdle(): Promise<void> {
    await Promise.all([...this.#threads].filter(({ request }) => !request).map((thread) => this.#end(thread)));
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#cancel(() => true);
    await Promise.all([...this.#threads].map((thread) => this.#end(thread)));
  }

  async #cancel(chosen: (request: Request) => boolean): Promise<void> {
    for (const request of this.#queue.filter(chosen)) request.reject(cancelled());
    this.#queue = this.#queue.filter((request) => !chosen(request));
    const busy = [...this.#threads].filter((thread) => thread.request && chosen(thread.request));
    await Promise.all(busy.map((thread) => this.#end(thread, cancelled())));
  }

  #dispatch(): void {
    while (this.#queue.length > 0) {
      const idle = [...this.#threads].find((thread) => !thread.request);
      if (!idle && this.#threads.size >= this.size) return;
      const thread = idle ?? this.#spawn();
      const [request] = this.#queue.splice(0, 1);
      clearTimeout(thread.retirement);
      thread.request = request;
      thread.worker.ref();
      thread.worker.postMessage({ name: request.name, input: request.input });
    }
  }

  #spawn(): Thread {
    const thread: Thread = { worker: startThread(this.#entry), request: null };
    const died = (cause: string): void => {
      const cure = "If memory ran out, use fewer threads or smaller samples.";
      void this.#end(thread, new UserError(`A worker thread stopped (${cause}). ${cure}`, "internal"));
    };
    thread.worker.on("message", (message: WorkerMessage) => this.#receive(thread, message));
    thread.worker.on("error", (error: Error) => died(error.message));
    thread.worker.on("exit", (code) => died(`exit status ${code}`));
    this.#threads.add(thread);
    return thread;
  }

  #receive(thread: Thread, message: WorkerMessage): void {
    const { request } = thread;
    if (!request) return;
    if (message.type === "update") return request.onUpdate?.(message.update as never);
    if (message.type === "result") request.resolve(message.result as never);
    // After a fault of ours, such as a failed allocation, the thread's memory cannot be trusted.
    else if (message.failure.reason === "internal") return void this.#end(thread, fromFailure(message.failure));
    else request.reject(fromFailure(message.failure));
    this.#rest(thread);
    this.#dispatch();
  }

  #rest(thread: Thread): void {
    thread.request = null;
    thread.worker.unref();
    thread.retirement = setTimeout(() => void this.#end(thread), IDLE_MS).unref();
  }

  async #end(thread: Thread, error?: UserError): Promise<void> {
    if (!this.#threads.delete(thread)) return;
    clearTimeout(thread.retirement);
    const { request } = thread;
    thread.request = null;
    this.#dispatch();
    await endThread(thread.worker);
    // Only now, so that the caller can clear up without the thread writing on.
    request?.reject(error);
  }
}
