import { powerSaveBlocker } from "electron";
import type { Core } from "../../api/core.ts";

/** Keeps the computer from falling asleep while there is work. The screen may still turn off. */
export function stayAwakeWhileBusy(core: Core): void {
  let blocker: number | undefined;
  core.subscribe((push) => {
    if (push.type !== "jobs") return;
    if (push.jobs.length > 0) {
      blocker ??= powerSaveBlocker.start("prevent-app-suspension");
    } else if (blocker !== undefined) {
      powerSaveBlocker.stop(blocker);
      blocker = undefined;
    }
  });
}
