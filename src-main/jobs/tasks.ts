import { evaluate } from "../../native-workers/thread/jobs.ts";
import { extractFeatures } from "../models/extraction.ts";
import type { StudyPlan } from "../studies/plan.ts";
import { type Engine, TaskRunner } from "../studies/task-runner.ts";
import type { Task, TaskOutcome } from "../studies/tasks.ts";
import type { JobHandle } from "./board.ts";
import type { Services } from "./services.ts";

/** Runs a study's tasks in their order, one for each thread at a time. */
export async function runTasks(
  services: Services,
  plan: StudyPlan,
  tasks: Task[],
  job: JobHandle,
  { load, onEnd }: { load: Engine["load"]; onEnd(outcome: TaskOutcome): void },
): Promise<void> {
  const [{ solvers }, { signal }] = [services, job];
  const waiting = tasks.toReversed();
  const runner = new TaskRunner(plan, {
    load,
    features: (samples, map) => extractFeatures(samples, map, services.extraction(job)),
    scoreOverTime: (request) => solvers.run("scoreOverTime", request, { signal }),
    separationOverTime: (request) => solvers.run("separationOverTime", request, { signal }),
    // Once too few tasks are left to keep every thread busy, each task's steps are spread over the threads.
    evaluate: (request) =>
      waiting.length < solvers.size - 1
        ? evaluate(request, { runStep: (step) => solvers.run("step", step, { signal }) })
        : solvers.run("evaluate", request, { signal }),
  });
  const lane = async (): Promise<void> => {
    for (let task = waiting.pop(); task; task = waiting.pop()) onEnd(await runner.run(task));
  };
  await Promise.all(Array.from({ length: solvers.size }, lane));
}
