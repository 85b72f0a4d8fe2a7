import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { Pool } from "../../src-main/base/pool.ts";
import { hlsmm, numbersOf, startCli, writeTable } from "../support/cli.ts";
import { ROOT } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

function poolOf(size: number) {
  const entry = join(scratch(), "worker.mjs");
  writeFileSync(
    entry,
    `import { serve } from "${pathToFileURL(join(ROOT, "native-workers/thread/serve.ts"))}";
     serve({ double: (x) => 2 * x, die: () => process.exit(3), spin: (_, report) => { report("started"); for (;;); } });`,
  );
  type Jobs = Record<"double" | "die" | "spin", (input: number, report: (update: string) => void) => number>;
  const pool = new Pool<Jobs>(entry, size);
  onTestFinished(() => pool.close());
  return pool;
}

test("a thread that dies fails its own job only", async () => {
  const pool = poolOf(1);
  const outcomes = await Promise.allSettled([pool.run("double", 1), pool.run("die", 0), pool.run("double", 3)]);
  expect(outcomes).toMatchObject([
    { value: 2 },
    { reason: { message: expect.stringContaining("exit status 3") } },
    { value: 6 },
  ]);
});

test("cancelling stops a job that never yields, and those queued with it", async () => {
  const pool = poolOf(1);
  const controller = new AbortController();
  const options = { signal: controller.signal, onUpdate: () => controller.abort() };
  const outcomes = await Promise.allSettled([
    pool.run("spin", 0, options),
    pool.run("double", 1, options),
    pool.run("double", 2),
  ]);
  expect(outcomes).toMatchObject([
    { reason: { reason: "cancelled" } },
    { reason: { reason: "cancelled" } },
    { value: 4 },
  ]);
});

test("in a real study, a worker that dies or runs out of memory fails one task, and resume makes up for it", async () => {
  const [workspace, folder] = [scratch(), scratch()];
  const words = ["study", writeTable(join(folder, "table.csv")), "--methods", "linear-svm,rbf-svm", "--threads", "1"];
  words.push("--cost", "1");
  // Loaded into every thread before the product's own code.
  const faults = join(folder, "faults.cjs");
  writeFileSync(
    faults,
    `const { on } = MessagePort.prototype;
     MessagePort.prototype.on = function (event, listener) {
       return on.call(this, event, (message) => {
         if (message?.name !== "evaluate" || !message.input.test.includes(0)) return listener(message);
         if (message.input.method === "linear-svm") process.exit(9);
         for (const hoard = []; ; ) hoard.push(new Array(1e4).fill(0.5));
       });
     };`,
  );
  const env = { NODE_OPTIONS: `--require=${JSON.stringify(faults)} --max-old-space-size=200` };
  const { status, stdout, stderr } = await startCli(workspace, [...words, "--json"], [], { env }).ended;
  expect(status, stderr).toBe(0);
  const study = JSON.parse(stdout);
  expect(study.tasks).toEqual({ done: 8, failed: 2, total: 10 });
  expect(study.results).toMatchObject([
    { folds: { length: 4 }, failures: [{ message: expect.stringContaining("exit status 9") }] },
    { folds: { length: 4 }, failures: [{ message: expect.stringContaining("memory limit") }] },
  ]);
  expect(study.comparisons).toEqual([]);
  expect(stderr).toContain("2 tasks failed and count in no score");
  expect(numbersOf(await hlsmm(workspace, "resume", study.id))).toEqual(numbersOf(await hlsmm(workspace, ...words)));
});
