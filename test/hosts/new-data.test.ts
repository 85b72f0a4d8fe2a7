import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { startCli, writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

it("classifies a folder and not the older dataset of its name, and warns in the JSON too", async () => {
  const [workspace, cwd] = [scratch(), scratch()];
  const run = async (...words: string[]) =>
    JSON.parse((await startCli(workspace, [...words, "--json", "--threads", "1"], [], { cwd }).ended).stdout);
  await run("import", writeTable(join(cwd, "old.csv"), { rows: 30 }), "--name", "batch");
  mkdirSync(join(cwd, "batch"));
  writeTable(join(cwd, "batch", "today.csv"), { rows: 4, seed: 1 });

  const trained = await run("train", "batch", "--method", "shrinkage-lda", "--out", "m.hlsmm");
  expect(trained.warnings).toContainEqual(expect.stringContaining("write ./batch"));
  const { labels, warnings } = await run("predict", "m.hlsmm", "batch");
  expect([labels.length, warnings[0]]).toEqual([4, expect.stringContaining("files in ./batch")]);
});
