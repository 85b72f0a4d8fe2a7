import { appendFileSync, cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { openDatabase } from "../../src-main/store/database.ts";
import { MIGRATIONS } from "../../src-main/store/migrations.ts";
import { hlsmm, peek, runCli, writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const table = writeTable(join(scratch(), "table.csv"));
const original = join(scratch(), "workspace");
let run: { id: string; model: string; data: { hash: string }[] };
beforeAll(async () => {
  run = await hlsmm(original, "train", table);
  await hlsmm(original, "train", writeTable(join(scratch(), "other.csv"), { seed: 1 }));
});

function copy() {
  const workspace = scratch();
  cpSync(original, workspace, { recursive: true });
  return { workspace, samples: join(workspace, "samples", `${run.data[0].hash}.f32`) };
}

test.each([
  ["missing", (path: string) => rmSync(path)],
  ["altered", (path: string) => writeFileSync(path, readFileSync(path).fill(7, 100, 101))],
  ["altered", (path: string) => appendFileSync(path, "more")],
])("check finds a sample file that is %s, and importing again mends it", async (state, damage) => {
  const { workspace, samples } = copy();
  damage(samples);
  const { status, stdout } = await runCli(workspace, "check", "--json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout).problems).toEqual([
    { message: expect.stringContaining(state), datasets: ["table"], runs: [run.id] },
  ]);
  expect((await runCli(workspace, "rerun", run.id)).stderr).toContain(`"table" is ${state}`);
  await hlsmm(workspace, "import", table);
  expect((await hlsmm(workspace, "check")).ok).toBe(true);
});

test("a study goes on with its other datasets where one has lost its samples", async () => {
  const { workspace, samples } = copy();
  rmSync(samples);
  const { results } = await hlsmm(workspace, "study", "table", "other", "--methods", "linear-svm", "--folds", "2");
  expect(results).toMatchObject([
    { accuracy: null, failures: Array(2).fill({ message: expect.stringContaining("is missing") }) },
    { folds: { length: 2 }, failures: [] },
  ]);
});

test("a damaged database is named, and not replaced", async () => {
  const workspace = scratch();
  const text = "This is no database. ".repeat(100);
  writeFileSync(join(workspace, "workspace.sqlite"), text);
  expect((await runCli(workspace, "list")).stderr).toContain("its database is damaged. Restore a backup");
  expect(readFileSync(join(workspace, "workspace.sqlite"), "utf8")).toBe(text);
});

test("a migration first saves a copy, and one that fails changes nothing", async () => {
  const { workspace } = copy();
  const broken = [...MIGRATIONS, "DELETE FROM runs; SELECT * FROM nowhere;"];
  expect(() => openDatabase(workspace, broken)).toThrow("nowhere");
  expect((await hlsmm(workspace, "list")).runs).toHaveLength(2);

  openDatabase(workspace, [...MIGRATIONS, "DELETE FROM runs"]).close();
  expect(peek(workspace, "SELECT count(*) FROM runs")).toBe(0);
  const saved = readdirSync(join(workspace, "backups")).sort().at(-1)!;
  cpSync(join(workspace, "backups", saved), join(workspace, "workspace.sqlite"));
  expect((await hlsmm(workspace, "list")).runs).toHaveLength(2);
});

test("a workspace from a newer version is refused untouched", async () => {
  const { workspace } = copy();
  openDatabase(workspace, [...MIGRATIONS, "CREATE TABLE later (x)"]).close();
  const state = () => [readdirSync(workspace, { recursive: true }), readFileSync(join(workspace, "workspace.sqlite"))];
  const before = state();
  expect(await runCli(workspace, "train", table)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("written by a newer"),
  });
  expect(state()).toEqual(before);
});

test("deleting a dataset asks first, and leaves its runs and models", async () => {
  const { workspace } = copy();
  expect(await runCli(workspace, "delete", "table")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(run.id),
  });
  await hlsmm(workspace, "delete", "table", "--force");
  expect(readdirSync(join(workspace, "samples"))).toHaveLength(1);
  expect(await hlsmm(workspace, "show", run.id)).toEqual(run);
  expect((await hlsmm(workspace, "predict", run.model, table)).labels).toHaveLength(90);
  await hlsmm(workspace, "export", run.id, "--format", "html", "--out", join(scratch(), "report.html"));
  expect((await runCli(workspace, "rerun", run.id)).stderr).toContain('"table" was deleted');
});

test("a backup is never written over other files", async () => {
  const { workspace } = copy();
  expect(await runCli(original, "backup", workspace)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("not empty"),
  });
  expect((await hlsmm(workspace, "check")).ok).toBe(true);
});

test.skipIf(process.platform === "win32")(
  "only its owner can read a new workspace, even in an open folder",
  async () => {
    const open = scratch();
    await hlsmm(open, "import", table);
    openDatabase(open, [...MIGRATIONS, "CREATE TABLE later (x)"]).close();
    const paths = [original, ...readdirSync(open).map((name) => join(open, name))];
    expect(paths.filter((path) => statSync(path).mode & 0o077)).toEqual([]);
  },
);
