import Sqlite from "better-sqlite3";
import { codeOf } from "../base/storage-errors.ts";
import { NodeDatabase } from "./node-sqlite.ts";
import type { Database, OpenOptions } from "./sqlite-types.ts";

let bindingLoads = true;

/** better-sqlite3's binding needs glibc 2.34. On an older Linux, such as RHEL 8, Node's own SQLite stands in. */
export function openSqlite(path: string, options: OpenOptions = {}): Database {
  try {
    if (bindingLoads) return new Sqlite(path, options) as Database;
  } catch (error) {
    if (codeOf(error) !== "ERR_DLOPEN_FAILED") throw error;
    bindingLoads = false;
  }
  return new NodeDatabase(path, options);
}
