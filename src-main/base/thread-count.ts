import { availableParallelism, freemem, totalmem } from "node:os";

/** What the process takes before any solver thread starts, and what each adds, as the benchmark's row `memory` shows. */
const BASE_BYTES = 200e6;
const THREAD_BYTES = 120e6;

export interface Machine {
  /** Within the process's affinity and its container's quota. */
  cores: number;
  freeBytes: number;
  /** The container's limit; 0 for none. */
  limitBytes: number;
  env: NodeJS.ProcessEnv;
}

function thisMachine(): Machine {
  // macOS counts its file cache as used, so that almost nothing is ever free there.
  const freeBytes = process.platform === "darwin" ? totalmem() / 2 : freemem();
  return { cores: availableParallelism(), freeBytes, limitBytes: process.constrainedMemory(), env: process.env };
}

/** One thread for each core, as far as memory allows. A Slurm job may see the whole node, so its grant is read too. */
export function defaultThreads({ cores, freeBytes, limitBytes, env }: Machine = thisMachine()): number {
  const granted = (name: string): number => (Number(env[name]) > 0 ? Number(env[name]) : Infinity);
  const slurmCores = Math.min(granted("SLURM_CPUS_PER_TASK"), granted("SLURM_CPUS_ON_NODE"));
  const slurmBytes = 2 ** 20 * Math.min(granted("SLURM_MEM_PER_NODE"), granted("SLURM_MEM_PER_CPU") * slurmCores);
  const bytes = Math.min(freeBytes, limitBytes || Infinity, slurmBytes);
  return Math.max(1, Math.min(cores, slurmCores, Math.floor((bytes - BASE_BYTES) / THREAD_BYTES)));
}
