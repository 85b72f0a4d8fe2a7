import type { Failure } from "../../src-main/api/types.ts";
import { failureOf } from "../host/refusal.ts";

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
      const failure = failureOf(error);
      if (failure.reason !== "cancelled") this.failure = failure;
    } finally {
      this.busy = false;
    }
  }
}
