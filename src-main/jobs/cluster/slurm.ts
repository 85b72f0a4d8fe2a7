/** Slurm's commands. They are run without a shell, so no option or path is ever interpreted. */
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { UserError } from "../../../native-workers/base/errors.ts";
import { codeOf } from "../../base/storage-errors.ts";
import type { StudySettings } from "../../studies/settings.ts";

const PATIENCE_MS = 60_000;
/** Slurm's own default for MaxArraySize. */
const USUAL_ARRAY_LIMIT = 1001;

async function slurm(program: string, words: string[]): Promise<string> {
  // These variables would narrow a query or a cancellation behind our back.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SQUEUE|SCANCEL)_/.test(name)));
  try {
    return (await promisify(execFile)(program, words, { env, timeout: PATIENCE_MS })).stdout;
  } catch (error) {
    if (codeOf(error) === "ENOENT") {
      throw new UserError(
        `Slurm's ${program} was not found. Run this on the cluster's login node, or leave out --slurm.`,
      );
    }
    const said = (error as { stderr?: string }).stderr?.trim() || "no answer";
    throw new UserError(
      `Slurm's ${program} failed (${said}). Check the partition, time and memory, and that Slurm is up.`,
    );
  }
}

/** The most elements that one array may have. Indices stay below MaxArraySize, and a site may cap their number too. */
export async function arrayLimit(): Promise<number> {
  const config = await slurm("scontrol", ["show", "config"]);
  const size = Number(/^MaxArraySize\s*=\s*(\d+)/m.exec(config)?.[1] ?? USUAL_ARRAY_LIMIT);
  if (size === 0) throw new UserError("This cluster has job arrays turned off (MaxArraySize is 0). Leave out --slurm.");
  return Math.min(size, Number(/max_array_tasks=(\d+)/.exec(config)?.[1] ?? Infinity));
}

export async function submitArray(
  name: string,
  script: string,
  size: number,
  options: NonNullable<StudySettings["slurm"]>,
): Promise<void> {
  const chosen = { partition: options.partition, time: options.time, mem: options.memory };
  await slurm("sbatch", [
    `--job-name=${name}`,
    `--array=0-${size - 1}`,
    "--ntasks=1",
    "--cpus-per-task=1",
    // The script opens its own log: sbatch would read a % or a \ in the workspace's path as a pattern.
    "--output=/dev/null",
    ...Object.entries(chosen).flatMap(([flag, value]) => (value ? [`--${flag}=${value}`] : [])),
    script,
  ]);
}

/** Whether any element is still pending, running, suspended or completing. Asking by name works after a job is purged. */
export async function isQueued(name: string): Promise<boolean> {
  const ENDED = /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|TIMEOUT)$/;
  const states = await slurm("squeue", ["--all", "--noheader", "--states=all", `--name=${name}`, "--format=%T"]);
  return states.split("\n").some((state) => state !== "" && !ENDED.test(state.trim()));
}

export async function cancelJobs(name: string): Promise<void> {
  await slurm("scancel", [`--name=${name}`]);
}
