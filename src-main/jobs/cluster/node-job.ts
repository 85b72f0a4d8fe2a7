import { existsSync } from "node:fs";
import { join } from "node:path";
import { solverJobs } from "../../../native-workers/thread/jobs.ts";
import { writeWhole } from "../../base/whole-files.ts";
import { extractFeatures } from "../../models/extraction.ts";
import { loadSamples } from "../../store/sample-files.ts";
import { TaskRunner } from "../../studies/task-runner.ts";
import { keyOf } from "../../studies/tasks.ts";
import { readWork, resultsFolder } from "./work-folder.ts";

/** What one element of the job array does: its share of the tasks, with one result file for each. */
export async function runShare(folder: string, element: number): Promise<void> {
  const { plan, datasets, shares } = readWork(folder);
  const runner = new TaskRunner(plan, {
    ...solverJobs,
    load: async (dataset) => ({ ...datasets[dataset].annotations, samples: loadSamples(datasets[dataset].file) }),
    features: extractFeatures,
  });
  for (const task of shares[element] ?? []) {
    const path = join(resultsFolder(folder), `${keyOf(task)}.json`);
    // Slurm may start a job over, after a node has failed.
    if (!existsSync(path)) writeWhole(path, JSON.stringify(await runner.run(task)));
  }
}
