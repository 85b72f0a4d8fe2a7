/** Looks for leaks in a run's data, and scores what is left without each. */
import { UserError } from "../../native-workers/base/errors.ts";
import type { ModelOptions } from "../../native-workers/learning/types.ts";
import type { LabelledData } from "../data/types.ts";
import { studyFindings } from "../studies/assemble.ts";
import type { Suspicion } from "../studies/leaks.ts";
import { planRun, type RunPlanRecord } from "../studies/plan.ts";
import { studySettings } from "../studies/settings.ts";
import { isShuffled } from "../studies/splits.ts";
import { type TaskOutcome, tasksOf } from "../studies/tasks.ts";
import type { Leak } from "../studies/types.ts";
import type { JobHandle } from "./board.ts";
import type { Services } from "./services.ts";
import { runTasks } from "./tasks.ts";

/** The method that a safer split is tried with. */
export interface Candidate {
  method: string;
  model: ModelOptions;
}

/** Null where the safer data cannot be cross-validated. */
async function saferScore(
  services: Services,
  id: string,
  data: LabelledData,
  settings: Candidate & { seed: number },
  job: JobHandle,
): Promise<Leak["safer"]> {
  const { method, model, seed } = settings;
  const store = { get: () => services.workspace.datasets.get(id), annotations: () => data };
  try {
    const plan = planRun(store, studySettings.parse({ kind: "study", datasets: [id], methods: [method], model, seed }));
    if (plan.kind !== "study") return null;
    const outcomes: TaskOutcome[] = [];
    await runTasks(services, plan, tasksOf(plan), job, {
      load: async () => data,
      onEnd: (outcome) => outcomes.push(outcome),
    });
    const [leader] = studyFindings(plan, outcomes).leaders;
    if (!leader) return null;
    const { metric, value, interval, chance, aboveChance } = leader;
    return { metric, value, interval, chance, method, aboveChance };
  } catch (error) {
    if (error instanceof UserError && !job.signal.aborted) return null;
    throw error;
  }
}

/** Data in known groups are split by those, and are not searched. */
export async function searchForLeaks(
  services: Services,
  plan: RunPlanRecord,
  dataset: number,
  { signal }: JobHandle,
): Promise<Suspicion[]> {
  const known = services.workspace.datasets.find(plan.data[dataset].id);
  if (!known || known.groups.length > 1 || known.subjects.length > 1) return [];
  const shuffled = plan.kind === "train" ? (plan.split.shuffled ?? false) : isShuffled(plan.splits[dataset].cv);
  // Samples that cannot be loaded fail their own fits, which say why. The run's other datasets go on.
  const data = await services.load(known.id).catch(() => null);
  if (!data) return [];
  const suspicions = await services.files.run("suspectLeaks", { data, shuffled }, { signal });
  await services.makeRoomAfter(data.samples, "files");
  return suspicions;
}

/**
 * Keeps the leaks in the plan. Where `candidateFor` a dataset gives no method, they get no second score. `begun` is
 * the search of a run's only dataset.
 */
export async function noteLeaks(
  services: Services,
  run: string,
  plan: RunPlanRecord,
  job: JobHandle,
  candidateFor: (dataset: string) => Candidate | undefined,
  begun?: Promise<Suspicion[]>,
): Promise<void> {
  const leaks: Leak[] = [];
  for (const [position, { id, name }] of (plan.kind === "train" ? plan.data.slice(0, 1) : plan.data).entries()) {
    for (const { safer, ...leak } of await (begun ?? searchForLeaks(services, plan, position, job))) {
      job.progress("Scoring without a leak", null);
      const candidate = candidateFor(name);
      const score =
        candidate && (await saferScore(services, id, safer, { ...candidate, seed: plan.settings.seed }, job));
      leaks.push({ ...leak, dataset: name, safer: score ?? null });
    }
  }
  if (leaks.length > 0) services.workspace.contents.saveDocument(run, "plan", Object.assign(plan, { leaks }));
}
