/** Apart from the core, whose loading takes most of a short command's time. */
import { mkdirSync } from "node:fs";
import { openDatabase } from "../store/database.ts";
import { diskOf } from "../store/disk.ts";
import { workspaceFolder } from "../store/folder.ts";
import { listDatasets, listModels } from "../store/lists.ts";
import { RunStore } from "../store/runs.ts";
import type { DatasetSummary, ModelSummary, RunSummary } from "./types.ts";

export interface Lists {
  datasets: DatasetSummary[];
  runs: RunSummary[];
  models: ModelSummary[];
}

/** The core would first look after a run that may have died or ended, or whose headline is yet to be worked out. */
function isUpToDate({ status, headline, accuracy }: RunSummary): boolean {
  return status !== "queued" && status !== "running" && (Boolean(headline) || accuracy === null);
}

/** What the core's three lists would give. Undefined where only the core can tell, or can explain what is wrong. */
export function glance(workspace?: string): Lists | undefined {
  try {
    const folder = workspaceFolder(workspace);
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (diskOf(folder) !== "local") return undefined;
    const database = openDatabase(folder);
    try {
      const { runs } = new RunStore(database).list({});
      return runs.every(isUpToDate)
        ? { datasets: listDatasets(database), runs, models: listModels(database) }
        : undefined;
    } finally {
      database.close();
    }
  } catch {
    return undefined;
  }
}
