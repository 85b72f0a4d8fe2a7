import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { windowsWord } from "../../src-main/base/words.ts";
import { parseNoise, parseSweep, parseWords } from "../../src-main/hosts/cli/flags.ts";
import { expandWildcards } from "../../src-main/hosts/cli/windows-shells.ts";
import { hlsmm, runCli, writeTable } from "../support/cli.ts";
import { scratch } from "../support/scratch.ts";

test("lists of numbers and ids mean the same with PowerShell's spaces as with commas", () => {
  expect(parseWords("hl-smm linear-svm")).toEqual(["hl-smm", "linear-svm"]);
  expect(parseNoise("gaussian:0 0.1 label-flip: 0.2")).toEqual(parseNoise("gaussian:0,0.1,label-flip:0.2"));
  expect(parseSweep("rank=1 2 beta=0.1, 1")).toEqual([
    { name: "rank", values: [1, 2] },
    { name: "beta", values: [0.1, 1] },
  ]);
});

test("a name with a space is that name where the data have it, and a list where they do not", async () => {
  const workspace = scratch();
  const table = writeTable(join(workspace, "t.csv"), { classes: ["a", "b", "c", "a b"] });
  writeFileSync(table, readFileSync(table, "utf8").replace("x5", "x0 x1"));
  const both = await hlsmm(workspace, "import", table, "--classes", "b c", "--ignore", "x2 x3");
  expect([Object.keys(both.classes), both.options.ignore]).toEqual([
    ["b", "c"],
    ["x2", "x3"],
  ]);
  const named = await hlsmm(workspace, "import", table, "--classes", "a b,c", "--ignore", "x0 x1");
  expect([Object.keys(named.classes), named.options.ignore]).toEqual([["a b", "c"], ["x0 x1"]]);
  expect((await runCli(workspace, "import", table, "--ignore", "x2 x9")).stderr).toContain('"x2 x9"');
});

test("wildcards match as in a POSIX shell, but whatever the case, and brackets are plain text", () => {
  const folder = join(scratch(), "data [old] (1)");
  const paths = ["s1/a.edf", "s1/b.EDF", "s2/a.edf", "s2/.hidden.edf", "s2/aedf"].map((name) => join(folder, name));
  for (const path of paths) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, "");
  }
  const none = join(folder, "*.bdf");
  expect(expandWildcards([join(folder, "s?", "*.edf"), none, "plain"])).toEqual([...paths.slice(0, 3), none, "plain"]);
});

test.each([
  ["C:\\data\\a.edf", "C:\\data\\a.edf"],
  ["8,30", '"8,30"'],
  ["Zoë's data", `"Zoë's data"`],
  ["@all", '"@all"'],
  ["it's $(harm)", "'it''s $(harm)'"],
  ["’$a", "'’’$a'"],
])("%s is quoted for Windows as %s", (text, word) => {
  expect(windowsWord(text)).toBe(word);
});
