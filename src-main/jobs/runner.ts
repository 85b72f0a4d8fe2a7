import { fromFailure, toFailure, UserError } from "../../native-workers/base/errors.ts";
import { VERSION } from "../base/installation.ts";
import { cancelled } from "../base/pool.ts";
import { explainStorage } from "../base/storage-errors.ts";
import { newId } from "../store/database.ts";
import type { RunPlanRecord } from "../studies/plan.ts";
import { defaultName } from "../studies/run-names.ts";
import type { StudySettings } from "../studies/settings.ts";
import type { RunStatus, RunSummary } from "../studies/types.ts";
import type { JobHandle } from "./board.ts";
import { cancelOnCluster, collectFromCluster, submitToCluster } from "./cluster/submission.ts";
import { noteLeaks } from "./leak-check.ts";
import type { Services } from "./services.ts";
import { study, summariseStudy } from "./study.ts";
import { train } from "./train.ts";

/** Each active run holds its dataset in memory, so further ones wait. */
const MOST_AT_ONCE = 3;

/** Takes runs from queued to their end, and keeps their status true whichever way they end. */
export class Runner {
  readonly #services: Services;
  /** Each resolves to the error that failed its run, if one did. */
  readonly #executions = new Map<string, Promise<UserError | null>>();
  readonly #active = new Set<string>();
  readonly #waiting = new Set<() => void>();
  #closing = false;

  constructor(services: Services) {
    this.#services = services;
  }

  start(plan: RunPlanRecord): RunSummary {
    const { workspace } = this.#services;
    const methods = plan.kind === "train" ? [plan.settings.method] : plan.settings.methods;
    const run: RunSummary = {
      id: newId("r"),
      kind: plan.kind,
      name:
        plan.settings.name ??
        defaultName(plan, (name) => Boolean(workspace.runs.find(name) ?? workspace.models.find(name))),
      note: "",
      starred: false,
      status: "queued",
      created: new Date().toISOString(),
      version: VERSION,
      datasets: plan.data.map(({ name }) => name),
      methods,
      accuracy: null,
      chance: null,
      headline: null,
      tasks: { done: 0, failed: 0, total: plan.tasks },
      seconds: 0,
      error: null,
    };
    const owner = workspace.presence.id;
    workspace.atomically(() => {
      workspace.runs.add(
        run,
        plan.data.map(({ id }) => id),
        owner,
      );
      workspace.contents.saveDocument(run.id, "plan", plan);
    });
    this.#launch(run, plan);
    return run;
  }

  /** Does what is missing or has failed. A finished run is left as it is. */
  async resume(key: string, slurm?: StudySettings["slurm"]): Promise<RunSummary> {
    const { workspace } = this.#services;
    await this.refresh();
    const run = workspace.runs.get(key);
    if (run.status === "done" && run.tasks.failed === 0) return run;
    const plan = workspace.contents.plan(run.id);
    this.checkData(plan);
    if (slurm) {
      if (plan.kind !== "study" || !plan.settings.slurm)
        throw new UserError(`The run ${run.id} was not started with --slurm. Leave out the cluster's options.`);
      Object.assign(plan.settings.slurm, slurm);
    }
    const owner = workspace.presence.id;
    workspace.atomically(() => {
      workspace.runs.claim(run.id, owner);
      workspace.contents.forgetFailures(run.id);
      if (slurm) workspace.contents.saveDocument(run.id, "plan", plan);
    });
    this.#launch(run, plan);
    return workspace.runs.get(run.id);
  }

  checkData(plan: RunPlanRecord): void {
    const gone = plan.data.find(({ id }) => !this.#services.workspace.datasets.find(id));
    if (gone)
      throw new UserError(
        `This run's dataset "${gone.name}" was deleted. Import it again, and start a new run.`,
        "not-found",
      );
  }

  async wait(id: string): Promise<void> {
    const error = await this.#executions.get(id);
    if (error) throw error;
  }

  async cancel(id: string): Promise<void> {
    const { workspace, board } = this.#services;
    board.cancel(id);
    await this.#executions.get(id);
    const active = workspace.runs.active().find((run) => run.id === id);
    if (active?.owner === null) await cancelOnCluster(this.#services, id);
    else if (active) workspace.runs.requestCancel(id);
  }

  /** Catches up with other processes: those that died, and those that ask for a run of ours to stop. */
  sync(): void {
    const { workspace, board } = this.#services;
    this.#tryToSave(() => workspace.runs.saveEndings());
    if (workspace.interruptOrphans()) this.#services.changed("runs");
    for (const { id, cancelRequested } of workspace.runs.active()) if (cancelRequested) board.cancel(id);
  }

  /** The same, and collects what cluster jobs have finished. */
  async refresh(): Promise<void> {
    this.sync();
    for (const { id, owner } of this.#services.workspace.runs.active())
      if (owner === null) await collectFromCluster(this.#services, id);
  }

  /** Stops this process's runs and leaves them interrupted, ready to be resumed. */
  async close(): Promise<void> {
    this.#closing = true;
    for (const id of this.#executions.keys()) this.#services.board.cancel(id);
    await Promise.all(this.#executions.values());
  }

  #launch({ id, name }: RunSummary, plan: RunPlanRecord): void {
    const work = (job: JobHandle): Promise<UserError | null> => this.#execute(id, plan, job);
    this.#executions.set(id, this.#services.board.track({ id, kind: "run", title: name }, work));
    this.#services.changed("runs", id);
  }

  async #turn(id: string, { signal, progress }: JobHandle): Promise<void> {
    while (this.#active.size >= MOST_AT_ONCE) {
      progress("Waiting for other runs", null);
      await new Promise<void>((resolve) => {
        this.#waiting.add(resolve);
        signal.addEventListener("abort", () => resolve());
      });
      if (signal.aborted) throw cancelled();
    }
    this.#active.add(id);
  }

  async #execute(id: string, plan: RunPlanRecord, job: JobHandle): Promise<UserError | null> {
    const services = this.#services;
    let start: number | undefined;
    let error: UserError | null = null;
    try {
      await this.#turn(id, job);
      start = performance.now();
      services.workspace.runs.setStatus(id, "running");
      services.changed("runs", id);
      if (plan.kind === "train") await train(services, id, plan, job);
      else if (!plan.settings.slurm) await study(services, id, plan, job);
      else {
        // A login node is no place for fits, so there a leak gets no second score.
        await noteLeaks(services, id, plan, job, () => undefined);
        await submitToCluster(services, id, plan, job);
      }
    } catch (thrown) {
      if (!job.signal.aborted)
        error = fromFailure(toFailure(explainStorage(thrown, `Cannot write to the workspace ${services.folder}`)));
      this.#end(id, plan, error ? "failed" : this.#closing ? "interrupted" : "cancelled", error);
    }
    if (start !== undefined)
      this.#tryToSave(() => services.workspace.runs.addSeconds(id, (performance.now() - start) / 1000));
    this.#active.delete(id);
    for (const wake of this.#waiting) wake();
    this.#waiting.clear();
    services.changed("runs", id);
    return error;
  }

  #end(id: string, plan: RunPlanRecord, status: RunStatus, error: UserError | null): void {
    const { workspace } = this.#services;
    this.#tryToSave(() => {
      workspace.runs.end(id, status, error?.message ?? null);
      if (plan.kind === "study") summariseStudy(workspace, id, plan);
    });
  }

  /** Bookkeeping must not hide the error that the user needs to see, which on a full disk is the same one. */
  #tryToSave(save: () => void): void {
    try {
      save();
    } catch (error) {
      if (explainStorage(error, "") === error) throw error;
    }
  }
}
