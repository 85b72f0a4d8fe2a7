import { randomBytes } from "node:crypto";
import { closeSync, mkdirSync, openSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import Sqlite from "better-sqlite3";
import { UserError } from "../../native-workers/base/errors.ts";
import { codeOf } from "../base/storage-errors.ts";
import { MIGRATIONS } from "./migrations.ts";

export type Database = Sqlite.Database;
export const DATABASE_FILE = "workspace.sqlite";
const BUSY_MS = 30_000;

export function newId(prefix: "d" | "r" | "m"): string {
  return `${prefix}-${randomBytes(5).toString("hex")}`;
}

/** Runs `work` holding the write lock from the start, so that what it reads cannot change before it writes. */
export function writing<Result>(database: Database, work: () => Result): Result {
  return database.transaction(work).immediate();
}

function versionOf(database: Database): number {
  return database.pragma("user_version", { simple: true }) as number;
}

/** SQLite does not wait for its turn at this one statement, which matters when two processes create a workspace. */
function useWriteAheadLog(database: Database): void {
  for (const deadline = Date.now() + BUSY_MS; ;) {
    try {
      database.pragma("journal_mode = WAL");
      return;
    } catch (error) {
      if (!codeOf(error).startsWith("SQLITE_BUSY") || Date.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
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
    renameSync(partial, join(folder, `version-${versionOf(database)}-${Date.now()}.sqlite`));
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
      database.pragma(`user_version = ${position + 1}`);
    }),
  );
}

/** Opens a workspace's database, creating or migrating it as needed. Only its owner can read a new one. */
export function openDatabase(folder: string, migrations: readonly string[] = MIGRATIONS): Database {
  const path = join(folder, DATABASE_FILE);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  try {
    closeSync(openSync(path, "wx", 0o600));
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw error;
  }
  const database = new Sqlite(path, { timeout: BUSY_MS });
  try {
    const version = versionOf(database);
    if (version > migrations.length) {
      throw new UserError(
        `The workspace ${folder} was written by a newer HL-SMM Studio (version ${version}; this one reads up to ${migrations.length}). It was left untouched. Update the app, or choose another workspace.`,
      );
    }
    useWriteAheadLog(database);
    database.pragma("foreign_keys = ON");
    database.pragma("synchronous = FULL");
    if (version < migrations.length) migrate(database, migrations);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}
