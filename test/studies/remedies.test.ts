import { expect, test } from "vitest";
import type { RunRequest } from "../../src-main/api/types.ts";
import { sweepRemedy } from "../../src-main/studies/remedies.ts";
import { runSettings } from "../../src-main/studies/settings.ts";
import { openCore } from "../support/core.ts";
import { patients, type Row, series, times, writeRows } from "../support/make-designs.ts";
import { makeEdf } from "../support/make-edf.ts";
import { type PlainRecording, plainRecording, writeRecordingFiles } from "../support/make-recording.ts";
import { scratch } from "../support/scratch.ts";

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
/** Its squares are so small that the narrowest kernel on the grid does best. */
const checkerboard = times(400, (at) => {
  const [x, y] = [at % 20, Math.floor(at / 20)];
  return { x, y, label: (Math.floor(x / 3) + Math.floor(y / 3)) % 2 ? "black" : "white" };
});
const CASES: Case[] = [
  [
    "grid-edge",
    "a checkerboard",
    checkerboard,
    { ignore: [] },
    (id) => trainOn(id, { method: "rbf-svm", model: { cost: 100 } }),
  ],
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

async function expectMended(code: string, settings: RunRequest) {
  const finished = ({ id }: { id: string }) => core.request("runs.wait", { id });
  const first = await finished(await core.request("runs.start", { settings }));
  expect(codes(first)).toContain(code);
  const second = await finished(await core.request("runs.remedy", { id: first.id, caution: code }));
  expect(second.status).toBe("done");
  expect(codes(second)).not.toContain(code);
}

test.each(CASES)("the remedy for %s, from %s, gives a run without it", async (code, what, rows, options, settings) =>
  expectMended(code, settings(await add(writeRows(what.replaceAll(" ", "-"), rows), options))),
);

async function recordings(names: string[], options: object, change = (recording: PlainRecording) => recording) {
  const edfOf = (seed: number) => makeEdf(change(plainRecording({ rate: 20, seconds: 84, seed })));
  const paths = writeRecordingFiles(scratch(), Object.fromEntries(names.map((name, at) => [`${name}.edf`, edfOf(at)])));
  return (await core.request("datasets.import", { paths, options })).id;
}

test("the remedy for trials that overlap gives a run without it", async () =>
  expectMended("overlap", studyOn(await recordings(["alone"], { window: [0, 3] }), { cv: "kfold" })));

test("the remedy for people on both sides of a train run's split gives a run without it", async () => {
  const names = [1, 2, 3].flatMap((person) => [1, 2, 3].map((run) => `sub-0${person}_run-${run}_eeg`));
  await expectMended("groups-split", trainOn(await recordings(names, { window: [0, 1], group: "file" })));
});

test("a recording of one class and then the other claims nothing, and offers no remedy", async () => {
  const inSequence = (recording: PlainRecording) => ({
    ...recording,
    events: recording.events.map((event) => ({ ...event, name: event.time < 42 ? "rest" : "task" })),
  });
  const dataset = await recordings(["sequence"], { window: [0, 1] }, inSequence);
  const run = await train({ dataset, method: "linear-svm", ...SVM });
  expect(run.aboveChance).toBe(false);
  expect(run.cautions.filter(({ code }) => code === "leak-sequence")).toEqual([
    { code: "leak-sequence", message: expect.stringMatching(/one after the other.*cross-validation gives/) },
  ]);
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
