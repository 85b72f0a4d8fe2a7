import { group } from "d3-array";
import { quotedList } from "../base/words.ts";
import { filesOf } from "./original-files.ts";
import type { verifySamples } from "./sample-files.ts";
import type { CheckReport } from "./types.ts";
import type { Workspace } from "./workspace.ts";

type Verify = (path: string, hash: string) => Promise<ReturnType<typeof verifySamples>>;

/** Checks the database, and each sample file against its hash. */
export async function checkWorkspace(workspace: Workspace, verify: Verify): Promise<CheckReport> {
  const faults = workspace.database.prepare<[], string>("PRAGMA integrity_check").pluck().all();
  const problems: CheckReport["problems"] = faults
    .filter((fault) => fault !== "ok")
    .map((fault) => ({ message: `The database is damaged (${fault}). Restore a backup.`, datasets: [], runs: [] }));
  const files = workspace.datasets
    .list()
    .flatMap(({ id, name }) =>
      filesOf(workspace.folder, workspace.datasets.get(id)).map((file) => ({ ...file, id, name })),
    );
  for (const [path, affected] of group(files, ({ path }) => path)) {
    const [{ hash, noun }] = affected;
    const state = await verify(path, hash);
    if (state === "whole") continue;
    const names = affected.map(({ name }) => name);
    const runs = affected.flatMap(({ id }) => workspace.runs.list({ dataset: id }).runs.map((run) => run.id));
    problems.push({
      message: `The ${noun} of ${quotedList(names)} is ${state} (${path}). Import the same files again, or restore it from a backup.`,
      datasets: names,
      runs: [...new Set(runs)],
    });
  }
  return { ok: problems.length === 0, problems };
}
