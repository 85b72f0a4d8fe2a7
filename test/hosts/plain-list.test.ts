import { join } from "node:path";
import { expect, test } from "vitest";
import { glance } from "../../src-main/api/glance.ts";
import { Workspace } from "../../src-main/store/workspace.ts";
import { hlsmm, runCli, writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

test("a plain list is what the core gives, and is left to the core where a run may have died", async () => {
  const folder = scratch();
  const { id } = await hlsmm(folder, "train", writeTable(join(scratch(), "t.csv")), "--name", "a\x1b[2J");
  expect(glance(folder)?.runs).toHaveLength(1);
  for (const json of [[], ["--json"]]) {
    const throughCore = await runCli(folder, "list", "--sort", "created", ...json);
    expect(await runCli(scratch(), "--workspace", folder, "list", ...json)).toEqual(throughCore);
  }
  const workspace = new Workspace(folder);
  workspace.runs.claim(id, "a process that is gone");
  workspace.close();
  expect((await hlsmm(folder, "list")).runs[0].status).toBe("interrupted");
});
