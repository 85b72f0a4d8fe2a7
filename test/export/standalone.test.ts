/** The exported programs against the app, from matrices and from raw files. */
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { FEATURES } from "../../native-workers/features/maps.ts";
import { METHODS } from "../../native-workers/solvers/methods.ts";
import { writeWhole } from "../../src-main/base/whole-files.ts";
import { exporterOf } from "../../src-main/export/formats.ts";
import { saveExport } from "../../src-main/export/save.ts";
import { arrayOf } from "../../src-main/library/arguments.ts";
import { newData } from "../../src-main/library/matrices.ts";
import { predictWith } from "../../src-main/models/predictions.ts";
import type { Model, Predictions } from "../../src-main/models/types.ts";
import { AWKWARD_NAMES, mapValues, modelOf, simulate } from "../models/support.ts";
import { hlsmm } from "../support/cli.ts";
import { lacks, PYTHON } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { type Call, callMatlab, callPython, expectAgreement } from "./standalone-support.ts";

interface Case {
  options: object;
  data?: Parameters<typeof simulate>[0];
  change?: (value: number, column: number) => number;
}

/** Large enough for every feature map, as trials at 80 Hz or as pictures. */
const TRIALS = { shape: [9, 80], count: 24 };
const eeg = (classes: number) => ({ sourceRate: 80, frequencies: [7, 9, 11, 13].slice(0, classes) });
const MANY = { classes: AWKWARD_NAMES };
const gaps = (value: number) => (value < -1.5 ? NaN : value);

const CASES: Record<string, Case> = {
  ...Object.fromEntries(
    METHODS.map(({ id: method, eegOnly }, at) => [
      method,
      {
        options: { method, ...(eegOnly && eeg(at % 2 ? 4 : 2)) },
        data: { ...(at % 2 && MANY), ...(eegOnly && TRIALS) },
      },
    ]),
  ),
  ...Object.fromEntries(
    // Deep features need pictures, and have a test of their own.
    FEATURES.filter(({ id }) => id !== "deep").flatMap(({ id: features }) => [
      [features, { options: { features, ...eeg(2) }, data: TRIALS }],
      [
        `${features}, with gaps`,
        { options: { features, ...eeg(4), method: "rbf-svm" }, data: { ...TRIALS, ...MANY }, change: gaps },
      ],
    ]),
  ),
  ...Object.fromEntries(
    ["raw", "covariance", "filter-bank", "evoked", "xdawn"].map((features) => [
      `${features}, aligned`,
      { options: { features, align: true, ...eeg(2) }, data: TRIALS },
    ]),
  ),
  "filters, aligned": { options: { method: "csp-lda", align: true }, data: TRIALS },
  "a spectrum with no rate": { options: { features: "spectrum" }, data: TRIALS },
  "filters, four classes": { options: { method: "csp-lda" }, data: { ...TRIALS, ...MANY } },
  "by sample": { options: { scale: "sample" }, change: gaps },
  "large offsets": { options: {}, change: (value, column) => value + 1e9 * column },
  "tiny units": { options: { scale: "global" }, change: (value) => value * 1e-25 },
  "uneven, numbered classes": { options: { classWeight: "balanced" }, data: { classes: [1, 2, 2, 2, 3, 3] } },
  "one row": { options: {}, data: { shape: [1, 6] } },
  "one column": { options: {}, data: { shape: [6, 1] } },
};

const root = scratch();
const made: { name: string; folder: string; model: Model; expected: Predictions }[] = [];
const sourceOf = (name: string, file: string) =>
  readFileSync(join(made.find((each) => each.name === name)!.folder, file), "utf8");

beforeAll(async () => {
  for (const [name, { options, data, change = (value: number) => value }] of Object.entries(CASES)) {
    const { X, y } = simulate(data);
    const model = await modelOf(mapValues(X, change), y, options);
    const fresh = newData(arrayOf(mapValues(simulate({ ...data, count: 8, seed: 1 }).X, change)), model.preparation);
    const folder = join(root, String(made.length));
    for (const format of ["matlab", "python"]) saveExport(await exporterOf("model", format).write(model), folder);
    const plain = { ...model, classifier: { ...model.classifier, featureMap: { id: "raw" } } };
    for (const format of ["npz", "mat"]) {
      const { content } = await exporterOf("dataset", format).write({ data: fresh, model: plain });
      writeWhole(join(folder, `new.${format}`), content);
    }
    made.push({ name, folder, model, expected: await predictWith(model, fresh) });
  }
});

const calls = (input: string): Call[] => made.map(({ folder }) => ({ folder, input }));

test.skipIf(lacks("python"))("Python agrees for every method and feature map, and passes its self-test", () => {
  const results = callPython(calls(`np.load("new.npz")["X"]`));
  made.forEach(({ name, expected }, at) => expectAgreement(results[at], expected, name));
});

test.skipIf(lacks("octave"))("Octave agrees for every method and feature map, and passes its self-test", () => {
  const results = callMatlab(calls("load('new.mat').X"));
  made.forEach(({ name, expected }, at) => expectAgreement(results[at], expected, name));
});

describe("the folder", () => {
  test("holds only the steps that its model needs", () => {
    const linear = sourceOf("hl-smm", "model.py");
    expect(linear).not.toMatch(/scipy|PIL|support|covariance|# (if|unless) /);
    expect(linear.split("\n").length).toBeLessThan(80);
    expect(sourceOf("hog", "hlsmm_predict.m")).toMatch(/function blocks = hog_features/);
    expect(sourceOf("hog", "hlsmm_predict.m")).not.toMatch(/lbp|butterworth/);
  });

  test("keeps the user's names out of its code, and says when it holds training samples", () => {
    for (const file of ["model.py", "hlsmm_predict.m"]) expect(sourceOf("raw, with gaps", file)).toMatch(/^[\n -~]+$/);
    expect(sourceOf("raw, with gaps", "README.md")).toMatch(/\d+ support vectors.*scaled training samples/);
    expect(sourceOf("raw", "README.md")).toContain("It holds no training sample.");
  });

  test.skipIf(lacks("python"))("has a worked call that runs, and a self-test that notices a wrong step", () => {
    const { folder } = made.find(({ name }) => name === "covariance")!;
    const [, call] = /```\n(import numpy[^`]+)```/.exec(sourceOf("covariance", "README.md"))!;
    execFileSync(PYTHON, ["-B", "-c", call], { cwd: folder });
    const source = sourceOf("covariance", "model.py");
    writeFileSync(join(folder, "model.py"), source.replace("(times + 1)", "(times + 9)"));
    const { status, stderr } = spawnSync(PYTHON, ["-B", "self_test.py"], { cwd: folder, encoding: "utf8" });
    writeFileSync(join(folder, "model.py"), source);
    expect([status, stderr]).toEqual([1, expect.stringContaining("FAILED")]);
  });

  test("is written by the command as a folder or as a zip", async () => {
    const place = scratch();
    const file = join(place, "model.hlsmm");
    saveExport(await exporterOf("model", "hlsmm").write(made[0].model), file);
    await hlsmm(place, "export", file, "--format", "python", "--out", join(place, "program"));
    await hlsmm(place, "export", file, "--format", "python", "--out", join(place, "program.zip"));
    const names = ["README.md", "model.py", "self_test.npz", "self_test.py", "weights.npz"];
    expect(readdirSync(join(place, "program")).sort()).toEqual(names);
    expect(Object.keys(unzipSync(readFileSync(join(place, "program.zip")))).sort()).toEqual(names);
  });
});
