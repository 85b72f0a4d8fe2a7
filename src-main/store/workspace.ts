import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { type Database, openDatabase, pragma, writing } from "./database.ts";
import { DatasetStore } from "./datasets.ts";
import { type Disk, diskOf } from "./disk.ts";
import { claimForHost } from "./host-claim.ts";
import { MIGRATIONS } from "./migrations.ts";
import { ModelStore } from "./models.ts";
import { Presence } from "./presence.ts";
import { RunContents } from "./run-contents.ts";
import { RunStore } from "./runs.ts";

/** A folder with one SQLite file and the sample files. Several processes may have it open. */
export class Workspace {
  readonly folder: string;
  readonly database: Database;
  readonly presence: Presence;
  readonly datasets: DatasetStore;
  readonly runs: RunStore;
  readonly contents: RunContents;
  readonly models: ModelStore;
  readonly #releaseClaim: (() => void) | undefined;

  constructor(folder: string, disk?: Disk) {
    this.folder = folder;
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    disk ??= diskOf(folder);
    if (disk === "network without locks") this.#releaseClaim = claimForHost(folder);
    try {
      this.database = openDatabase(folder, MIGRATIONS, disk);
    } catch (error) {
      this.#releaseClaim?.();
      throw error;
    }
    this.presence = new Presence(join(folder, "processes"));
    this.datasets = new DatasetStore(this.database, folder);
    this.runs = new RunStore(this.database);
    this.contents = new RunContents(this.database);
    this.models = new ModelStore(this.database);
  }

  /** All of `work` is stored, or none. */
  atomically<Result>(work: () => Result): Result {
    return writing(this.database, work);
  }

  /** Changes whenever another process has written. */
  get outsideRevision(): number {
    return pragma(this.database, "data_version") as number;
  }

  interruptOrphans(): boolean {
    return this.runs.interruptOrphans((owner) => this.presence.isAlive(owner));
  }

  close(): void {
    this.database.close();
    this.presence.leave();
    this.#releaseClaim?.();
  }
}
