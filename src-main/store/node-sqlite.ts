/** Node's own SQLite, behaving as better-sqlite3 does. */
import type { DatabaseSync, SQLInputValue, StatementSync } from "node:sqlite";
import type { Database, OpenOptions, Statement } from "./sqlite-types.ts";

/** The primary result codes that we tell apart (https://sqlite.org/rescode.html). */
const CODES: Record<number, string> = {
  3: "PERM",
  5: "BUSY",
  6: "LOCKED",
  8: "READONLY",
  10: "IOERR",
  11: "CORRUPT",
  13: "FULL",
  14: "CANTOPEN",
  26: "NOTADB",
  4874: "IOERR_SHMSIZE",
};

function rethrowNamed(error: unknown): never {
  const { errcode = 0 } = error as { errcode?: number };
  const name = CODES[errcode] ?? CODES[errcode & 0xff];
  throw name ? Object.assign(error as Error, { code: `SQLITE_${name}` }) : error;
}

function withNamedErrors<Result>(work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    rethrowNamed(error);
  }
}

/** Not imported, so that it costs nothing where it is not needed. */
function sqlite(): typeof import("node:sqlite") {
  return process.getBuiltinModule("node:sqlite");
}

function statementOf(statement: StatementSync): Statement<SQLInputValue[], unknown> {
  statement.setAllowUnknownNamedParameters(true);
  let shape = (row: object): unknown => ({ ...row });
  return {
    run: (...parameters) => ({ changes: Number(withNamedErrors(() => statement.run(...parameters)).changes) }),
    all: (...parameters) => withNamedErrors(() => statement.all(...parameters)).map(shape),
    get(...parameters) {
      const row = withNamedErrors(() => statement.get(...parameters));
      return row && shape(row);
    },
    pluck() {
      shape = (row) => Object.values(row)[0];
      return this;
    },
  };
}

export class NodeDatabase implements Database {
  readonly name: string;
  readonly #database: DatabaseSync;

  constructor(path: string, { readonly = false, timeout = 5000 }: OpenOptions) {
    this.name = path;
    this.#database = withNamedErrors(() => new (sqlite().DatabaseSync)(path, { readOnly: readonly, timeout }));
  }

  get inTransaction(): boolean {
    return this.#database.isTransaction;
  }

  prepare: Database["prepare"] = (query) => statementOf(withNamedErrors(() => this.#database.prepare(query))) as never;

  exec(statements: string): void {
    withNamedErrors(() => this.#database.exec(statements));
  }

  backup(path: string, { progress }: { progress: () => number }): Promise<number> {
    return sqlite().backup(this.#database, path, { rate: progress() }).catch(rethrowNamed);
  }

  close(): void {
    if (this.#database.isOpen) this.#database.close();
  }
}
