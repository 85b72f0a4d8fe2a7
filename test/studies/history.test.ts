import { execFileSync } from "node:child_process";
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { hlsmm, numbersOf, runCli, writeTable } from "../support/cli.ts";
import { openCore } from "../support/core.ts";
import { lacks } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const folder = scratch();
const { core, add, study, train } = openCore();

test("an edited dataset keeps the test samples, and the new run says that it was edited", async () => {
  const dataset = await add(writeTable(join(folder, "edit.csv")));
  const first = await train({ dataset });
  const [{ test }] = (await study({ datasets: [dataset], methods: ["linear-svm"], cv: "holdout" })).results[0].folds;
  const [kept, dropped] = [...Array(90).keys()].filter((index) => !test.includes(index));
  for (const edits of [{ exclude: [test[0]] }, { relabel: [{ index: test[1], label: "a" }] }])
    await expect(core.request("datasets.edit", { run: first.id, ...edits })).rejects.toThrow(
      "Test samples are never edited",
    );

  const label = kept % 2 === 0 ? "b" : "a";
  const edited = await core.request("datasets.edit", {
    run: first.id,
    exclude: [dropped],
    relabel: [{ index: kept, label }],
  });
  const [before, after] = await Promise.all(
    [dataset, edited.id].map(async (id) => (await core.request("datasets.samples", { id, limit: 90 })).samples),
  );
  const facts = ({ name, label, thumbnail }: (typeof before)[number]) => ({ name, label, thumbnail });
  expect(after.filter((sample) => sample.test).map(facts)).toEqual(test.map((index) => facts(before[index])));
  expect(after[0]).toMatchObject({ name: before[kept].name, label });
  expect(after.map(({ name }) => name)).not.toContain(before[dropped].name);

  const second = await train({ dataset: edited.id });
  expect(second.cautions).toContainEqual({
    code: "edited",
    message: expect.stringContaining("test samples were not touched"),
  });
  const { note, settings } = await core.request("runs.compare", { ids: [first.id, second.id] });
  expect(note).toContain("the same test samples");
  expect(settings).toContainEqual({ label: "Data edited", values: ["no", "yes"], differs: true });
});

test("names and notes stay text in the history, and a deleted run can be restored", async () => {
  const dataset = await add(writeTable(join(folder, "names.csv"), { seed: 1 }));
  const name = `50%_'); DROP TABLE runs; --\n<b>`;
  const { id } = await train({ dataset, name });
  const found = async (query: object) => (await core.request("runs.list", query)).runs.map((run) => run.name);
  await train({ dataset, name: "50 percent" });
  expect(await found({ search: "50%_" })).toEqual([name]);
  await core.request("runs.update", { id, starred: true, note: "second try" });
  expect(await found({ starred: true, search: "SECOND" })).toEqual([name]);
  await core.request("runs.delete", { id });
  expect(await found({ dataset })).toEqual(["50 percent"]);
  await core.request("runs.restore", { id });
  expect(await found({ dataset, ascending: true })).toEqual([name, "50 percent"]);
});

test("a colleague repeats a study from its settings file, or opens its archive", async () => {
  const [mine, theirs] = [scratch(), scratch()];
  const table = writeTable(join(mine, "data.csv"), { gap: 0.7 });
  const run = await hlsmm(
    mine,
    "study",
    table,
    "--shape",
    "3x2",
    "--methods",
    "hl-smm,linear-svm",
    "--folds",
    "2",
    "--seed",
    "4",
  );
  const [settings, archive] = [join(theirs, "study.json"), join(theirs, "study.hlsmm-run")];
  await hlsmm(mine, "export", run.id, "--format", "settings", "--out", settings);
  await hlsmm(mine, "export", run.id, "--format", "archive", "--out", archive);
  copyFileSync(table, join(theirs, "data.csv"));
  rmSync(table);
  expect(numbersOf(await hlsmm(scratch(), "study", settings))).toEqual(numbersOf(run));
  writeTable(join(theirs, "data.csv"), { seed: 9 });
  expect((await runCli(scratch(), "study", settings)).stderr).toContain("holds other samples");

  const opened = scratch();
  expect(await hlsmm(opened, "import", archive)).toMatchObject({ id: run.id, results: run.results });
  expect(numbersOf(await hlsmm(opened, "rerun", run.id))).toEqual(numbersOf(run));
  writeFileSync(archive, readFileSync(archive).fill(0, 2000, 2010));
  expect(await runCli(scratch(), "import", archive)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("study.hlsmm-run"),
  });
});

test.skipIf(lacks("posix"))("the command that a run shows repeats it, whatever its dataset is called", async () => {
  const workspace = scratch();
  const name = `it's $(touch harm) "x"`;
  await hlsmm(workspace, "import", writeTable(join(folder, "command.csv")), "--name", name);
  const run = await hlsmm(
    workspace,
    "study",
    name,
    "--methods",
    "hl-smm",
    "--folds",
    "2",
    "--sweep",
    "rank=1,2",
    "--noise",
    "outlier:0.1",
  );
  const words = execFileSync("sh", ["-c", `printf '%s\\n' ${run.command}`], { cwd: folder, encoding: "utf8" })
    .trim()
    .split("\n");
  expect(numbersOf(await hlsmm(workspace, ...words.slice(1)))).toEqual(numbersOf(run));
});

test("the list gives each accuracy beside what guessing the commonest class scores", async () => {
  const dataset = await add(writeTable(join(folder, "uneven.csv"), { rows: 100, classes: ["a", "a", "a", "a", "b"] }));
  const ids = [(await train({ dataset })).id, (await study({ datasets: [dataset], methods: ["linear-svm"] })).id];
  const { runs } = await core.request("runs.list", {});
  expect(ids.map((id) => runs.find((run) => run.id === id)?.chance)).toEqual([0.8, 0.8]);
});
