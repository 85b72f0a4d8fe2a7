import { expect, test } from "vitest";
import type { RunRequest } from "../../src-main/api/types.ts";
import { sweepRemedy } from "../../src-main/studies/remedies.ts";
import { runSettings } from "../../src-main/studies/settings.ts";
import { openCore } from "../support/core.ts";
import { patients, type Row, series, writeRows } from "../support/make-designs.ts";

const { core, add, train, study } = openCore(1);
const SVM = { model: { cost: 1 } };
const trainOn = (dataset: string, more = {}): RunRequest => ({
  kind: "train",
  dataset,
  method: "linear-svm",
  ...SVM,
  ...more,
});
const studyOn = (dataset: string, more = {}): RunRequest => ({
  kind: "study",
  datasets: [dataset],
  methods: ["linear-svm"],
  ...SVM,
  ...more,
});
const plain = series(120, { effect: 1 });
const grouped = (column: string, size: number) =>
  plain.map((row, at) => ({ [column]: `g${Math.floor(at / size)}`, ...row }));
const OURS = { rank: 1, beta: 0.1, sigma: 0.01 };
const codes = (run: { cautions: { code: string }[] }) => run.cautions.map(({ code }) => code);

type Case = [code: string, what: string, rows: Row[], options: object, settings: (dataset: string) => RunRequest];
const CASES: Case[] = [
  ["few-units", "4 of 12 patients tested", patients(12), { group: "patient" }, trainOn],
  ["few-samples", "a small test part", plain.slice(0, 60), {}, trainOn],
  ["groups-split", "shuffled sites", grouped("site", 20), { group: "site" }, (id) => studyOn(id, { cv: "kfold" })],
  ["groups-split", "shuffled patients", patients(12), { group: "patient" }, (id) => studyOn(id, { cv: "holdout" })],
  ["duplicates", "copied rows", [...plain, ...plain.slice(0, 20)], {}, trainOn],
  ["few-shuffles", "3 shuffles", plain.slice(0, 40), {}, (id) => studyOn(id, { permutations: 3, folds: 2 })],
  [
    "not-converged",
    "a low cap",
    plain,
    {},
    (id) => trainOn(id, { method: "hl-smm", model: { ...OURS, solver: "pam", maxIterations: 2 } }),
  ],
  [
    "screened",
    "an outlier",
    plain.map((row, at) =>
      at === 7
        ? Object.fromEntries(Object.entries(row).map(([key, value]) => [key, key === "label" ? value : 900]))
        : row,
    ),
    {},
    (id) => studyOn(id, { methods: ["hl-smm"], folds: 2, model: { rank: 1 } }),
  ],
];

test.each(CASES)("the remedy for %s, from %s, gives a run without it", async (code, what, rows, options, settings) => {
  const dataset = await add(writeRows(what.replaceAll(" ", "-"), rows), options);
  const first = await core.request("runs.wait", {
    id: (await core.request("runs.start", { settings: settings(dataset) })).id,
  });
  expect(codes(first)).toContain(code);
  const { id } = await core.request("runs.remedy", { id: first.id, caution: code });
  const second = await core.request("runs.wait", { id });
  expect(second.status).toBe("done");
  expect(codes(second)).not.toContain(code);
});

test.each([
  ["hl-smm", OURS, "rank", [1, 2]],
  ["linear-svm", { cost: 10 }, "cost", [1, 10, 100, 1000]],
])(
  "the remedy for an edge of the grid of %s sweeps past it, and tunes nothing",
  async (method, applied, name, values) => {
    const settings = runSettings.parse(trainOn(await add(writeRows("edge", plain)), { method, model: {} }));
    const remedy = sweepRemedy(settings, method, applied, [name]);
    expect(remedy.settings).toMatchObject({ sweep: [{ name, values }] });
    const { fits, tasks } = await core.request("runs.plan", { settings: remedy.settings });
    expect(fits).toBe(tasks);
  },
);

test("no remedy is offered where no split can help", async () => {
  const run = await train({
    dataset: await add(writeRows("four", patients(4)), { group: "patient" }),
    method: "linear-svm",
    ...SVM,
  });
  expect(run.cautions.find(({ code }) => code === "few-units")).toEqual({
    code: "few-units",
    message: expect.stringContaining("more data"),
  });
  await expect(core.request("runs.remedy", { id: run.id, caution: "few-units" })).rejects.toThrow(/no such caution/);
});

test("a per-person study with one group a person is not told to split by group", async () => {
  const datasets = [await add(writeRows("people", grouped("subject", 40)), { group: "subject" })];
  expect(codes(await study({ datasets, methods: ["linear-svm"], subjects: "within", ...SVM }))).toEqual([]);
});
