import { join } from "node:path";
import { expect, test } from "vitest";
import { hlsmm, peek, runCli, startCli, startServing, until, writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

const table = writeTable(join(scratch(), "table.csv"), { rows: 100, columns: 6, gap: 0.4 });
const LONG_STUDY = ["study", table, "--methods", "hl-smm", "--repeats", "5000", "--threads", "1"];

test("several commands can create one workspace at the same moment", async () => {
  const workspace = join(scratch(), "new");
  const runs = await Promise.all(["1", "2", "3"].map((seed) => hlsmm(workspace, "train", table, "--seed", seed)));
  const listed = await hlsmm(workspace, "list");
  expect(listed.datasets).toHaveLength(1);
  expect(listed.runs).toEqual(
    expect.arrayContaining(runs.map(({ id }) => expect.objectContaining({ id, status: "done" }))),
  );
});

test("the window and a batch job work side by side", async () => {
  const workspace = scratch();
  const batch = startCli(workspace, LONG_STUDY);
  const id = String(await until(() => peek(workspace, "SELECT id FROM runs WHERE tasks_done > 0")));
  const window = await startServing(workspace);
  try {
    const status = async () => (await window.call("runs.list", { kind: "study" })).runs[0].status;
    expect(await status()).toBe("running");
    const own = await window.call("runs.start", { settings: { kind: "train", dataset: "table" } });
    expect((await window.call("runs.wait", { id: own.id })).status).toBe("done");
    expect((await hlsmm(workspace, "list")).runs).toMatchObject([
      { id: own.id, status: "done" },
      { id, status: "running" },
    ]);
    await expect(window.call("runs.resume", { id })).rejects.toThrow("still going");
    expect((await runCli(workspace, "delete", "table", "--force")).stderr).toContain(`in use by the run ${id}`);

    const copy = join(scratch(), "copy");
    await hlsmm(workspace, "backup", copy);
    expect(await hlsmm(copy, "check")).toEqual({ ok: true, problems: [] });
    const copied = (await hlsmm(copy, "list")).runs;
    expect(copied).toMatchObject([{ status: "done" }, { id, status: "interrupted" }]);
    expect(peek(copy, "SELECT count(*) FROM tasks")).toBe(copied[1].tasks.done);
    expect((await hlsmm(copy, "predict", own.id, table)).labels).toHaveLength(100);

    await window.call("runs.cancel", { id });
    expect((await batch.ended).status).toBe(1);
    expect(await status()).toBe("cancelled");
  } finally {
    batch.child.kill("SIGKILL");
    await window.stop();
  }
});

test("an open window is told of another process's run, and of its death", async () => {
  const workspace = scratch();
  const window = await startServing(workspace);
  const batch = startCli(workspace, LONG_STUDY);
  try {
    const events = (await fetch(`${window.url}events`)).body!.pipeThrough(new TextDecoderStream());
    for await (const text of events) if (text.includes('"what":"runs"')) break;
    await until(async () => (await window.call("runs.list")).runs[0]?.status === "running");
    batch.child.kill("SIGKILL");
    await batch.ended;
    expect((await window.call("runs.list")).runs[0].status).toBe("interrupted");
  } finally {
    batch.child.kill("SIGKILL");
    await window.stop();
  }
});
