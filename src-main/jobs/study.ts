import { UserError } from "../../native-workers/base/errors.ts";
import { evaluate } from "../../native-workers/thread/jobs.ts";
import { extractFeatures } from "../models/extraction.ts";
import type { Workspace } from "../store/workspace.ts";
import { studyFindings, studyScore } from "../studies/assemble.ts";
import type { StudyPlan } from "../studies/plan.ts";
import { TaskRunner } from "../studies/task-runner.ts";
import { missingTasks } from "../studies/tasks.ts";
import type { JobHandle } from "./board.ts";
import type { Services } from "./services.ts";

/** Notes the best score so far. Returns the error of a study whose every task has failed. */
export function summariseStudy({ runs, contents }: Workspace, run: string, plan: StudyPlan): string | null {
  const tasks = contents.tasks(run);
  runs.setScore(run, studyScore(studyFindings(plan, tasks)));
  return tasks.length === plan.tasks && tasks.every(({ error }) => error !== undefined)
    ? `Every task failed. The first said: ${tasks[0].error}`
    : null;
}

/** Runs the tasks that have no outcome yet, one for each thread at a time, and saves each as it ends. */
export async function study(
  services: Services,
  run: string,
  plan: StudyPlan,
  { signal, progress }: JobHandle,
): Promise<void> {
  const { solvers, workspace } = services;
  const waiting = missingTasks(plan, workspace.contents.tasks(run)).reverse();
  const runner = new TaskRunner(plan, {
    load: (dataset) => services.load(plan.settings.datasets[dataset]),
    features: (samples, map) =>
      extractFeatures(samples, map, {
        signal,
        progress,
        compute: (input) => solvers.run("features", input, { signal }),
      }),
    // Once too few tasks are left to keep every thread busy, each task's steps are spread over the threads.
    evaluate: (request) =>
      waiting.length < solvers.size - 1
        ? evaluate(request, { runStep: (step) => solvers.run("step", step, { signal }) })
        : solvers.run("evaluate", request, { signal }),
  });
  let ended = plan.tasks - waiting.length;
  const report = (): void => progress(`${ended} of ${plan.tasks} tasks`, ended / plan.tasks);
  const lane = async (): Promise<void> => {
    for (let task = waiting.pop(); task; task = waiting.pop()) {
      workspace.contents.saveTask(run, await runner.run(task));
      ended++;
      report();
      services.changed("runs", run);
    }
  };
  report();
  await Promise.all(Array.from({ length: solvers.size }, lane));
  const error = summariseStudy(workspace, run, plan);
  if (error) throw new UserError(error, "internal");
  workspace.runs.setStatus(run, "done");
}
