import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { Edits, ReadOptions } from "../../src-main/api/types.ts";
import { findTypos } from "../../src-main/data/typos.ts";
import { skipOption, skippedAmong } from "../../src-renderer/screens/import/skipping.ts";
import { writeTable } from "../support/cli.ts";
import { openCore } from "../support/core.ts";
import { scratch } from "../support/scratch.ts";

const folder = scratch();
const { core, add, train } = openCore(1);
const QUICK = { method: "linear-svm", model: { cost: 1 }, holdout: 0 };

const edit = (dataset: string, edits: Edits) => core.request("datasets.edit", { dataset, ...edits });
const samplesOf = (id: string) => core.request("datasets.sampleList", { id });
const counts = ({ classes }: { classes: { name: string; count: number }[] }) =>
  Object.fromEntries(classes.map(({ name, count }) => [name, count]));
const inspect = (path: string, options: ReadOptions) => core.request("datasets.inspect", { paths: [path], options });

describe("classes", () => {
  const table = writeTable(join(folder, "three.csv"), { classes: ["T0", "T1", "T2"], gap: 8 });

  test.each([
    [["right=T2", "left=T1"], { left: 30, right: 30 }],
    [["move=T1", "move=T2", "T0"], { T0: 30, move: 60 }],
    [["rest=t0", "..."], { T1: 30, T2: 30, rest: 30 }],
    [["T2=T1", "T1=T2"], { T1: 30, T2: 30 }],
  ])("%j are named alike in the preview and the dataset", async (classes, expected) => {
    expect(counts((await inspect(table, { classes })).summary!)).toEqual(expected);
    expect(counts(await core.request("datasets.get", { id: await add(table, { classes }) }))).toEqual(expected);
  });

  test("labels that hold an equals sign are still chosen by their own names", async () => {
    for (const classes of [
      ["<=50K", ">=50K"],
      ["dose=1", "dose=5"],
    ]) {
      const path = writeTable(join(folder, "signs.csv"), { classes: [...classes, "other"] });
      expect(Object.keys(counts((await inspect(path, { classes })).summary!))).toEqual(classes);
      expect((await core.request("datasets.get", { id: await add(path, { classes }) })).samples).toBe(60);
    }
  });

  test("a wrong or doubly named class is refused, and the preview stays", async () => {
    await expect(add(table, { classes: ["T1=left", "T2=right"] })).rejects.toThrow(/no class "left" and "right"/);
    const { problem, preview } = await inspect(table, { classes: ["a=T1", "b=T1", "T2"] });
    expect(problem).toEqual({ option: "classes", message: expect.stringContaining('named both "a" and "b"') });
    expect(preview.kind).toBe("table");
  });

  test("a model scores the original files, and the dataset's own export, under the new names", async () => {
    const swapped = await edit(await add(table), {
      rename: [
        ["T1", "T2"],
        ["T2", "T1"],
      ],
    });
    const renamed = await edit(swapped.id, {
      keep: ["T1", "T2"],
      rename: [
        ["T1", "was two"],
        ["T2", "was one"],
      ],
    });
    expect((await samplesOf(renamed.id)).slice(0, 2).map(({ label }) => label)).toEqual(["was one", "was two"]);
    const { id } = await train({ dataset: renamed.id, ...QUICK });
    const out = join(folder, "renamed.npz");
    await core.request("export.write", { subject: { kind: "dataset", id: renamed.id }, format: "npz", out });
    for (const path of [table, out]) {
      const { accuracy, truth } = await core.request("models.predict", { model: id, paths: [path] });
      expect([accuracy, truth!.filter((label) => label === "was one").length]).toEqual([1, 30]);
    }
    const tested = await core.request("datasets.import", { paths: [table], like: renamed.id });
    expect(counts(tested)).toEqual({ "was one": 30, "was two": 30 });
  });

  test("merging them all is refused", async () => {
    const rename = ["T0", "T1", "T2"].map((name): [string, string] => [name, "one"]);
    await expect(edit(await add(table), { rename })).rejects.toThrow("merge every class into one");
  });
});

test.each([
  ["malignent", "malignant", true],
  ["bengin", "benign", true],
  ["no-target", "non-targett", true],
  ["yess", "yes", true],
  ["M", "B", false],
  ["s10", "s1", false],
  ["stage 3", "stage 2", false],
  ["-1", "1", false],
  ["abnormal", "healthy", false],
])("is a rare %s a typing mistake for %s? %s", (name, meant, isTypo) => {
  const found = (count: number) =>
    findTypos([
      { name, count },
      { name: meant, count: 40 },
    ]);
  expect(found(2)).toEqual(isTypo ? [{ name, count: 2, meant }] : []);
  expect(found(3)).toEqual([]);
});

describe("samples", () => {
  const table = writeTable(join(folder, "faulty.csv"), { classes: ["healthy", "ill"], rows: 20 });
  const lines = readFileSync(table, "utf8").trim().split("\n");
  // With the header as row 1: rows 22 and 23 repeat row 2, the first of them with the other label.
  const extra = [lines[1].replace("healthy", "ill"), lines[1], '1,2,3,4,5,6,"helathy"'];
  writeFileSync(table, [...lines, ...extra].join("\n"));

  test("the option that is offered for a typing mistake mends it", async () => {
    const { typos } = await inspect(table, { classes: ["sick=ill", "..."] });
    const mended = await inspect(table, { classes: typos!.classes });
    expect([counts(mended.summary!), mended.typos]).toEqual([{ healthy: 12, sick: 11 }, undefined]);
  });

  test("duplicates are named and dropped, and so is their warning", async () => {
    const id = await add(table);
    const [same] = (await core.request("datasets.faults", { id })).duplicates;
    expect(same.map(({ index, kept }) => [index, kept])).toEqual([
      [0, true],
      [20, false],
      [21, false],
    ]);
    const clean = await edit(id, { dropDuplicates: true, rename: [["helathy", "healthy"]] });
    expect(clean).toMatchObject({ samples: 21, warnings: [], edit: { parent: id, excluded: 0 } });
    expect(clean.edit!.changes![0]).toBe(`Dropped 2 duplicates: ${same[1].name} and ${same[2].name}.`);
    expect((await train({ dataset: clean.id, ...QUICK })).cautions.map(({ code }) => code)).not.toContain("edited");
    await expect(edit(clean.id, { dropDuplicates: true })).rejects.toThrow("has no duplicates");
    expect((await core.request("datasets.get", { id })).samples).toBe(23);
  });

  test("corrections are told in every run, and are made again when the files are read again", async () => {
    const id = await add(table);
    const before = await samplesOf(id);
    const first = await edit(id, { exclude: [before[3].name, 22], relabel: [{ index: 2, label: "ill" }] });
    const second = await edit(first.id, { rename: [["ill", "sick"]] });
    const options = { ...second.options, shape: [1, 6] as [number, number] };
    const third = await core.request("datasets.import", { paths: second.sources, options, parent: second.id });
    expect(third).toMatchObject({ shape: [1, 6], edit: { parent: second.id, excluded: 2, relabelled: 1 } });
    const expected = before
      .filter(({ index }) => index !== 3 && index !== 22)
      .map(({ index, name, label }) => [name, index === 2 || label === "ill" ? "sick" : label]);
    expect((await samplesOf(third.id)).map(({ name, label }) => [name, label])).toEqual(expected);
    expect((await train({ dataset: third.id, ...QUICK })).cautions).toContainEqual(
      expect.objectContaining({ code: "edited", message: expect.stringContaining("2 samples") }),
    );
    await expect(edit(id, { exclude: [23] })).rejects.toThrow("index from 0 to 22");
  });
});

test("the files that the window unticks are those that are skipped", async () => {
  const root = join(folder, "sites");
  const rows = { "a/one.csv": 10, "a/two.csv": 20, "b/one.csv": 40, "one.csv": 80 };
  for (const [seed, [name, count]] of Object.entries(rows).entries()) {
    mkdirSync(join(root, name, ".."), { recursive: true });
    writeTable(join(root, name), { rows: count, seed });
  }
  const files = await core.request("datasets.files", { paths: [root] });
  expect(files).toEqual(Object.keys(rows).map((name) => `sites/${name}`));
  const left = async (skip: string[]) => (await inspect(root, { skip })).summary!.samples;
  for (const unticked of [[0], [0, 1], [3], [1, 2, 3]]) {
    const skipped = new Set(unticked.map((at) => files[at]));
    const skip = skipOption(files, skipped);
    expect(skippedAmong(files, skip)).toEqual(skipped);
    expect(await left(skip)).toBe(unticked.reduce((total, at) => total - Object.values(rows)[at], 150));
  }
  expect(await left(["one.csv"])).toBe(20);
  expect(await left([join(root, "b", "one.csv")])).toBe(110);
  await expect(left(["three.csv"])).rejects.toThrow('no file or folder "three.csv"');
});
