import { expect, test } from "vitest";
import { defaultThreads } from "../../src-main/base/thread-count.ts";

const NODE = { cores: 64, freeBytes: 200e9, limitBytes: 0, env: {} };

test.each([
  ["a free machine", {}, 64],
  ["no limit, as a cgroup says it", { limitBytes: 2 ** 64 }, 64],
  ["a laptop with little memory left", { cores: 16, freeBytes: 700e6 }, 4],
  ["a container of 1 GB", { limitBytes: 1e9 }, 6],
  ["no memory at all", { freeBytes: 1e6 }, 1],
  ["a job of four cores", { env: { SLURM_CPUS_ON_NODE: "4" } }, 4],
  ["one task of a job", { env: { SLURM_CPUS_ON_NODE: "16", SLURM_CPUS_PER_TASK: "2" } }, 2],
  ["a job of 512 MiB", { env: { SLURM_CPUS_ON_NODE: "8", SLURM_MEM_PER_NODE: "512" } }, 2],
  ["a job of 100 MiB a core", { env: { SLURM_CPUS_ON_NODE: "8", SLURM_MEM_PER_CPU: "100" } }, 5],
  ["a job with all the node's memory", { env: { SLURM_CPUS_ON_NODE: "8", SLURM_MEM_PER_NODE: "0" } }, 8],
])("the threads for %s", (_, machine, threads) => {
  expect(defaultThreads({ ...NODE, ...machine })).toBe(threads);
});
