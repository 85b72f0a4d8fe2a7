import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { writing } from "../../src-main/store/database.ts";
import { NodeDatabase } from "../../src-main/store/node-sqlite.ts";
import type { OpenOptions } from "../../src-main/store/sqlite-types.ts";
import { openSqlite } from "../../src-main/store/sqlite.ts";
import { scratch } from "../support/scratch.ts";

describe.each([
  ["better-sqlite3", openSqlite],
  ["Node's SQLite", (path: string, options: OpenOptions) => new NodeDatabase(path, options)],
])("%s", (_, driver) => {
  function open(path = join(scratch(), "test.sqlite")) {
    const database = driver(path, { timeout: 0 });
    onTestFinished(() => void database.close());
    return database;
  }
  const withCode = (code: string) => expect.objectContaining({ code });

  test("gives back what was stored, and copies it", async () => {
    const database = open();
    database.exec("CREATE TABLE t (n INTEGER, text TEXT, bytes BLOB)");
    const row = { n: 3, text: "Zoë", bytes: Buffer.from([1, 2]) };
    expect(database.prepare("INSERT INTO t VALUES (@n, @text, @bytes)").run({ ...row, unused: 1 }).changes).toBe(1);
    const copy = join(scratch(), "copy");
    await database.backup(copy, { progress: () => 100 });
    expect(open(copy).prepare("SELECT n, text, hex(bytes) AS hex FROM t").all()).toStrictEqual([
      { n: 3, text: "Zoë", hex: "0102" },
    ]);
    const text = database.prepare("SELECT text FROM t WHERE n = ?").pluck();
    expect([text.get(3), text.get(4)]).toEqual(["Zoë", undefined]);
  });

  test("undoes a transaction that fails, and no more", () => {
    const database = open();
    const add = (n: number) => database.exec(`INSERT INTO t VALUES (${n})`);
    const fail = (n: number) => () => writing(database, () => [add(n), database.exec("nonsense")]);
    database.exec("CREATE TABLE t (n)");
    writing(database, () => [add(1), expect(fail(2)).toThrow("nonsense"), add(3)]);
    expect(fail(4)).toThrow("nonsense");
    expect(database.prepare("SELECT n FROM t").pluck().all()).toEqual([1, 3]);
  });

  test("names a lock, a full disk and a damaged file by their codes", () => {
    const database = open();
    writing(database, () => expect(() => open(database.name).exec("BEGIN IMMEDIATE")).toThrow(withCode("SQLITE_BUSY")));
    database.exec("CREATE TABLE t (n); PRAGMA max_page_count = 3");
    const fill = () => database.prepare("INSERT INTO t VALUES (?)").run(Buffer.alloc(1e5));
    expect(() => writing(database, fill)).toThrow(withCode("SQLITE_FULL"));
    const junk = join(scratch(), "junk");
    writeFileSync(junk, readFileSync(database.name).reverse());
    expect(() => open(junk).prepare("SELECT * FROM t")).toThrow(withCode("SQLITE_NOTADB"));
  });
});
