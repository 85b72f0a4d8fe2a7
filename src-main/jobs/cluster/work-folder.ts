/** The folder through which a study and its cluster jobs talk. Nodes never open SQLite, which is unsafe across them. */
import { join } from "node:path";
import { readWhole, writeWhole } from "../../base/whole-files.ts";
import type { Annotations } from "../../data/records.ts";
import { packBundle, unpackBundle } from "../../formats/bundle.ts";
import type { SampleFile } from "../../store/sample-files.ts";
import type { StudyPlan } from "../../studies/plan.ts";
import type { Task } from "../../studies/tasks.ts";

export interface Work {
  plan: StudyPlan;
  datasets: { annotations: Annotations; file: SampleFile }[];
  /** The tasks of each element of the array. */
  shares: Task[][];
}

const FORMAT = { id: "hlsmm-cluster-work", version: 1, noun: "a cluster job's work list" };

export function resultsFolder(folder: string): string {
  return join(folder, "results");
}

export function writeWork(folder: string, work: Work): void {
  writeWhole(join(folder, "work.zip"), packBundle(FORMAT, work));
}

export function readWork(folder: string): Work {
  const path = join(folder, "work.zip");
  return unpackBundle<Work>(FORMAT, readWhole(path), path);
}
