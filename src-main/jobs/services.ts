import { type Samples, sizeOf } from "../../native-workers/base/samples.ts";
import type { TracePoint } from "../../native-workers/solvers/types.ts";
import type { solverJobs } from "../../native-workers/thread/jobs.ts";
import { entryPath } from "../base/installation.ts";
import { Pool } from "../base/pool.ts";
import { defaultThreads } from "../base/thread-count.ts";
import type { Annotations } from "../data/records.ts";
import type { LabelledData } from "../data/types.ts";
import type { Extraction } from "../models/extraction.ts";
import { workspaceFolder } from "../store/folder.ts";
import { type SampleFile, samplePath } from "../store/sample-files.ts";
import { Workspace } from "../store/workspace.ts";
import { following, type Job, JobBoard, type JobHandle } from "./board.ts";
import type { fileJobs } from "./file-jobs.ts";

export type Event =
  | { type: "jobs"; jobs: Job[] }
  /** Something was added, changed or removed, by this process or another. `id` narrows it to one item. */
  | { type: "changed"; what: "datasets" | "runs" | "models" | "backbones"; id?: string }
  /** New points of the final fit of a train run's first pair of classes. */
  | { type: "trace"; run: string; points: TracePoint[] };

export interface CoreOptions {
  workspace?: string;
  /** Solver threads; by default one for each core, as far as memory allows. */
  threads?: number;
}

/** Apart from the solvers' threads, so that a preview or a figure never waits for a fit. */
const FILE_THREADS = 3;
const LARGE_BYTES = 16 * 2 ** 20;

/** What the API's handlers and the runs share in one process. */
export class Services {
  readonly folder: string;
  readonly solvers: Pool<typeof solverJobs>;
  readonly files = new Pool<typeof fileJobs>(entryPath("file-worker"), FILE_THREADS);
  /** One at a time, as a network takes every core, and the next run may then find its pictures in the cache. */
  readonly #network = new Pool<typeof fileJobs>(entryPath("file-worker"), 1);
  readonly board = new JobBoard((jobs) => this.emit({ type: "jobs", jobs }));
  readonly listeners = new Set<(event: Event) => void>();
  /** The files that this process has classified, which their predictions must not be saved over. */
  readonly classified = new Set<string>();
  #workspace: Workspace | undefined;
  /** The values last used. Runs that follow each other on one dataset share them. */
  #latest: { hash: string; values: Promise<Samples["values"]> } | undefined;

  constructor(options: CoreOptions) {
    this.folder = workspaceFolder(options.workspace);
    this.solvers = new Pool(entryPath("solver-worker"), options.threads ?? defaultThreads());
  }

  /** Opened on first use: inspecting files, or predicting with a model file, needs none. */
  get workspace(): Workspace {
    if (!this.#workspace) {
      this.#workspace = new Workspace(this.folder);
      this.#workspace.interruptOrphans();
    }
    return this.#workspace;
  }

  get isOpen(): boolean {
    return this.#workspace !== undefined;
  }

  emit(event: Event): void {
    for (const listener of this.listeners) listener(event);
  }

  changed(what: "datasets" | "runs" | "models" | "backbones", id?: string): void {
    this.emit({ type: "changed", what, id });
  }

  sampleFile(key: string, { samples }: Annotations = this.workspace.datasets.annotations(key)): SampleFile {
    const { name, hash } = this.workspace.datasets.get(key);
    return { ...samples, path: samplePath(this.folder, hash), hash, dataset: name };
  }

  /** Spares the next run from reading back what was just imported. */
  remember(hash: string, values: Promise<Samples["values"]>): void {
    this.#latest = { hash, values };
  }

  async load(key: string): Promise<LabelledData> {
    const annotations = this.workspace.datasets.annotations(key);
    const file = this.sampleFile(key, annotations);
    const values =
      this.#latest?.hash === file.hash
        ? this.#latest.values
        : this.files.run("loadSamples", file).then((samples) => samples.values);
    this.remember(file.hash, values);
    try {
      return { ...annotations, samples: { ...annotations.samples, values: await values } };
    } catch (error) {
      this.#latest = undefined;
      throw error;
    }
  }

  /** An idle thread collects no garbage, so one that went through many samples is ended, and others have the room. */
  async makeRoomAfter({ count, shape }: Pick<Samples, "count" | "shape">, pool: "files" | "solvers"): Promise<void> {
    if (4 * count * sizeOf(shape) > LARGE_BYTES) await this[pool].retireIdle();
  }

  /** Takes a job's features off the main thread. */
  extraction(job: JobHandle): Extraction {
    const { signal } = job;
    const threads = this.solvers.size;
    return {
      signal,
      compute: (input) => this.solvers.run("features", input, { signal }),
      extract: (input) => this.#network.run("extractFeatures", { ...input, threads }, following(job, "Preparing")),
    };
  }

  async stopThreads(): Promise<void> {
    await Promise.all([this.solvers.close(), this.files.close(), this.#network.close()]);
  }
}
