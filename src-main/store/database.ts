import { randomBytes } from "node:crypto";
import { closeSync, mkdirSync, openSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { UserError } from "../../native-workers/base/errors.ts";
import { pause, renameOver } from "../base/file-system.ts";
import { codeOf } from "../base/storage-errors.ts";
import type { Disk } from "./disk.ts";
import { MIGRATIONS } from "./migrations.ts";
import type { Database } from "./sqlite-types.ts";
import { openSqlite } from "./sqlite.ts";

export type { Database };
export const DATABASE_FILE = "workspace.sqlite";
const BUSY_MS = 30_000;

export function newId(prefix: "d" | "r" | "m"): string {
  return `${prefix}-${randomBytes(5).toString("hex")}`;
}

function transaction<Result>(database: Database, lock: "DEFERRED" | "IMMEDIATE", work: () => Result): Result {
  const [begin, commit, undo] = database.inTransaction
    ? ["SAVEPOINT inner_work", "RELEASE inner_work", "ROLLBACK TO inner_work; RELEASE inner_work"]
    : [`BEGIN ${lock}`, "COMMIT", "ROLLBACK"];
  database.exec(begin);
  try {
    const result = work();
    database.exec(commit);
    return result;
  } catch (error) {
    // After some errors, such as a full disk, SQLite has rolled back by itself.
    if (database.inTransaction) database.exec(undo);
    throw error;
  }
}

/** Runs `work` holding the write lock from the start, so that what it reads cannot change before it writes. */
export function writing<Result>(database: Database, work: () => Result): Result {
  return transaction(database, "IMMEDIATE", work);
}

/** Runs `work` on one state of the database, whatever another process writes meanwhile. */
export function reading<Result>(database: Database, work: () => Result): Result {
  return transaction(database, "DEFERRED", work);
}

export function pragma(database: Database, name: string): unknown {
  return database.prepare(`PRAGMA ${name}`).pluck().get();
}

function versionOf(database: Database): number {
  return pragma(database, "user_version") as number;
}

/** SQLite does not wait for its turn at this one statement, which matters when two processes create a workspace. */
function useJournal(database: Database, mode: "WAL" | "DELETE"): void {
  for (const deadline = Date.now() + BUSY_MS; ;) {
    try {
      pragma(database, `journal_mode = ${mode}`);
      return;
    } catch (error) {
      if (!codeOf(error).startsWith("SQLITE_BUSY") || Date.now() > deadline) throw error;
      pause(10);
    }
  }
}

/** Migrations leave sample files alone, so the database is all that needs saving. */
function backUpBeforeMigrating(database: Database): void {
  const folder = join(dirname(database.name), "backups");
  const partial = join(folder, `${process.pid}.part`);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  try {
    rmSync(partial, { force: true });
    database.prepare("VACUUM INTO ?").run(partial);
    renameOver(partial, join(folder, `version-${versionOf(database)}-${Date.now()}.sqlite`));
  } finally {
    rmSync(partial, { force: true });
  }
}

function migrate(database: Database, migrations: readonly string[]): void {
  if (versionOf(database) > 0) backUpBeforeMigrating(database);
  migrations.forEach((statements, position) =>
    writing(database, () => {
      if (versionOf(database) !== position) return;
      database.exec(statements);
      database.exec(`PRAGMA user_version = ${position + 1}`);
    }),
  );
}

/** Opens a workspace's database, creating or migrating it as needed. Only its owner can read a new one. */
export function openDatabase(
  folder: string,
  migrations: readonly string[] = MIGRATIONS,
  disk: Disk = "local",
): Database {
  const path = join(folder, DATABASE_FILE);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  try {
    closeSync(openSync(path, "wx", 0o600));
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
  }
  const database = openSqlite(path, { timeout: BUSY_MS });
  try {
    const version = versionOf(database);
    if (version > migrations.length) {
      throw new UserError(
        `The workspace ${folder} was written by a newer HL-SMM Studio (version ${version}; this one reads up to ${migrations.length}). It was left untouched. Update the app, or choose another workspace.`,
      );
    }
    // A write-ahead log needs memory that all its users share. Once given up it is not taken up again, since the
    // server of a network disk sees the same folder as local.
    if (disk !== "local") useJournal(database, "DELETE");
    else if (version === 0) useJournal(database, "WAL");
    database.exec("PRAGMA foreign_keys = ON; PRAGMA synchronous = FULL");
    if (version < migrations.length) migrate(database, migrations);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}
