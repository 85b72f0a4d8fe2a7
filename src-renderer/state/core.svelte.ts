import { SvelteMap } from "svelte/reactivity";
import { prose } from "../../src-main/api/drawing.ts";
import type { AppInfo, Job, Push, StudyResult, TracePoint } from "../../src-main/api/types.ts";
import { call, host } from "../host/index.ts";
import { number } from "../logic/format.ts";
import { RUN_SPECS } from "../logic/run-specs.ts";
import { thinned } from "../logic/trace.ts";
import { withFieldNames } from "../logic/wording.ts";

export type Change = Omit<Extract<Push, { type: "changed" }>, "type">;
export type Command = Extract<Push, { type: "command" }>;

/** What the core tells the window unasked. */
class Core {
  jobs = $state.raw<Job[]>([]);
  connected = $state(true);
  /** By run, while it fits. */
  readonly traces = new SvelteMap<string, TracePoint[]>();
  #info = $state.raw<AppInfo | null>(null);
  #watchers: ((change: Change) => void)[] = [];

  /** No screen is shown before `start` has ended. */
  get info(): AppInfo {
    if (!this.#info) throw new Error("The core has not answered yet.");
    return this.#info;
  }

  async start(onCommand: (command: Command) => void): Promise<void> {
    host.subscribe(
      (push) => (push.type === "command" ? onCommand(push) : this.#receive(push)),
      (connected) => this.#connect(connected),
    );
    [this.#info, this.jobs] = await Promise.all([call("app.info", {}), call("jobs.list", {})]);
  }

  /** Returns a function that ends the watch. */
  watch(watcher: (change: Change) => void): () => void {
    this.#watchers = [...this.#watchers, watcher];
    return () => (this.#watchers = this.#watchers.filter((other) => other !== watcher));
  }

  method(id: string): Pick<AppInfo["methods"][number], "label" | "description" | "colour"> {
    return this.info.methods.find((method) => method.id === id) ?? { label: id, description: "", colour: "#808080" };
  }

  optionLabel(key: string): string {
    return this.info.modelOptions.find((spec) => spec.key === key)?.label ?? key;
  }

  /** "Rank = 2, β = 0.1" */
  sweepLabel(sweep: StudyResult["sweep"]): string {
    const values = Object.entries(sweep).map(([key, value]) => `${this.optionLabel(key)} = ${number(value)}`);
    return values.join(", ");
  }

  resultName({ method, sweep }: StudyResult, separator = " "): string {
    return prose([this.method(method).label, this.sweepLabel(sweep)], separator);
  }

  /** One of the core's messages, in the window's words. */
  worded(message: string): string {
    const { readOptions = [], modelOptions = [] } = this.#info ?? {};
    return withFieldNames(message, [...readOptions, ...modelOptions, ...RUN_SPECS]);
  }

  #receive(push: Exclude<Push, Command>): void {
    if (push.type === "changed") this.#watchers.forEach((watcher) => watcher(push));
    if (push.type === "trace")
      this.traces.set(push.run, thinned([...(this.traces.get(push.run) ?? []), ...push.points]));
    if (push.type === "jobs") {
      const ended = this.jobs.filter(({ id }) => !push.jobs.some((job) => job.id === id));
      ended.forEach(({ id }) => this.traces.delete(id));
      this.jobs = push.jobs;
    }
  }

  #connect(connected: boolean): void {
    const missedPushes = connected && !this.connected;
    this.connected = connected;
    if (!connected) this.jobs = [];
    if (!missedPushes) return;
    for (const what of ["datasets", "runs", "models"] as const) this.#receive({ type: "changed", what });
  }
}

export const core = new Core();
