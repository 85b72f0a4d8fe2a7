import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { hlsmm, numbersOf, writeTable } from "../support/cli.ts";
import { openCore } from "../support/core.ts";
import { lacks, python } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const folder = scratch();
const table = (name: string, options = {}) => writeTable(join(folder, `${name}.csv`), options);
const { add, study, train } = openCore();
const codes = (run: { cautions: { code: string }[] }) => run.cautions.map(({ code }) => code);
const QUICK = { methods: ["linear-svm"], model: { cost: 1 } };

test("one thread and several give the same numbers, and another seed gives others", async () => {
  const path = table("threads", { rows: 60, columns: 4, gap: 0.8, classes: ["a", "b", "c"] });
  const run = async (...words: string[]) => numbersOf(await hlsmm(scratch(), ...words));
  const all = ["study", table("pair", { rows: 40 }), "--folds", "2", "--cost", "1", "--noise", "label-flip:0.2"];
  expect(await run(...all, "--threads", "2")).toEqual(await run(...all, "--threads", "1"));
  // With more threads than tasks, each task's steps are spread over them.
  const few = [
    "study",
    path,
    "--methods",
    "hl-smm,linear-svm",
    "--cv",
    "holdout",
    "--repeats",
    "1",
    "--noise",
    "gaussian:0.5",
  ];
  const alone = await run(...few, "--threads", "1");
  expect(await run(...few, "--threads", "4")).toEqual(alone);
  expect(await run(...few, "--seed", "1")).not.toEqual(alone);
  expect(await run("train", path, "--threads", "3")).toEqual(await run("train", path, "--threads", "1"));
});

test("every method, noise level and sweep point gets the same folds", async () => {
  const { results, tasks } = await study({
    datasets: [await add(table("grid"))],
    methods: ["hl-smm", "linear-svm"],
    folds: 3,
    noise: [
      { kind: "gaussian", level: 0 },
      { kind: "gaussian", level: 5 },
    ],
    sweep: [
      { name: "rank", values: [1, 2] },
      { name: "beta", values: [0.1, 1] },
    ],
  });
  expect(tasks).toEqual({ done: 30, failed: 0, total: 30 });
  expect(new Set(results.map(({ folds }) => JSON.stringify(folds.map(({ test }) => test)))).size).toBe(1);
  for (const { folds, sweep, accuracy } of results) {
    expect(folds[0].parameters).toMatchObject(sweep);
    expect(accuracy).toBeCloseTo(folds.reduce((total, fold) => total + fold.accuracy, 0) / 3, 12);
  }
  const [clean, noisy] = results.filter(({ method }) => method === "linear-svm");
  expect(clean.noise).toBeNull();
  expect(noisy.accuracy).toBeLessThan(clean.accuracy! - 0.1);
});

describe.skipIf(lacks("python"))("against SciPy", () => {
  test("a study's paired tests are those of its own folds and datasets", async () => {
    const datasets = await Promise.all([1, 2, 3, 4].map((seed) => add(table(`set${seed}`, { seed, gap: 0.6 }))));
    const methods = ["linear-svm", "rbf-svm", "poly-svm"];
    const { results, comparisons } = await study({
      datasets,
      methods,
      repeats: 2,
      model: { cost: 1, gamma: 0.3, degree: 2 },
    });
    const expected = python(
      `import json, sys, numpy as np
from scipy import stats
auc = np.array(json.load(sys.stdin)).reshape(4, 3, 10)
d = auc[0, 0] - auc[0, 1]
t = d.mean() / np.sqrt(d.var(ddof=1) * (1 / 10 + 18 / 72))
means = auc.mean(axis=2).T
print(json.dumps([2 * stats.t.sf(abs(t), 9), stats.wilcoxon(means[0], means[1]).pvalue, stats.friedmanchisquare(*means).pvalue]))`,
      results.map(({ folds }) => folds.map(({ auc }) => auc)),
    );
    const [within, across] = ["folds", "datasets"].map((over) =>
      comparisons.find((each) => each.over === over && each.metric === "auc")!,
    );
    expect([within.pairs[0].p, across.pairs[0].p, across.friedman!.p]).toEqual(
      expected.map((p: number) => expect.closeTo(p, 8)),
    );
  });
});

test("the permutation test tells signal from none", async () => {
  const datasets = [await add(table("signal")), await add(table("none", { gap: 0 }))];
  const run = await study({ datasets, ...QUICK, folds: 3, permutations: 19 });
  expect(run.results[0].permutation).toEqual({ count: 19, p: 0.05 });
  expect(run.results[1].permutation!.p).toBeGreaterThan(0.05);
  expect(run.cautions).toMatchObject([{ code: "chance", message: expect.stringContaining('"none"') }]);
});

test("repeating folds that are not drawn at random adds no evidence", async () => {
  const settings = {
    datasets: [await add(table("blocks", { gap: 0.6 }))],
    methods: ["linear-svm", "rbf-svm"],
    cv: "blocks" as const,
    model: { cost: 1, gamma: 1 },
  };
  const [once, often] = [await study(settings), await study({ ...settings, repeats: 4 })];
  expect(often.comparisons[0].pairs[0].p).toBeCloseTo(once.comparisons[0].pairs[0].p, 9);
  expect(often.results[0].intervals.accuracy).toEqual(
    once.results[0].intervals.accuracy!.map((end) => expect.closeTo(end, 9)),
  );
  expect(often.cautions[0].message).toContain("--repeats had no effect");
});

test("where each left-out group has one class, the scores that need two come from all folds", async () => {
  const patients = async (name: string, gap: number) => {
    const [header, ...rows] = readFileSync(
      table(name, { gap, classes: ["ill", "well", "well", "well"], rows: 120, columns: 4 }),
      "utf8",
    )
      .trim()
      .split("\n");
    const lines = rows.map((row, at) => `${row},p${at % 12}`);
    writeFileSync(join(folder, `${name}.csv`), [`${header},patient`, ...lines].join("\n"));
    return add(join(folder, `${name}.csv`), { group: "patient", label: "label" });
  };
  const datasets = [await patients("clear", 9), await patients("unclear", 0)];
  const run = await study({
    datasets,
    cv: "group",
    methods: ["linear-svm"],
    model: { cost: 0.3, classWeight: "none" },
  });
  expect(run.results[0]).toMatchObject({ accuracy: 1, balancedAccuracy: 1, f1: 1, kappa: 1, auc: 1 });
  expect(run.results[1]).toMatchObject({ accuracy: 0.75, balancedAccuracy: 0.5, kappa: 0 });
  expect(codes(run)).toContain("chance");
});

describe("cautions", () => {
  test("a sound run has none", async () => {
    expect(codes(await train({ dataset: await add(table("sound", { rows: 200 })) }))).toEqual([]);
  });

  test("too few samples, and no better than chance", async () => {
    expect(codes(await train({ dataset: await add(table("few", { rows: 14 })) }))).toContain("few-samples");
    const run = await train({ dataset: await add(table("noise", { rows: 200, gap: 0 })) });
    expect(codes(run)).toContain("chance");
    expect(run.result!.verdict).toContain("does not show");
  });

  test("groups split across folds", async () => {
    const datasets = [await add(table("sites", { groups: 3 }), { group: "site" })];
    expect(codes(await study({ datasets, ...QUICK }))).toEqual([]);
    expect(codes(await study({ datasets, ...QUICK, cv: "kfold" }))).toEqual(["groups-split"]);
  });

  test("a fit that stopped at its cap", async () => {
    const model = { solver: "pam", maxIterations: 2, rank: 1, beta: 0.1, sigma: 0.01 } as const;
    const dataset = await add(table("capped"));
    expect(codes(await train({ dataset, model }))).toContain("not-converged");
    expect(codes(await study({ datasets: [dataset], methods: ["hl-smm"], model }))).toContain("not-converged");
  });
});
