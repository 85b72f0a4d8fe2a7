/** The part of better-sqlite3 that the store may use: node-sqlite.ts provides the same. */

export interface Statement<Parameters extends unknown[], Row> {
  run(...parameters: Parameters): { changes: number };
  get(...parameters: Parameters): Row | undefined;
  all(...parameters: Parameters): Row[];
  /** Makes each row its first column's value. */
  pluck(): this;
}

export interface Database {
  /** The file's path. */
  readonly name: string;
  readonly inTransaction: boolean;
  prepare<Parameters extends object = unknown[], Row = unknown>(
    query: string,
  ): Statement<Parameters extends unknown[] ? Parameters : [Parameters], Row>;
  exec(statements: string): unknown;
  /** `progress` returns how many pages to copy in the next step. */
  backup(path: string, options: { progress: () => number }): Promise<unknown>;
  close(): unknown;
}

export interface OpenOptions {
  readonly?: boolean;
  /** How long to wait for another process's lock, in milliseconds. */
  timeout?: number;
}
