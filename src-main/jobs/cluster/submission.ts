/** A study's life on a Slurm cluster, as the submitting side sees it. */
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "../../../native-workers/base/errors.ts";
import { entryPath } from "../../base/installation.ts";
import { codeOf } from "../../base/storage-errors.ts";
import { writeWhole } from "../../base/whole-files.ts";
import { counted, shellWord } from "../../base/words.ts";
import { extractFeatures } from "../../models/extraction.ts";
import { featureMapFor } from "../../studies/fit-request.ts";
import type { StudyPlan } from "../../studies/plan.ts";
import { missingTasks } from "../../studies/tasks.ts";
import type { JobHandle } from "../board.ts";
import type { Services } from "../services.ts";
import { summariseStudy } from "../study.ts";
import { arrayLimit, cancelJobs, isQueued, submitArray } from "./slurm.ts";
import { resultsFolder, writeWork } from "./work-folder.ts";

const DEFAULT_ARRAY_SIZE = 100;

function folderOf(services: Services, run: string): string {
  return join(services.folder, "cluster", run);
}

function jobName(run: string): string {
  return `hlsmm-${run}`;
}

function jobScript(folder: string): string {
  const [node, program, place] = [process.execPath, entryPath("cli"), folder].map(shellWord);
  return `#!/bin/sh\nexec ${node} ${program} cluster-job ${place} "$SLURM_ARRAY_TASK_ID" >>${place}/logs/"$SLURM_ARRAY_TASK_ID".log 2>&1\n`;
}

/** Moves finished tasks' files into the database, and says whether there were any. */
function gather(services: Services, run: string): boolean {
  const { workspace } = services;
  const folder = resultsFolder(folderOf(services, run));
  const paths = (existsSync(folder) ? readdirSync(folder) : [])
    .filter((name) => name.endsWith(".json"))
    .map((name) => join(folder, name));
  if (paths.length === 0) return false;
  workspace.atomically(() => {
    for (const path of paths) {
      try {
        workspace.contents.saveTask(run, JSON.parse(readFileSync(path, "utf8")));
      } catch (error) {
        // Another process got there first; or a node died while writing, and the task counts as missing.
        if (codeOf(error) !== "ENOENT" && !(error instanceof SyntaxError)) throw error;
      }
    }
  });
  for (const path of paths) rmSync(path, { force: true });
  return true;
}

/** Otherwise every node would pass every picture through the network. */
async function fillCache(services: Services, { settings }: StudyPlan, job: JobHandle): Promise<void> {
  for (const id of settings.model.features === "deep" ? settings.datasets : []) {
    const data = await services.load(id);
    await extractFeatures(data.samples, featureMapFor(data, "hl-smm", settings.model), services.extraction(job));
  }
}

/** Submits the tasks that have no outcome yet, and hands the run over to the cluster. */
export async function submitToCluster(services: Services, run: string, plan: StudyPlan, job: JobHandle): Promise<void> {
  if (process.versions.electron) {
    throw new UserError(
      "The desktop app cannot run on compute nodes. On the cluster, use `hlsmm study --slurm` or `hlsmm serve`.",
    );
  }
  const { workspace } = services;
  const options = plan.settings.slurm ?? {};
  const folder = folderOf(services, run);
  const limit = await arrayLimit();
  // A submitter that was killed just after sbatch has left its array running.
  if (existsSync(folder)) await cancelJobs(jobName(run));
  gather(services, run);
  const tasks = missingTasks(plan, workspace.contents.tasks(run));
  const size = Math.min(tasks.length, options.arraySize ?? DEFAULT_ARRAY_SIZE, limit);
  if (size > 0) {
    await fillCache(services, plan, job);
    for (const path of [resultsFolder(folder), join(folder, "logs")]) mkdirSync(path, { recursive: true, mode: 0o700 });
    writeWork(folder, {
      plan,
      datasets: plan.settings.datasets.map((id) => ({
        annotations: workspace.datasets.annotations(id),
        file: services.sampleFile(id),
      })),
      // Consecutive tasks, so that an element mostly loads one dataset and gets a fair mix of methods.
      shares: Array.from({ length: size }, (_, element) =>
        tasks.slice(Math.floor((element * tasks.length) / size), Math.floor(((element + 1) * tasks.length) / size)),
      ),
    });
    writeWhole(join(folder, "job.sh"), jobScript(folder));
    await submitArray(jobName(run), join(folder, "job.sh"), size, options);
  }
  workspace.runs.setOwner(run, null);
}

function updateStatus(services: Services, run: string, ended: "interrupted" | "cancelled" | null): void {
  const { workspace } = services;
  const gathered = gather(services, run);
  const plan = workspace.contents.plan(run);
  const stillThere = workspace.runs.active().some(({ id, owner }) => id === run && owner === null);
  if (plan.kind !== "study" || !stillThere || !(gathered || ended)) return;
  const error = summariseStudy(workspace, run, plan);
  const missing = missingTasks(plan, workspace.contents.tasks(run)).length;
  if (missing === 0) {
    workspace.runs.setStatus(run, error ? "failed" : "done", error);
    rmSync(folderOf(services, run), { recursive: true, force: true });
  } else if (ended) {
    const lost = `The cluster's jobs ended with ${counted(missing, "task")} missing, perhaps at a limit of time or memory. Their logs are in ${join(folderOf(services, run), "logs")}.`;
    workspace.runs.setStatus(run, ended, ended === "interrupted" ? lost : null);
  }
  services.changed("runs", run);
}

export async function collectFromCluster(services: Services, run: string): Promise<void> {
  // The queue is asked first: a job may write its last file and leave between the two looks.
  // Where Slurm cannot be asked, as on a laptop that mounts the folder, the jobs may well be running.
  const queued = await isQueued(jobName(run)).catch(() => true);
  updateStatus(services, run, queued ? null : "interrupted");
}

export async function cancelOnCluster(services: Services, run: string): Promise<void> {
  await cancelJobs(jobName(run));
  updateStatus(services, run, "cancelled");
}
