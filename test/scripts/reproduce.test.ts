import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { PUBLISHED } from "../../scripts/reproduce/published.ts";
import { accuracyTable, standings } from "../../scripts/reproduce/tables.ts";
import { Core } from "../../src-main/api/core.ts";
import { startNode } from "../support/cli.ts";
import { lacks, ROOT, SHARED } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

/** Stops it with Ctrl-C once its progress shows `interruptAt`. */
function reproduce(words: string[], interruptAt?: string) {
  const { child, ended } = startNode([join(ROOT, "scripts/reproduce.ts"), ...words]);
  child.stderr.on("data", (part) => interruptAt && part.includes(interruptAt) && child.kill("SIGINT"));
  return ended;
}

it.skipIf(lacks("paper"))("holds the numbers that the paper prints", () => {
  const rows = readFileSync(join(SHARED, "paper.tex"), "utf8")
    .split("\n")
    .filter((line) => line.startsWith("& "));
  const printed = rows
    .map((row) => (row.match(/\d+\.\d\d/g) ?? []).map(Number).slice(-8))
    .filter((row) => row.length === 8);
  const sets = Object.values(PUBLISHED);
  expect(printed.slice(0, 6)).toEqual(sets.map((set) => set.clean));
  expect(printed.slice(7)).toEqual([
    ...sets.flatMap((set) => set.gaussian),
    ...sets.flatMap((set) => set["salt-pepper"]),
  ]);
});

describe("the comparison", () => {
  const row = (name: string, rbf: number, ours: number) => ({
    names: [name],
    ours: [70, 70, 70, 70, 70, rbf, 70, ours],
    published: PUBLISHED.iono.clean,
  });

  it("says where a baseline wins, ties or loses, with and without the substituted data", () => {
    expect(standings([row("A", 95, 90), row("B", 80, 80), row("BCI (other data)", 60, 90)])).toEqual([
      "A: a baseline wins. HL-SMM (90.00) is behind RBF SVM (95.00). In the paper, Linear SVM leads.",
      expect.stringContaining("shares the lead with RBF SVM"),
      expect.stringContaining("HL-SMM (90.00) leads"),
      expect.stringContaining("Average: HL-SMM (86.67) leads"),
      expect.stringContaining("Average without BCI: a baseline wins"),
    ]);
  });

  it("gives no average to a method whose fits failed somewhere", () => {
    const average = accuracyTable("", ["Data set"], [row("A", 99, 90), row("B", NaN, 80)]).rows[2];
    expect([average[6], average[8]]).toMatchObject([
      { text: "–", bold: false },
      { text: "85.00", aside: "(86.48)", bold: true },
    ]);
  });
});

describe("npm run reproduce", () => {
  it("goes on after Ctrl-C without repeating a run, and reports what is missing or damaged", async () => {
    const [data, out, random] = [scratch(), scratch(), new Random(3)];
    // Simulated, in the layout of the real file, with classes far enough apart for every method.
    const rows = Array.from({ length: 40 }, (_, id) => [
      id,
      "BM"[id % 2],
      ...Array.from({ length: 30 }, () => 3 * (id % 2) + random.normal()),
    ]);
    mkdirSync(join(data, "deep"));
    writeFileSync(join(data, "deep", "wdbc.data"), rows.join("\n"));
    writeFileSync(join(data, "ionosphere.data"), "");
    const words = [data, "--quick", "--out", out, "--threads", "1"];

    expect(await reproduce(words, "sensitivity")).toMatchObject({
      status: 130,
      stderr: expect.stringContaining("Stopped"),
    });
    const { status, stdout } = await reproduce(words);
    expect(status).toBe(2);
    expect(stdout).toMatch(/WDBC +100\.00\* \(94\.15\)/);

    const report = readFileSync(join(out, "README.md"), "utf8");
    expect(report).toMatch(/SPAMBASE is missing[^]*IONO failed[^]*Table 2[^]*Table 3[^]*Table 4/);
    const pictures = [...report.matchAll(/\]\((.*?)\)/g)].map(([, file]) => file);
    expect(pictures).toEqual(["1-wdbc", "2", "3", "4"].map((number) => `figures/figure-${number}.png`));
    expect([...pictures, "index.html"].filter((file) => !existsSync(join(out, file)))).toEqual([]);

    const core = new Core({ workspace: join(out, "workspace") });
    const { runs } = await core.request("runs.list", {});
    await core.close();
    // Three for tuning, one under noise for each of eight methods, the sweep and the convergence run.
    expect(runs.map((run) => run.status)).toEqual(Array(13).fill("done"));
  });

  it("refuses a folder with none of the data sets", async () => {
    const { status, stderr } = await reproduce([scratch(), "--out", scratch()]);
    expect([status, stderr]).toEqual([2, expect.stringContaining("None of the data sets")]);
  });
});
