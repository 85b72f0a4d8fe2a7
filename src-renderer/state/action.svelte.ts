import type { HTMLButtonAttributes } from "svelte/elements";
import { toFailure } from "../../src-main/api/drawing.ts";
import type { Failure } from "../../src-main/api/types.ts";

/** Work that the user starts, with its failure kept to be shown where it was started. */
export class Action {
  busy = $state(false);
  failure = $state.raw<Failure | null>(null);

  /** Does nothing while earlier work goes on, so that a double click starts one run. */
  async run(work: () => Promise<unknown>): Promise<void> {
    if (this.busy) return;
    this.busy = true;
    this.failure = null;
    try {
      await work();
    } catch (error) {
      const failure = toFailure(error);
      if (failure.reason !== "cancelled") this.failure = failure;
    } finally {
      this.busy = false;
    }
  }

  /** What a button needs in order to start `work`. */
  trigger(work: () => Promise<unknown>): HTMLButtonAttributes {
    return { "aria-disabled": this.busy, onclick: () => this.run(work) };
  }
}
