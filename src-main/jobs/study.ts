import { UserError } from "../../native-workers/base/errors.ts";
import type { Workspace } from "../store/workspace.ts";
import { studyFindings, studyScore } from "../studies/assemble.ts";
import type { StudyPlan } from "../studies/plan.ts";
import { missingTasks } from "../studies/tasks.ts";
import type { JobHandle } from "./board.ts";
import { type Candidate, noteLeaks, searchForLeaks } from "./leak-check.ts";
import type { Services } from "./services.ts";
import { runTasks } from "./tasks.ts";

/** Notes the best score so far. Returns the error of a study whose every task has failed. */
export function summariseStudy({ runs, contents }: Workspace, run: string, plan: StudyPlan): string | null {
  const tasks = contents.tasks(run);
  runs.setScore(run, studyScore(studyFindings(plan, tasks)));
  return tasks.length === plan.tasks && tasks.every(({ error }) => error !== undefined)
    ? `Every task failed. The first said: ${tasks[0].error}`
    : null;
}

/** Runs the tasks that have no outcome yet, and saves each as it ends. */
export async function study(services: Services, run: string, plan: StudyPlan, job: JobHandle): Promise<void> {
  const { workspace } = services;
  const waiting = missingTasks(plan, workspace.contents.tasks(run));
  let ended = plan.tasks - waiting.length;
  const report = (): void => job.progress(`${ended} of ${plan.tasks} tasks`, ended / plan.tasks);
  report();
  // One dataset is searched beside its fits; several would each be read twice. A failure is told where it is awaited.
  const suspicions = plan.data.length === 1 ? searchForLeaks(services, plan, 0, job) : undefined;
  suspicions?.catch(() => {});
  await runTasks(services, plan, waiting, job, {
    load: (dataset) => services.load(plan.settings.datasets[dataset]),
    onEnd(outcome) {
      workspace.contents.saveTask(run, outcome);
      ended++;
      report();
      services.changed("runs", run);
    },
  });
  const leaderOf = (dataset: string): Candidate | undefined => {
    const { results, leaders } = studyFindings(plan, workspace.contents.tasks(run));
    const leader = leaders.find((each) => each.dataset === dataset);
    return leader && { method: leader.method, model: { ...plan.settings.model, ...results[leader.result].sweep } };
  };
  await noteLeaks(services, run, plan, job, leaderOf, suspicions);
  for (const { samples: count, shape } of plan.data.flatMap(({ id }) => workspace.datasets.find(id) ?? []))
    await services.makeRoomAfter({ count, shape }, "solvers");
  const error = summariseStudy(workspace, run, plan);
  if (error) throw new UserError(error, "internal");
  workspace.runs.setStatus(run, "done");
}
