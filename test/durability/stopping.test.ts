import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { hlsmm, numbersOf, peek, startCli, startServing, until, writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";
import { ACTIVITIES, prepareKills } from "./kills.ts";

describe("killed at a seeded moment", () => {
  let kill: Awaited<ReturnType<typeof prepareKills>>;
  beforeAll(async () => void (kill = await prepareKills(scratch())));

  test.each(ACTIVITIES)("%s leaves a sound workspace with all that had finished", async (activity) => {
    for (const seed of [1, 2]) await expect(kill(activity, seed)).resolves.toMatch(/untouched|done/);
  });
});

describe("a study that is stopped half way", () => {
  const table = writeTable(join(scratch(), "table.csv"), { rows: 100, columns: 6, gap: 0.4 });
  const words = ["study", table, "--methods", "hl-smm", "--repeats", "4", "--threads", "1"];
  const underWay = (workspace: string) => until(() => peek(workspace, "SELECT id FROM runs WHERE tasks_done > 0"), 5);
  let unbroken: unknown;
  beforeAll(async () => void (unbroken = numbersOf(await hlsmm(scratch(), ...words))));

  async function expectResumable(workspace: string, status: string) {
    const [run] = (await hlsmm(workspace, "list")).runs;
    expect(run.status).toBe(status);
    expect(run.tasks.done).toBeGreaterThan(0);
    expect(run.tasks.done).toBeLessThan(20);
    const finished = () => peek(workspace, "SELECT result FROM tasks WHERE key = '0-0-0-0'");
    const first = finished();
    expect(numbersOf(await hlsmm(workspace, "resume", run.id))).toEqual(unbroken);
    // Its record holds its duration, which a second fit would change.
    expect(finished()).toBe(first);
  }

  test("by a kill is interrupted, and resumes to the same numbers", async () => {
    const workspace = scratch();
    const { child, ended } = startCli(workspace, words);
    await underWay(workspace);
    child.kill("SIGKILL");
    await ended;
    await expectResumable(workspace, "interrupted");
  });

  test("by Ctrl-C says how to resume, and leaves no files behind", async () => {
    const workspace = scratch();
    const { child, ended } = startCli(workspace, words);
    const id = await underWay(workspace);
    child.kill("SIGINT");
    expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining(`hlsmm resume ${id}`) });
    expect(readdirSync(join(workspace, "processes"))).toEqual([]);
    await expectResumable(workspace, "interrupted");
  });

  test("by closing the window's host is interrupted", async () => {
    const workspace = scratch();
    const server = await startServing(workspace);
    const { id } = await server.call("datasets.import", { paths: [table] });
    await server.call("runs.start", { settings: { kind: "study", datasets: [id], methods: ["hl-smm"], repeats: 4 } });
    await underWay(workspace);
    expect((await server.stop()).status).toBe(0);
    await expectResumable(workspace, "interrupted");
  });
});
