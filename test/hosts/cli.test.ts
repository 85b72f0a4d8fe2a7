import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hlsmm, numbersOf, runCli, startCli, writeTable } from "../support/cli.ts";
import { makeNpz, tensor } from "../support/make-arrays.ts";
import { DATA, lacks } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const folder = scratch();
const table = writeTable(join(folder, "table.csv"), { gap: 3 });
function file(name: string, content: string | Uint8Array) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

test("the main job: import, train, predict in another workspace, list, show and delete", async () => {
  const [workspace, elsewhere] = [scratch(), join(scratch(), "unused")];
  const [model, out] = [join(folder, "model.hlsmm"), join(folder, "labels.csv")];
  const dataset = await hlsmm(workspace, "import", table, "--name", "parts", "--shape", "2x3");
  expect(dataset).toMatchObject({ name: "parts", samples: 90, shape: [2, 3], classes: { a: 45, b: 45 }, warnings: [] });

  const run = await hlsmm(workspace, "train", "parts", "--out", model);
  const [[aRight, aWrong], [bWrong, bRight]] = run.test.confusion;
  expect([aRight + aWrong, bWrong + bRight]).toEqual([14, 14]);
  expect(run.test.accuracy).toBe((aRight + bRight) / 28);
  expect(run.test.accuracy).toBeGreaterThan(0.9);

  const fresh = writeTable(join(folder, "fresh.csv"), { rows: 20, gap: 6, seed: 5 });
  const { labels, scores } = await hlsmm(elsewhere, "predict", model, fresh, "--out", out);
  expect(labels.join("")).toBe("ab".repeat(10));
  expect(scores.map((score: number) => (score > 0 ? "b" : "a"))).toEqual(labels);
  expect(readFileSync(out, "utf8").trim().split("\n")).toHaveLength(21);
  expect(existsSync(elsewhere)).toBe(false);

  expect(await hlsmm(workspace, "show", run.id)).toEqual(run);
  expect((await runCli(workspace, "show", run.id)).stdout).toContain("The classes can be told apart.");
  expect(numbersOf(await hlsmm(workspace, "rerun", run.id))).toEqual(numbersOf(run));
  await hlsmm(workspace, "delete", run.id);
  expect(await hlsmm(workspace, "list")).toMatchObject({
    datasets: [{ id: dataset.id }],
    runs: { length: 1 },
    models: { length: 2 },
  });
});

test("--holdout 0 scores nothing, and --test scores on other files", async () => {
  const workspace = scratch();
  expect(await hlsmm(workspace, "train", table, "--holdout", "0")).toMatchObject({ trainSamples: 90, test: null });
  const other = writeTable(join(folder, "test.csv"), { rows: 30, gap: 6, seed: 2, classes: ["b", "a"] });
  const { trainSamples, test } = await hlsmm(workspace, "train", table, "--test", other);
  expect([trainSamples, test.confusion.flat()]).toEqual([90, [0, 15, 15, 0]]);
});

test("--test takes every path after it, a file's own test part, and tells of samples that were trained on", async () => {
  const workspace = scratch();
  const parts = [3, 4].map((seed) => writeTable(join(folder, `part${seed}.csv`), { rows: 20, seed }));
  expect(await hlsmm(workspace, "train", table, "--test", ...parts)).toMatchObject({
    trainSamples: 90,
    test: { samples: 40 },
  });
  const copied = file("copied.csv", readFileSync(table, "utf8").split("\n").slice(0, 41).join("\n"));
  expect((await hlsmm(workspace, "train", table, "--test", copied)).warnings.join()).toContain("40 test samples");

  const [whole, split] = [join(folder, "whole.npz"), join(folder, "split.npz")];
  const arrays = (count: number) => [
    tensor([count, 2, 3], (at, row, column) => Math.sin(at * at + 3 * row + column + count)),
    tensor([count], (at) => at % 2),
  ];
  const [[A, labels], [X_train, y_train], [X_test, y_test]] = [40, 30, 12].map(arrays);
  writeFileSync(whole, makeNpz({ A, labels }));
  writeFileSync(split, makeNpz({ X_train, y_train, X_test, y_test }));
  expect((await hlsmm(workspace, "train", whole, "--x", "A", "--y", "labels", "--test", split)).test.samples).toBe(12);
});

test("a folder that has grown is read again, though a dataset has its name", async () => {
  const [workspace, cwd] = [scratch(), scratch()];
  mkdirSync(join(cwd, "parts"));
  const train = async (...flags: string[]) =>
    startCli(workspace, ["train", "parts", "--holdout", "0", "--json", ...flags], [], { cwd }).ended;
  for (const seed of [1, 2, 3]) {
    writeTable(join(cwd, "parts", `day${seed}.csv`), { seed });
    if (seed > 1) expect(JSON.parse((await train()).stdout).trainSamples).toBe(90 * seed);
  }
});

test("a run that is named like its dataset is exported by that name", async () => {
  const workspace = scratch();
  await hlsmm(workspace, "train", table, "--name", "table");
  await hlsmm(workspace, "export", "table", "--format", "hlsmm", "--out", join(folder, "named.hlsmm"));
  expect((await hlsmm(workspace, "predict", join(folder, "named.hlsmm"), table)).labels).toHaveLength(90);
  expect((await hlsmm(workspace, "rerun", "table", "--seed", "5")).settings.seed).toBe(5);
});

describe("bad input gets exit status 2 and its cause, and leaves nothing behind", () => {
  const workspace = scratch();
  mkdirSync(join(folder, "nothing"));
  test.each<[string[], RegExp]>([
    [["train", join(folder, "missing.csv")], /no file or dataset ".*missing.csv"/],
    [["train", file("empty.csv", "")], /empty.csv.* empty/],
    [["import", join(folder, "nothing")], /nothing/],
    [["train", file("cut.csv", readFileSync(table, "utf8").slice(0, -20))], /cut.csv, row 91.*cut off/],
    [["train", file("text.npz", "1,2,3\n")], /text.npz/],
    [["train", writeTable(join(folder, "one.csv"), { classes: ["a"] }), "--label", "label"], /one.csv.*one class/],
    [["train", table, "--shape", "2x2"], /2 × 2/],
    [["train", table, "--label", "kind"], /"kind"/],
    [["train", table, "--rank", "0"], /above 0.*--rank/],
    [["train", table, "--beta", "much"], /--beta.*Give a number/],
    [["train", table, "--holdout", "1"], /at most 0.95/],
    [["train", table, "--method", "forest"], /no method "forest".*hl-smm/],
    [["study", table, "--noise", "label-flip:20"], /For 20%, give 0.2/],
    [["study", table, "--noise", "pink:1"], /one of gaussian/],
    [["study", table, "--methods", "rbf-svm", "--sweep", "rank=1,2"], /none of the methods takes it/],
    [["predict", file("text.hlsmm", "text"), table], /text.hlsmm is damaged/],
    [["train", table, "--out", join(folder, "nowhere", "m.hlsmm")], /its folder does not exist/],
    [["predict", "m.hlsmm", table, "--out", table], /this command reads that file/],
    [["show", "r-0"], /no dataset, run or model "r-0"/],
    [["trian"], /trian/],
  ])("%j", async (words, cause) => {
    const { status, stdout, stderr } = await runCli(workspace, ...words);
    expect(stderr).toMatch(cause);
    expect(stderr).not.toMatch(/\n\s+at /);
    expect([status, stdout]).toEqual([2, ""]);
  });

  test("and the workspace is still empty", async () => {
    expect(await hlsmm(workspace, "list")).toEqual({ datasets: [], runs: [], models: [] });
  });
});

test("a study past the limit of tasks is refused before it is planned", async () => {
  const { status, stderr } = await runCli(scratch(), "study", table, "--repeats", "1000000000");
  expect([status, stderr]).toEqual([2, expect.stringContaining("the limit is 200,000 tasks in a study")]);
});

describe.skipIf(lacks("shared"))("on real files", () => {
  test.each([
    ["wdbc", { B: 357, M: 212 }],
    ["ionosphere", { b: 126, g: 225 }],
    ["spambase", { 0: 2788, 1: 1813 }],
  ])("the label of %s is found", async (name, classes) => {
    expect((await hlsmm(scratch(), "import", join(DATA, "tables", `${name}.data`))).classes).toEqual(classes);
  });

  test.each(["newton", "pam"])("%s reaches the reference objective on wdbc", async (solver) => {
    const flags =
      "--label 2 --ignore 1 --shape 3x10 --scale entry --class-weight none --rank 2 --beta 0.1 --sigma 0.01 --holdout 0";
    const run = await hlsmm(
      scratch(),
      "train",
      join(DATA, "tables/wdbc.data"),
      ...flags.split(" "),
      "--solver",
      solver,
    );
    expect(Math.abs(run.objective / 0.75438 - 1)).toBeLessThan(0.01);
  });
});
