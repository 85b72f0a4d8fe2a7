import { parentPort } from "node:worker_threads";
import { type Failure, toFailure } from "../base/errors.ts";

/** The work that a thread offers. `report` sends progress to whoever asked. */
export type JobTable = Record<string, (input: never, report: (update: unknown) => void) => unknown>;

export type WorkerMessage =
  { type: "update"; update: unknown } | { type: "result"; result: unknown } | { type: "failure"; failure: Failure };

/** Answers the pool's requests, one at a time. */
export function serve(jobs: JobTable, describe: (error: unknown) => Failure = toFailure): void {
  const send = (message: WorkerMessage): void => parentPort?.postMessage(message);
  parentPort?.on("message", async ({ name, input }: { name: string; input: never }) => {
    try {
      send({ type: "result", result: await jobs[name](input, (update) => send({ type: "update", update })) });
    } catch (error) {
      send({ type: "failure", failure: describe(error) });
    }
  });
}
