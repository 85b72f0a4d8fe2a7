import type { Command } from "commander";
import type { StudySettings } from "../../api/types.ts";
import { parseCount } from "./flags.ts";

export type ClusterFlags = NonNullable<StudySettings["slurm"]>;

export function withClusterFlags(command: Command): Command {
  return command
    .optionsGroup("Cluster:")
    .option("--partition <NAME>", "The partition. By default, the cluster's.")
    .option("--time <LIMIT>", "The time limit of each array element, as sbatch takes it: 30, 2:00:00.")
    .option("--memory <SIZE>", "The memory of each array element: 4G.")
    .option("--array-size <N>", "The most array elements to share the tasks among. 100 by default.", parseCount)
    .optionsGroup("Options:");
}

/** Those that were given, if any was. */
export function clusterOptions({ partition, time, memory, arraySize }: ClusterFlags): ClusterFlags | undefined {
  const given = Object.entries({ partition, time, memory, arraySize }).filter(([, value]) => value !== undefined);
  return given.length > 0 ? Object.fromEntries(given) : undefined;
}
