import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Assignment, Outcome } from "./worker.ts";

/** In CPU time, so that a busy machine does not pass for a hang. */
const MOST_SECONDS = 5;
const HEAP_MB = 512;

type Request = Omit<Assignment, "scratch">;

function cpuSeconds(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** Gives the case to go on from: the end, or the one after that which stopped the thread. */
function runThread(assignment: Assignment, onOutcome: (outcome: Outcome) => void): Promise<number> {
  const worker = new Worker(join(import.meta.dirname, "worker.ts"), {
    workerData: assignment,
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  let open: (Outcome & { since: number }) | null = null;
  let cause = "It ended the thread.";
  const watch = setInterval(() => {
    if (!open || cpuSeconds() - open.since < MOST_SECONDS) return;
    cause = `It ran for over ${MOST_SECONDS} s.`;
    void worker.terminate();
  }, 250);
  worker.on("message", (outcome: Outcome) => {
    open = outcome.end === "started" ? { ...outcome, since: cpuSeconds() } : null;
    if (!open) onOutcome(outcome);
  });
  worker.on("error", (error) => (cause = error.stack ?? error.message));
  return new Promise((resolve, reject) =>
    worker.on("exit", (status) => {
      clearInterval(watch);
      if (open) onOutcome({ index: open.index, format: open.format, end: "fault", cause });
      if (open || status === 0) resolve(open ? open.index + 1 : assignment.to);
      else reject(new Error(`The cases could not be made. ${cause}`));
    }),
  );
}

/** Runs the cases [from, to), which take the formats in turn. A seed and an index always give the same damage. */
export async function fuzz(request: Request, onOutcome: (outcome: Outcome) => void): Promise<void> {
  for (let { from } = request; from < request.to;) {
    const scratch = mkdtempSync(join(tmpdir(), "hlsmm-fuzz-"));
    try {
      from = await runThread({ ...request, from, scratch }, onOutcome);
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  }
}
