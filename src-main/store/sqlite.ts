import Sqlite from "better-sqlite3";
import { codeOf } from "../base/storage-errors.ts";
import { NodeDatabase } from "./node-sqlite.ts";
import type { Database, OpenOptions } from "./sqlite-types.ts";

let bindingLoads = true;

/** better-sqlite3's binding needs x64 or arm64, and glibc 2.34. Elsewhere, as on RHEL 8, Node's own SQLite stands in. */
export function openSqlite(path: string, options: OpenOptions = {}): Database {
  try {
    if (bindingLoads) return new Sqlite(path, options) as Database;
  } catch (error) {
    if (!/^(ERR_DLOPEN_FAILED|MODULE_NOT_FOUND)$/.test(codeOf(error))) throw error;
    bindingLoads = false;
  }
  return new NodeDatabase(path, options);
}
