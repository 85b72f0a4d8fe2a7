import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { codeOf } from "../base/storage-errors.ts";
import type { Database } from "./sqlite-types.ts";
import { openSqlite } from "./sqlite.ts";

const LOCK = "lock";
/** A folder this young may belong to a process that has yet to take its lock. */
const SETTLING_MS = 60_000;

/** Windows and NFS keep a folder in which some program has a file open. A later process then removes it. */
function discard(folder: string): void {
  try {
    rmSync(folder, { recursive: true, force: true });
  } catch (error) {
    if (!/^(EBUSY|EPERM|ENOTEMPTY)$/.test(codeOf(error))) throw error;
  }
}

/**
 * Tells live processes from dead ones. Each that works in a workspace has a folder there and holds a file lock in it.
 * The system drops the lock however the process ends, and keeps it through a laptop's sleep, which neither a
 * process id nor a heartbeat can promise.
 */
export class Presence {
  readonly #root: string;
  #own: { id: string; lock: Database } | undefined;

  constructor(root: string) {
    this.#root = root;
  }

  /** This process's name in the workspace. The first use takes the lock. */
  get id(): string {
    this.#own ??= this.#enter();
    return this.#own.id;
  }

  /** For files that need not outlive this process. It is on the workspace's disk, so they can be renamed into place. */
  get scratch(): string {
    return join(this.#root, this.id);
  }

  isAlive(id: string): boolean {
    if (id === this.#own?.id) return true;
    const path = join(this.#root, id, LOCK);
    if (!existsSync(path)) return false;
    let probe: Database | undefined;
    try {
      probe = openSqlite(path, { readonly: true, timeout: 0 });
      probe.exec("PRAGMA user_version");
      return false;
    } catch (error) {
      return codeOf(error).startsWith("SQLITE_BUSY");
    } finally {
      probe?.close();
    }
  }

  leave(): void {
    if (!this.#own) return;
    this.#own.lock.close();
    discard(this.scratch);
    this.#own = undefined;
  }

  #enter(): { id: string; lock: Database } {
    mkdirSync(this.#root, { recursive: true, mode: 0o700 });
    for (const other of readdirSync(this.#root)) {
      const folder = join(this.#root, other);
      const age = Date.now() - (statSync(folder, { throwIfNoEntry: false })?.mtimeMs ?? Date.now());
      if (age > SETTLING_MS && !this.isAlive(other)) discard(folder);
    }
    const id = randomUUID();
    mkdirSync(join(this.#root, id));
    const lock = openSqlite(join(this.#root, id, LOCK));
    lock.exec("PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE");
    return { id, lock };
  }
}
