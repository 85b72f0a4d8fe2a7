import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import type { RequestOf, TrainRun } from "../../src-main/api/types.ts";
import { hlsmm, runCli, writeTable } from "../support/cli.ts";
import { openCore } from "../support/core.ts";
import { scratch } from "../support/scratch.ts";

const folder = scratch();
const { core, add, study, train } = openCore(1);
const model = { cost: 1 };

async function refit(request: RequestOf<"runs.refit">) {
  const started = await core.request("runs.refit", request);
  return (await Promise.all(started.map(({ id }) => core.request("runs.wait", { id })))) as TrainRun[];
}

/** Simulated: the class is whether a point lies near the centre, which no linear method can tell. */
function writeRings(path: string) {
  const rows = Array.from({ length: 80 }, (_, row) => {
    const radius = (row % 2 ? 3 : 1) + Math.sin(7 * row) * 1.3;
    return [radius * Math.cos(row), radius * Math.sin(row), row % 2 ? "outer" : "inner"].join();
  });
  writeFileSync(path, ["x,y,label", ...rows].join("\n"));
  return path;
}

/** Simulated: each person's classes lie the other way round from the last one's, so a pooled model is useless. */
function writePeople(path: string) {
  const [, ...rows] = readFileSync(writeTable(path, { rows: 80, gap: 6 }), "utf8")
    .trim()
    .split("\n");
  const lines = rows.map((line, row) => {
    const person = row < 30 ? "ann" : "bo";
    return `${line.split(",", 6)},${person},${(row % 2 === 0) === (person === "ann") ? "a" : "b"}`;
  });
  writeFileSync(path, ["x0,x1,x2,x3,x4,x5,subject,label", ...lines].join("\n"));
  return path;
}

describe("a study", async () => {
  const rings = writeRings(join(folder, "rings.csv"));
  const dataset = await add(rings);
  const compared = await study({
    datasets: [dataset],
    methods: ["linear-svm", "rbf-svm"],
    model,
    folds: 4,
    repeats: 2,
  });
  const [linear, rbf] = compared.results;

  test("gives its leader as the final model, fitted on everything, with the study's score", async () => {
    const [final] = await refit({ id: compared.id });
    expect(rbf.balancedAccuracy).toBeGreaterThan(linear.balancedAccuracy! + 0.15);
    expect(final).toMatchObject({ name: "Final RBF SVM on rings (C = 1)", accuracy: null });
    expect(final.headline!.value).toBe(rbf.balancedAccuracy);
    expect(await core.request("models.get", { id: final.id })).toMatchObject({
      method: "rbf-svm",
      fitted: "all 80 samples",
      score: { value: rbf.balancedAccuracy, interval: rbf.intervals.balancedAccuracy, chance: 0.5, run: compared.id },
    });
    const byHand = await train({ dataset, method: "rbf-svm", model, holdout: 0 });
    const scores = async ({ id }: TrainRun) =>
      (await core.request("models.predict", { model: id, paths: [rings] })).scores;
    expect(await scores(final)).toEqual(await scores(byHand));
    await expect(refit({ id: byHand.id })).rejects.toThrow("has no score to carry");
  });

  test("gives any other row too, and names that differ", async () => {
    const [[first], [second]] = [
      await refit({ id: compared.id, method: "linear-svm" }),
      await refit({ id: compared.id, result: 0 }),
    ];
    expect([first, second].map(({ expected }) => expected!.value)).toEqual(Array(2).fill(linear.balancedAccuracy));
    expect(second.name).toBe(`${first.name} #2`);
    await expect(refit({ id: compared.id, method: "hl-smm" })).rejects.toThrow("did not score");
    await expect(refit({ id: compared.id, subject: "ann" })).rejects.toThrow("--subjects within");
  });

  test("pools each row's mistakes and ROC curve over the folds", async () => {
    const mistakes = (await core.request("runs.mistakes", { id: compared.id, result: 1 }))!;
    const wrong = (truth: number) =>
      mistakes.reduce((total, each) => total + (each.truth === truth ? each.wrong : 0), 0);
    expect([wrong(0), wrong(1)]).toEqual([rbf.confusion[0][1], rbf.confusion[1][0]]);
    expect(mistakes.length).toBeGreaterThan(0);
    for (const { index, truth, tested } of mistakes) expect([truth, tested]).toEqual([index % 2, 2]);

    const roc = (await core.request("runs.figures", { id: compared.id, result: 1 })).find(({ id }) => id === "roc");
    const points = roc?.kind === "line" ? roc.series[0].points : [];
    // The labels come from one threshold on the same probabilities, so the curve passes through their error rates.
    const [falseRate, trueRate] = [rbf.confusion[0][1] / 0.8, rbf.confusion[1][1] / 0.8];
    const heights = points.filter(([x]) => x <= falseRate + 0.01).map(([, y]) => y);
    expect(Math.max(...heights)).toBeGreaterThanOrEqual(trueRate - 0.01);
    const area = points
      .slice(1)
      .reduce((sum, [x, y], at) => sum + ((x - points[at][0]) * (y + points[at][1])) / 2e4, 0);
    expect(area).toBeCloseTo(rbf.auc!, 1);
  });

  test("under noise and a sweep gives the clean score of the chosen point", async () => {
    const noise = [0.4, 0].map((level) => ({ kind: "label-flip" as const, level }));
    const sweep = [{ name: "cost", values: [0.001, 10] }];
    const { id, results } = await study({ datasets: [dataset], methods: ["rbf-svm"], folds: 2, noise, sweep });
    const [final] = await refit({ id, result: 1 });
    expect([results[1].noise?.level, results[3].noise, final.result!.parameters.cost]).toEqual([0.4, null, 10]);
    expect(final.expected!.value).toBe(results[3].balancedAccuracy);
  });
});

test("a train run's model says what it left out, and its final model takes in the dataset's own test part", async () => {
  const first = await train({
    dataset: await add(writeTable(join(folder, "part.csv"), { rows: 70 })),
    method: "linear-svm",
    model,
  });
  const out = join(folder, "part.hlsmm");
  const { notes } = await core.request("export.write", {
    subject: { kind: "model", id: first.id },
    format: "hlsmm",
    out,
  });
  expect(notes.join()).toContain("48 of the 70 samples");
  const { id } = await core.request("models.import", { path: out });
  expect((await core.request("models.get", { id })).fitted).toBe("48 of the 70 samples");

  const same = await study({ datasets: [first.data[0].id], methods: ["linear-svm"], model, cv: "holdout" });
  const trained = [...Array(70).keys()].find((index) => !same.results[0].folds[0].test.includes(index));
  const edited = await core.request("datasets.edit", { run: first.id, exclude: [trained!] });
  const second = await train({ dataset: edited.id, method: "linear-svm", model });
  const [final] = await refit({ id: second.id });
  expect([edited.testSamples, final.result!.trainSamples]).toEqual([22, 69]);
  expect(final.expected!.value).toBe(second.result!.test!.balancedAccuracy);
});

test("the command makes one model a person, each right on its own person and wrong on the other", async () => {
  const workspace = scratch();
  const run = (...words: string[]) => hlsmm(workspace, ...words, "--threads", "1");
  const people = writePeople(join(folder, "people.csv"));
  const flags = "--methods linear-svm --cost 1 --subjects within --cv kfold --folds 2 --name each".split(" ");
  const { results } = await run("study", people, ...flags);
  const { runs } = await run("train", "--from", "each", "--out", join(folder, "own.hlsmm"));
  expect(runs.map(({ trainSamples, expected }: never) => [trainSamples, expected["value"]])).toEqual([
    [30, results[0].subjects[0].balancedAccuracy],
    [50, results[0].subjects[1].balancedAccuracy],
  ]);
  expect(existsSync(join(folder, "own-bo.hlsmm"))).toBe(true);
  expect((await run("predict", join(folder, "own-ann.hlsmm"), people)).accuracy).toBe(30 / 80);
  const { confusion, mistakes } = await run("show", "each", "--mistakes");
  expect([confusion, mistakes.length]).toEqual([results[0].confusion, confusion[0][1] + confusion[1][0]]);
  const changed = await runCli(workspace, "train", "--from", "each", "--cost", "2");
  expect([changed.status, changed.stderr]).toEqual([2, expect.stringContaining("Leave out --cost")]);
});
