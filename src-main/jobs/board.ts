import { randomUUID } from "node:crypto";

/** Long work in progress. A run's job has the run's id. */
export interface Job {
  id: string;
  kind: "inspect" | "import" | "run" | "predict" | "export" | "download";
  title: string;
  stage: string;
  /** From 0 to 1; null where unknown. */
  fraction: number | null;
  secondsLeft: number | null;
}

export interface JobHandle {
  signal: AbortSignal;
  progress(stage: string, fraction: number | null): void;
}

export type Report = (progress: [done: number, total: number, stage?: string]) => void;

/** A file job's way to report stages that it names itself. */
export function inStages(report: Report): JobHandle["progress"] {
  return (stage, fraction) => report([fraction ?? 0, Number(fraction !== null), stage]);
}

/** Pool options that tie a file job to its entry in the tray. */
export function following({ signal, progress }: JobHandle, stage: string): { signal: AbortSignal; onUpdate: Report } {
  progress(stage, null);
  return { signal, onUpdate: ([done, total, own]) => progress(own ?? stage, total > 0 ? done / total : null) };
}

const ANNOUNCE_MS = 100;
/** A timer of more than 24 days would fire at once. */
const DAY_SECONDS = 86_400;

/** The jobs under way in this process, with their progress and a way to cancel each. */
export class JobBoard {
  readonly #jobs = new Map<string, { job: Job; controller: AbortController }>();
  readonly #announce: (jobs: Job[]) => void;
  #pending: NodeJS.Timeout | undefined;

  constructor(announce: (jobs: Job[]) => void) {
    this.#announce = announce;
  }

  list(): Job[] {
    return [...this.#jobs.values()].map(({ job }) => ({ ...job }));
  }

  cancel(id: string): void {
    this.#jobs.get(id)?.controller.abort();
  }

  async track<Result>(
    { id = randomUUID(), kind, title }: Pick<Job, "kind" | "title"> & { id?: string },
    work: (handle: JobHandle) => Promise<Result>,
  ): Promise<Result> {
    const job: Job = { id, kind, title, stage: "Starting", fraction: null, secondsLeft: null };
    const controller = new AbortController();
    let first: { time: number; fraction: number } | undefined;
    let overdue: NodeJS.Timeout | undefined;
    const withdrawEstimate = (): void => {
      job.secondsLeft = null;
      this.#changed();
    };
    const progress = (stage: string, fraction: number | null): void => {
      const time = performance.now();
      // A job that starts over, as a fit does after a network's pass, has a new pace.
      if (fraction === null || fraction < (job.fraction ?? 0)) first = undefined;
      if (fraction !== null) first ??= { time, fraction };
      // The pace is measured from the first report, which for a resumed run is not at zero.
      const secondsLeft =
        first && fraction !== null && fraction > first.fraction
          ? ((time - first.time) * (1 - fraction)) / (fraction - first.fraction) / 1000
          : null;
      Object.assign(job, { stage, fraction, secondsLeft });
      clearTimeout(overdue);
      if (secondsLeft !== null)
        overdue = setTimeout(withdrawEstimate, 1000 * Math.min(secondsLeft, DAY_SECONDS)).unref();
      this.#changed();
    };
    this.#jobs.set(id, { job, controller });
    this.#changed();
    try {
      return await work({ signal: controller.signal, progress });
    } finally {
      this.#jobs.delete(id);
      clearTimeout(overdue);
      // Ends whatever a failed job still has queued.
      controller.abort();
      this.#changed();
    }
  }

  #changed(): void {
    if (this.#pending) return;
    this.#pending = setTimeout(() => {
      this.#pending = undefined;
      this.#announce(this.list());
    }, ANNOUNCE_MS).unref();
  }
}
