import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { Core } from "../../src-main/api/core.ts";
import type { StudyRun } from "../../src-main/api/types.ts";
import { signFlips, survivingSpans } from "../../src-main/studies/over-time/clusters.ts";
import { largestDifference } from "../learning/support.ts";
import { hlsmm, runCli, writeTable } from "../support/cli.ts";
import { makeEdf } from "../support/make-edf.ts";
import { plainRecording } from "../support/make-recording.ts";
import { type Responses, writeResponses } from "../support/make-responses.ts";
import { lacks, python } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const folder = scratch();
const core = new Core({ workspace: join(folder, "workspace"), threads: 1 });
afterAll(() => core.close());

let files = 0;
async function study(design: Responses, request: object = {}) {
  const path = writeResponses(join(folder, `${files++}.npz`), design);
  const dataset = await core.request("datasets.import", { paths: [path], options: {} });
  const settings = { kind: "study" as const, datasets: [dataset.id], overTime: {}, ...request };
  const { id } = await core.request("runs.start", { settings });
  const run = (await core.request("runs.wait", { id })) as StudyRun;
  expect(run.results[0].failures).toEqual([]);
  return { path, run, ...run.results[0].overTime! };
}

/** A window of 50 ms meets the response from 275 to 425 ms. */
function expectPlantedSpan({ test }: Pick<Awaited<ReturnType<typeof study>>, "test">) {
  expect(test!.spans).toHaveLength(1);
  const [{ from, to }] = test!.spans;
  expect(Math.abs(from - 0.3)).toBeLessThan(0.06);
  expect(Math.abs(to - 0.4)).toBeLessThan(0.06);
}

describe("a response planted at 300 to 400 ms", () => {
  it("is found, and reported in words, figures and tables", async () => {
    const { run, times, scores, intervals, matrix, test, chance } = await study({});
    expectPlantedSpan({ test });
    expect(test).toMatchObject({ by: "trials", shuffles: 999 });
    const peak = scores.indexOf(Math.max(...scores));
    expect(times[peak]).toBeCloseTo(0.35, 1);
    expect(intervals[peak][0]).toBeGreaterThan(chance);
    const before = intervals.filter((_, at) => times[at] < 0.2);
    expect(before.filter(([low, high]) => low < chance && chance < high).length / before.length).toBeGreaterThan(0.8);
    expect(matrix.map((row, at) => row[at])).toEqual(scores);
    expect(run.verdict).toMatch(/^On "0", in windows of 50 ms, the classes differ from \d+ to \d+ ms \(p = 0.0010\)/);

    const figures = await core.request("runs.figures", { id: run.id });
    expect(figures.find(({ id }) => id === "over-time")).toMatchObject({ spans: [{ from: test!.spans[0].from }] });
    const out = join(folder, "report.html");
    await core.request("export.write", { subject: { kind: "run", id: run.id }, format: "html", out });
    expect(readFileSync(out, "utf8")).toMatch(
      /survive the cluster test[^]*Generalisation across time[^]*Maris and Oostenveld/,
    );
  });

  const QUICK = { overTime: { width: 0.05, step: 0.05 }, folds: 3 };

  it("is found among three classes, and by HL-SMM", async () => {
    expectPlantedSpan(await study({ classes: 3, trials: 120 }, QUICK));
    const { scores, times } = await study({}, { ...QUICK, methods: ["hl-smm"], model: { sigma: 0.1, beta: 1 } });
    expect(times[scores.indexOf(Math.max(...scores))]).toBeCloseTo(0.35, 1);
  });

  it("is found by refitting the method, where permutations are asked for", async () => {
    const result = await study({ from: 0.1, to: 0.6, trials: 60, size: 1.2 }, { ...QUICK, folds: 2, permutations: 39 });
    expect(result.test).toMatchObject({ by: "refits", shuffles: 39, spans: [{ p: 1 / 40 }] });
    expectPlantedSpan(result);
  });

  it.each([
    { subjects: "within", by: "scores" },
    { subjects: "across", by: "people" },
  ])("is found $subjects people, but not where one of eight has it", async ({ subjects, by }) => {
    const design = { people: 8, trials: 240, from: 0.1, to: 0.6, size: 1.5 };
    const all = await study(design, { ...QUICK, subjects });
    expect(all.test!.by).toBe(by);
    expectPlantedSpan(all);
    const one = await study({ ...design, size: 6, responds: (person) => person === 0 }, { ...QUICK, subjects });
    expect(one.test!.spans).toEqual([]);
  });

  it("is not made out of what tells patients apart", async () => {
    const design = { people: 10, trials: 200, patients: true, size: 0 };
    const { test, metric, intervals } = await study(design, { ...QUICK, cv: "group", folds: 10 });
    expect(metric).toBe("balancedAccuracy");
    expect(test).toMatchObject({ by: "people", spans: [] });
    for (const [low, high] of intervals) expect(high - low).toBeGreaterThan(0.3);
  });
});

it("a burst of power is found in windows of covariance", async () => {
  const design = { burst: true, size: 1, from: 0, to: 3, trials: 60, channels: 4 };
  const { run, test, width, averaged } = await study(design, { model: { features: "covariance" }, folds: 3 });
  expect([run.methods, width, averaged]).toEqual([["tangent-lr"], 0.5, false]);
  expect(test!.spans).toEqual([{ from: expect.closeTo(0.85, 0.3), to: expect.closeTo(2.15, 0.3), p: 0.001 }]);
});

it("on noise, at most 5% of runs find a span", async () => {
  let found = 0;
  for (let seed = 1; seed <= 60; seed++) {
    const design = { size: 0, trials: 30, channels: 3, to: 0.3, seed };
    const { test } = await study(design, { overTime: { width: 0.04, step: 0.04 }, cv: "holdout" });
    found += Math.sign(test!.spans.length);
  }
  expect(found).toBeLessThanOrEqual(3);
});

it("the cluster test keeps its level on smooth noise", () => {
  const random = new Random(0, "smooth");
  const times = [...Array(20).keys()];
  const smooth = () => {
    let value = random.normal();
    return times.map(() => (value = 0.8 * value + 0.6 * random.normal()));
  };
  const finds = () => survivingSpans(signFlips(Array.from({ length: 7 }, smooth), 0, random), times).length > 0;
  const share = Array.from({ length: 1000 }, finds).filter(Boolean).length / 1000;
  expect(share).toBeGreaterThan(0.01);
  expect(share).toBeLessThan(0.04);
});

it.skipIf(lacks("python")).each(["shrinkage-lda", "linear-svm"])("%s agrees with MNE's estimators", async (method) => {
  const request = { overTime: { width: 0.04, step: 0.06 }, folds: 3, methods: [method], model: { cost: 1 } };
  const { run, path, scores, matrix } = await study({ from: 0, to: 0.6 }, request);
  const input = { path, tests: run.results[0].folds.map(({ test }) => test), width: 4, step: 6, method };
  const theirs = python(
    "import json, sys, over_time\nprint(json.dumps(over_time.decode(**json.load(sys.stdin))))",
    input,
  );
  // One swapped pair of trials in one fold is 0.0012.
  expect(largestDifference(scores, theirs.scores)).toBeLessThan(0.003);
  expect(largestDifference(matrix.flat(), theirs.matrix.flat())).toBeLessThan(0.003);
});

describe("the command", () => {
  const workspace = join(folder, "command");
  const path = writeResponses(join(folder, "command.npz"));

  it("takes the window's width and step, and records them", async () => {
    const { results, command } = await hlsmm(
      workspace,
      "study",
      path,
      "--over-time",
      "--time-width",
      "0.1",
      "--time-step",
      "0.1",
    );
    expect(results[0].overTime.times).toEqual(
      [-155, -55, 45, 145, 245, 345, 445, 545, 645, 745].map((ms) => ms / 1000),
    );
    expect(command).toMatch(/--methods shrinkage-lda .*--over-time --time-width 0.1 --time-step 0.1/);
  });

  it.each([
    [[path, "--over-time", "--time-width", "50"], /Trials of 1 s leave the window no room/],
    [[path, "--time-width", "0.1"], /Add --over-time/],
    [[path, "--over-time", "--noise", "gaussian:0.1"], /neither noise nor a sweep/],
    [[writeTable(join(folder, "table.csv")), "--over-time"], /trials of channels × time/],
  ])("refuses what it cannot do", async (words, message) => {
    const { status, stderr } = await runCli(workspace, "study", ...words);
    expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  });
});

it("takes trials that overlap but are locked to events, and refuses sliding windows", async () => {
  const [workspace, path] = [join(folder, "overlap"), join(folder, "overlap.edf")];
  const recording = plainRecording({ seconds: 60 });
  writeFileSync(path, makeEdf(recording));
  const study = ["study", path, "--over-time", "--time-step", "0.5"];
  const { results, warnings } = await hlsmm(workspace, ...study, "--window", "0,2.5");
  expect(warnings.join(" ")).toContain("overlap");
  expect(results[0].overTime.times).toHaveLength(5);

  writeFileSync(path, makeEdf({ ...recording, events: recording.events.map((event) => ({ ...event, duration: 2 })) }));
  const { status, stderr } = await runCli(workspace, ...study, "--window", "0,1", "--step", "0.5");
  expect([status, stderr]).toEqual([2, expect.stringContaining("sliding windows")]);
});
