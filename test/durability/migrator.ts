/** Stands in for a later release: it has two more migrations, slow enough to be killed in. */
import { openDatabase } from "../../src-main/store/database.ts";
import { MIGRATIONS } from "../../src-main/store/migrations.ts";

export const ROWS = 150_000;
const filled = (table: string) => `
  CREATE TABLE ${table} AS WITH RECURSIVE n(i) AS (VALUES (1) UNION ALL SELECT i + 1 FROM n WHERE i < ${ROWS})
    SELECT i, hex(zeroblob(16)) AS text FROM n;
  ALTER TABLE runs ADD COLUMN ${table} TEXT;`;

export const LATER_TABLES = ["later_one", "later_two"];
export const LATER_MIGRATIONS = [...MIGRATIONS, ...LATER_TABLES.map(filled)];

if (import.meta.main) openDatabase(process.env.HLSMM_WORKSPACE!, LATER_MIGRATIONS).close();
