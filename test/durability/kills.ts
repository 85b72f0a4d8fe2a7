/** Kills the built command at a seeded moment of its work, and checks what it leaves. `npm run kills` does it 300 times. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "../../native-workers/base/random.ts";
import { checkWorkspace } from "../../src-main/store/check.ts";
import { openDatabase } from "../../src-main/store/database.ts";
import { MIGRATIONS } from "../../src-main/store/migrations.ts";
import { verifySamples } from "../../src-main/store/sample-files.ts";
import { Workspace } from "../../src-main/store/workspace.ts";
import { HLSMM, hlsmm, numbersOf, peek, until, writeTable } from "../support/cli.ts";
import { LATER_MIGRATIONS, LATER_TABLES, ROWS } from "./migrator.ts";

export const ACTIVITIES = ["import", "train", "study", "export", "migration"] as const;
export type Activity = (typeof ACTIVITIES)[number];
export type Ending = "untouched" | "partly done" | "done";

const OLD_EXPORT = "an earlier export";

/** Runs a program on the workspace, and kills it that long after it has opened it. */
async function runFor(workspace: string, words: string[], milliseconds: number) {
  const child = spawn(process.execPath, words, { env: { ...process.env, HLSMM_WORKSPACE: workspace } });
  let stdout = "";
  child.stdout.on("data", (text) => (stdout += text));
  const ended = once(child, "close");
  await until(() => child.exitCode !== null || existsSync(join(workspace, "workspace.sqlite-wal")), 1);
  const start = performance.now();
  let tasksSeen = 0;
  if (Number.isFinite(milliseconds)) {
    await sleep(milliseconds);
    if (words.includes("study")) tasksSeen = Number(peek(workspace, "SELECT count(*) FROM tasks"));
    child.kill("SIGKILL");
  }
  const [status, signal] = await ended;
  assert.ok(status === 0 || signal === "SIGKILL", `${words.join(" ")} failed by itself.`);
  return { stdout, tasksSeen, milliseconds: performance.now() - start };
}

async function assertSound(folder: string) {
  const workspace = new Workspace(folder);
  const report = await checkWorkspace(workspace, async (path, hash) => verifySamples(path, hash));
  workspace.close();
  assert.deepEqual(report, { ok: true, problems: [] });
}

function afterMigration(workspace: string): Ending {
  assert.equal(peek(workspace, "PRAGMA integrity_check"), "ok");
  const applied = Number(peek(workspace, "PRAGMA user_version")) - MIGRATIONS.length;
  assert.equal(peek(workspace, "SELECT count(*) FROM sqlite_schema WHERE name LIKE 'later%'"), applied);
  if (applied > 0) assert.ok(readdirSync(join(workspace, "backups")).some((name) => name.endsWith(".sqlite")));
  openDatabase(workspace, LATER_MIGRATIONS).close();
  for (const table of LATER_TABLES) assert.equal(peek(workspace, `SELECT count(*) FROM ${table}`), ROWS);
  assert.equal(peek(workspace, "SELECT count(*) FROM runs JOIN models ON run = runs.id WHERE status = 'done'"), 1);
  return (["untouched", "partly done", "done"] as const)[applied];
}

/** Fills `folder` with a workspace that holds finished work, and returns a function that does one kill on a copy of it. */
export async function prepareKills(folder: string) {
  const [template, workspace, out] = ["template", "workspace", "out.npz"].map((name) => join(folder, name));
  await hlsmm(template, "import", writeTable(join(folder, "wide.csv"), { rows: 2000, columns: 400 }));
  await hlsmm(template, "train", writeTable(join(folder, "small.csv"), { rows: 150, columns: 12, gap: 0.4 }));
  const before = await hlsmm(template, "list");
  const commands: Record<Activity, string[]> = {
    import: [HLSMM, "import", writeTable(join(folder, "new.csv"), { rows: 3000, columns: 60, seed: 1 }), "--json"],
    train: [HLSMM, "train", "small", "--seed", "1", "--json"],
    study: [HLSMM, "study", "small", "--methods", "hl-smm,linear-svm", "--folds", "4", "--rank", "1", "--json"],
    export: [HLSMM, "export", "wide", "--format", "npz", "--out", out],
    migration: [join(import.meta.dirname, "migrator.ts")],
  };
  const attempt = (activity: Activity, milliseconds: number) => {
    rmSync(workspace, { recursive: true, force: true });
    cpSync(template, workspace, { recursive: true });
    writeFileSync(out, OLD_EXPORT);
    return runFor(workspace, commands[activity], milliseconds);
  };
  const unbroken = new Map<Activity, { stdout: string; milliseconds: number; exported: Buffer }>();

  return async (activity: Activity, seed: number): Promise<Ending> => {
    if (!unbroken.has(activity))
      unbroken.set(activity, { ...(await attempt(activity, Infinity)), exported: readFileSync(out) });
    const whole = unbroken.get(activity)!;
    const { tasksSeen } = await attempt(activity, whole.milliseconds * new Random(seed, activity).uniform());
    if (activity === "migration") return afterMigration(workspace);

    const after = await hlsmm(workspace, "list");
    await assertSound(workspace);
    for (const kind of ["datasets", "runs", "models"])
      assert.deepEqual(after[kind].slice(-before[kind].length), before[kind]);
    if (activity === "export") {
      if (readFileSync(out, "utf8") === OLD_EXPORT) return "untouched";
      assert.ok(readFileSync(out).equals(whole.exported), "The export is neither the old file nor the new one.");
      return "done";
    }
    const expected = JSON.parse(whole.stdout);
    if (activity === "import") {
      if (after.datasets.length === before.datasets.length) return "untouched";
      assert.deepEqual([after.datasets[0].hash, after.datasets[0].samples], [expected.hash, expected.samples]);
      return "done";
    }
    if (after.runs.length === before.runs.length) return "untouched";
    const [run] = after.runs;
    assert.match(run.status, /^(interrupted|done)$/);
    assert.ok(run.tasks.done >= tasksSeen, "A finished task was lost.");
    assert.equal(after.models.length - before.models.length, Number(activity === "train" && run.status === "done"));
    assert.deepEqual(numbersOf(await hlsmm(workspace, "resume", run.id)), numbersOf(expected));
    return run.status === "done" ? "done" : "partly done";
  };
}
