/** Filter-bank CSP, xDAWN and filter-bank CCA against the field's own libraries, on public recordings. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { Core } from "../../src-main/api/core.ts";
import type { ReadOptions, RunRequest, StudyRun } from "../../src-main/api/types.ts";
import { accuracy, changed, fitFirst, samplesOf, simulate, simulateEeg } from "../learning/support.ts";
import { DATA, lacks, python, ROOT } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const folder = scratch();
const core = new Core({ workspace: join(folder, "workspace"), threads: 1 });
afterAll(() => core.close());

const filesIn = (place: string, names: RegExp) =>
  readdirSync(join(DATA, place), { recursive: true, encoding: "utf8" })
    .filter((name) => names.test(name))
    .map((name) => join(DATA, place, name));

const imported = async (paths: string[], options: ReadOptions) =>
  (await core.request("datasets.import", { paths, options })).id;

async function study(dataset: string, request: Partial<RunRequest>) {
  const settings = { kind: "study", datasets: [dataset], ...request } as RunRequest;
  const { id } = await core.request("runs.start", { settings });
  return ((await core.request("runs.wait", { id })) as StudyRun).results[0];
}

async function peer(name: string, dataset: string, ours: StudyRun["results"][number], more: object) {
  const path = join(folder, `${name}.npz`);
  await core.request("export.write", { subject: { kind: "dataset", id: dataset }, format: "npz", out: path });
  const script = `import json, sys, rivals\nprint(json.dumps(rivals.${name}(**json.load(sys.stdin))))`;
  return python(script, { path, tests: ours.folds.map(({ test }) => test), ...more });
}

function expectWithinHalfAPoint(ours: StudyRun["results"][number], theirs: Record<string, number>) {
  expect(Math.abs(ours.auc! - theirs.auc)).toBeLessThan(0.005);
  expect(Math.abs(ours.balancedAccuracy! - theirs.balancedAccuracy)).toBeLessThan(0.005);
}

/** Made by `xdawn` in scripts/peers/rivals.py, with pyRiemann 0.12, on these studies' folds. */
const XDAWN = [
  {
    name: "P300, 4 channels",
    files: () => filesIn("eeg/trials", /S1_p300-2/),
    options: {},
    balanced: true,
    stored: { auc: 0.7508, balancedAccuracy: 0.6691 },
  },
  {
    name: "key presses, 28 channels",
    files: () => [join(DATA, "eeg/sp1s_aa.mat")],
    options: { x: "x_train", y: "y_train", transpose: true },
    balanced: false,
    stored: { auc: 0.9064, balancedAccuracy: 0.8311 },
  },
];

describe.skipIf(lacks("shared", "python"))("on the same folds", () => {
  it("filter-bank CSP is within half a point of MNE's", async () => {
    const channels = "FC3 FC1 FCz FC2 FC4 C5 C3 C1 Cz C2 C4 C6 CP3 CP1 CPz CP2 CP4".split(" ");
    const options: ReadOptions = { classes: ["T1", "T2"], window: [0.5, 3.5], channels };
    const dataset = await imported(filesIn("eeg/motor-imagery", /S002R(04|08|12)\.edf$/), options);
    const ours = await study(dataset, { methods: ["fbcsp-lr"] });
    expect(ours.auc).toBeGreaterThan(0.7);
    expectWithinHalfAPoint(ours, await peer("fbcsp", dataset, ours, { rate: 160 }));
  });

  it.each(XDAWN)("xDAWN is within half a point of pyRiemann's: $name", async ({ files, options, balanced, stored }) => {
    const dataset = await imported(files(), options);
    const ours = await study(dataset, { methods: ["xdawn-lr"], ...(!balanced && { cv: "blocks" }) });
    expectWithinHalfAPoint(ours, stored);
  });

  it("filter-bank CCA is within half a point of one built on scikit-learn's CCA", async () => {
    const dataset = await imported(filesIn("eeg/ssvep", /\.csv$/).slice(0, 2), { window: [0.5, 1.5], rate: 256 });
    const frequencies = [30, 20];
    const ours = await study(dataset, { methods: ["fbcca"], model: { frequencies } });
    const theirs = await peer("fbcca", dataset, ours, { rate: 256, frequencies, harmonics: 3, high: 90 });
    expect(ours.auc).toBeGreaterThan(0.7);
    expectWithinHalfAPoint(ours, theirs);
  });
});

describe("filter-bank CCA", () => {
  const data = simulateEeg(60, 3, 100);
  const fit = (frequencies?: number[]) => fitFirst(data, 30, { method: "fbcca", options: { frequencies } });

  it("tells many frequencies apart from one training trial of each", async () => {
    const frequencies = [13, 8, 11, 9.5];
    const noise = simulate(44, [3, 200], { classCount: 4, signal: 0 });
    const flicker = changed(
      noise,
      (value, index, at) => value + Math.sin((Math.PI * frequencies[index % 4] * at) / 50 + index),
    );
    const trials = { ...flicker, hints: data.hints, options: { frequencies } };
    expect(accuracy(await fitFirst(trials, 4, { method: "fbcca" }), trials)).toBe(1);
  });

  it("warns of frequencies in the wrong order", async () => {
    expect((await fit([10, 18])).warnings).toEqual([]);
    expect((await fit([18, 10])).warnings.join()).toMatch(/in the order of the classes/);
  });

  it("says what is wrong with the frequencies or the trials", async () => {
    for (const wrong of [undefined, [10], [10, 10]])
      await expect(async () => fit(wrong)).rejects.toThrow(/each of the 2 classes/);
    await expect(async () => fit([10, 60])).rejects.toThrow(/60 Hz lies above the 45 Hz/);
    const short = { ...data, samples: samplesOf(60, [20, 20], () => 1) };
    await expect(async () => fitFirst(short, 30, { method: "fbcca" })).rejects.toThrow(/correlate perfectly/);
  });
});

describe("the EEG baselines", () => {
  const plan = async (options: ReadOptions, request: object = {}) => {
    const dataset = await imported([join(ROOT, "resources/samples/simulated-motor-imagery.edf")], options);
    const settings = { kind: "study", datasets: [dataset], methods: ["eeg-baselines"], ...request } as RunRequest;
    return core.request("runs.plan", { settings });
  };

  it("are those that suit the paradigm", async () => {
    expect((await plan({ recipe: "motor-imagery" })).methods).toEqual(["csp-lda", "tangent-lr", "fbcsp-lr"]);
    expect((await plan({ band: [1, 20], window: [0, 0.8] })).methods).toEqual(["shrinkage-lda", "xdawn-lr"]);
    const flicker = await plan({ recipe: "flicker" });
    expect(flicker.methods).toEqual(["shrinkage-lda"]);
    expect(flicker.cautions.map(({ message }) => message).join()).toMatch(/CCA.*left out.*--frequencies/);
    const model = { frequencies: [10, 12] };
    expect((await plan({ recipe: "flicker" }, { model })).methods).toEqual(["shrinkage-lda", "fbcca"]);
  });

  it("that do not suit it give no lead to claim", async () => {
    const dataset = await imported([join(ROOT, "resources/samples/simulated-motor-imagery.edf")], {
      recipe: "motor-imagery",
    });
    const leadOver = async (rival: string) => {
      const model = { features: "raw", cost: rival === "linear-svm" ? 1 : undefined };
      const settings = { kind: "study", datasets: [dataset], methods: ["csp-lda", rival], model } as RunRequest;
      const { id } = await core.request("runs.start", { settings });
      return (await core.request("runs.wait", { id })) as StudyRun;
    };
    expect((await leadOver("linear-svm")).verdict).toMatch(/ahead|within the noise/);
    const { verdict, cautions } = await leadOver("shrinkage-lda");
    expect(verdict).not.toMatch(/ahead|within the noise/);
    expect(cautions.map(({ message }) => message).join()).toMatch(/rhythms, which Shrinkage LDA is not meant for/);
  });
});
