import { parentPort } from "node:worker_threads";
import { type Failure, toFailure } from "../base/errors.ts";

/** The work that a thread offers. `report` sends progress to whoever asked. */
export type JobTable = Record<string, (input: never, report: (update: unknown) => void) => unknown>;

export type WorkerMessage =
  { type: "update"; update: unknown } | { type: "result"; result: unknown } | { type: "failure"; failure: Failure };

/** Answers the pool's requests, one at a time. `loadRest` brings any other jobs, at the latest once the first has ended. */
export function serve(
  jobs: JobTable,
  describe: (error: unknown) => Failure = toFailure,
  loadRest = async (): Promise<JobTable> => jobs,
): void {
  const send = (message: WorkerMessage): void => parentPort?.postMessage(message);
  parentPort?.on("message", async ({ name, input }: { name: string; input: never }) => {
    try {
      const job = (name in jobs ? jobs : await loadRest())[name];
      send({ type: "result", result: await job(input, (update) => send({ type: "update", update })) });
    } catch (error) {
      send({ type: "failure", failure: describe(error) });
    }
    // A failure to load shows in the job that needs them.
    loadRest().catch(() => undefined);
  });
}
