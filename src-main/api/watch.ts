import type { Runner } from "../jobs/runner.ts";
import type { Services } from "../jobs/services.ts";

const TICK_MS = 500;
/** Slurm's manual asks that its controller be polled sparingly. */
const TICKS_BETWEEN_CLUSTER_POLLS = 30;

/** Notices what other processes and cluster jobs do to the workspace. Returns a function that stops it. */
export function watchWorkspace(services: Services, runner: Runner): () => void {
  let [ticks, revision] = [0, undefined as number | undefined];
  const tick = async (): Promise<void> => {
    if (!services.isOpen) return;
    const latest = services.workspace.outsideRevision;
    if (latest !== revision) for (const what of ["datasets", "runs", "models"] as const) services.changed(what);
    revision = latest;
    if (++ticks % TICKS_BETWEEN_CLUSTER_POLLS === 0) await runner.refresh();
    else runner.sync();
  };
  // A failure here, such as a full disk, is met again and reported by the next request.
  const timer = setInterval(() => void tick().catch(() => undefined), TICK_MS).unref();
  return () => clearInterval(timer);
}
