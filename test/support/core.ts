import { afterAll } from "vitest";
import { Core } from "../../src-main/api/core.ts";
import type { RunRequest, StudyRun, TrainRun } from "../../src-main/api/types.ts";
import { scratch } from "./scratch.ts";

/** A core in this process, on a new workspace. Call it at the top of a file or a `describe`. */
export function openCore(threads = 2) {
  const core = new Core({ workspace: scratch(), threads });
  afterAll(() => core.close());
  const finish = async (settings: RunRequest) =>
    core.request("runs.wait", { id: (await core.request("runs.start", { settings })).id });
  type Given<Kind> = Omit<Extract<RunRequest, { kind: Kind }>, "kind">;
  return {
    core,
    add: async (path: string, options = {}) => (await core.request("datasets.import", { paths: [path], options })).id,
    train: (settings: Given<"train">) => finish({ kind: "train", ...settings }) as Promise<TrainRun>,
    study: (settings: Given<"study">) => finish({ kind: "study", ...settings }) as Promise<StudyRun>,
  };
}
