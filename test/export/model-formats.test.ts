import { readFileSync } from "node:fs";
import { join } from "node:path";
import proto from "onnx-proto";
import { env, InferenceSession, Tensor } from "onnxruntime-web";
import { beforeAll, describe, expect, test } from "vitest";
import { readSample } from "../../native-workers/base/samples.ts";
import { METHODS } from "../../native-workers/solvers/methods.ts";
import { writeWhole } from "../../src-main/base/whole-files.ts";
import { exporterOf } from "../../src-main/export/formats.ts";
import { graphInput } from "../../src-main/export/model/input.ts";
import { arrayOf } from "../../src-main/library/arguments.ts";
import { newData } from "../../src-main/library/matrices.ts";
import { packModel, unpackModel } from "../../src-main/models/model-file.ts";
import { predictWith } from "../../src-main/models/predictions.ts";
import type { Model, Predictions } from "../../src-main/models/types.ts";
import { AWKWARD_NAMES, largestGap, mapValues, modelOf, octave, simulate } from "../models/support.ts";
import { lacks, python } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

interface Case {
  options: object;
  data?: Parameters<typeof simulate>[0];
  change?: (value: number, column: number) => number;
}

/** The manual's formulas for the exported arrays, in Python and MATLAB. */
const FORMULAS = join(import.meta.dirname, "formulas");
const TRIALS = { shape: [4, 40] };
const eeg = (classes: number) => ({ sourceRate: 80, frequencies: [8, 12, 15, 20].slice(0, classes) });
const MANY = { classes: AWKWARD_NAMES };
const FORTY = { count: 160, shape: [24, 20], classes: Array.from({ length: 40 }, (_, at) => at + 1) };
const SCALES = ["entry", "sample", "global", "none"];
const tiny = (value: number) => value * 1e-25;

const CASES: Record<string, Case> = {
  ...Object.fromEntries(
    METHODS.flatMap(({ id: method, eegOnly }) => [
      [method, { options: { method, ...(eegOnly && eeg(2)) }, data: eegOnly ? TRIALS : {} }],
      [
        `${method}, four classes`,
        { options: { method, ...(eegOnly && eeg(4)) }, data: { ...MANY, ...(eegOnly && TRIALS) } },
      ],
    ]),
  ),
  ...Object.fromEntries(
    SCALES.flatMap((scale) => [
      [`${scale} scaling`, { options: { scale }, change: (value: number) => value + 2 }],
      [`${scale} scaling, kernel`, { options: { scale, method: "rbf-svm" }, data: MANY }],
    ]),
  ),
  "large offsets": { options: {}, change: (value, column) => value + 1e9 * column },
  "large offsets, by sample": { options: { scale: "sample" }, change: (value) => value + 1e9 },
  "large offsets, kernel": { options: { method: "rbf-svm", scale: "global" }, change: (value) => value + 1e9 },
  "tiny units": { options: {}, change: tiny },
  "tiny units, by sample": { options: { scale: "sample" }, change: tiny },
  "tiny units, filters": { options: { method: "csp-lda" }, data: TRIALS, change: (value) => value * 1e-13 },
  "missing values": { options: {}, data: MANY, change: (value) => (value < -1.5 ? NaN : value) },
  "missing values, by sample": { options: { scale: "sample" }, change: (value) => (value < -1.5 ? NaN : value) },
  "a constant column": { options: {}, change: (value, column) => (column === 2 ? 7 : value) },
  "uneven classes": { options: { classWeight: "balanced" }, data: { classes: ["a", "b", "b", "b"] } },
  "three uneven classes": { options: { classWeight: "balanced" }, data: { classes: [1, 2, 2, 2, 3, 3] } },
  "one row": { options: {}, data: { shape: [1, 6], classes: ["a", "b", "c"] } },
  "one column": { options: {}, data: { shape: [6, 1] } },
  covariance: { options: { features: "covariance" }, data: TRIALS },
  spectrum: { options: { features: "spectrum", sourceRate: 32 }, data: TRIALS },
  hog: { options: { features: "hog" }, data: { shape: [12, 12] } },
  lbp: { options: { features: "lbp" }, data: { shape: [12, 12] } },
  "forty classes": { options: { rank: 1, scale: "global" }, data: FORTY },
};
const NAMES = Object.keys(CASES);
const folder = scratch();
const made = new Map<string, { model: Model; expected: Predictions; X: number[] }>();
const pathOf = (name: string, ending: string) => join(folder, `${NAMES.indexOf(name)}${ending}`);

beforeAll(async () => {
  env.wasm.numThreads = 1;
  for (const [name, { options, data, change = (value: number) => value }] of Object.entries(CASES)) {
    const { X, y } = simulate(data);
    const model = unpackModel(packModel(await modelOf(mapValues(X, change), y, options)), name);
    const others = mapValues(simulate({ ...data, count: 9, seed: 1 }).X, change);
    // A constant sample has no spread to divide by.
    others.push(mapValues(others, (_, column) => change(1, column))[0]);
    const fresh = newData(arrayOf(others), model.preparation);
    for (const format of ["onnx", "npz", "mat", "json"]) {
      if (format === "json" && data === FORTY) continue;
      writeWhole(pathOf(name, `.${format}`), (await exporterOf("model", format).write(model)).content);
    }
    for (const format of ["npz", "mat"]) {
      const { content } = await exporterOf("dataset", format).write({ data: fresh, model });
      writeWhole(pathOf(name, `-X.${format}`), content);
    }
    const input = await graphInput(model.classifier, fresh.samples);
    const values = others.flatMap((_, index) => [...readSample(input, index)]);
    made.set(name, { model, expected: await predictWith(model, fresh), X: values });
  }
});

function expectAgreement(name: string, actual: Pick<Predictions, "labels" | "scores" | "probabilities">) {
  const { expected } = made.get(name)!;
  expect.soft(actual.labels, name).toEqual(expected.labels);
  expect.soft(largestGap(actual.scores, expected.scores), name).toBeLessThan(1e-4);
  expect.soft(largestGap(actual.probabilities, expected.probabilities), name).toBeLessThan(1e-4);
}

describe("ONNX", () => {
  const decoded = (name: string) => proto.onnx.ModelProto.decode(readFileSync(pathOf(name, ".onnx")));

  test.each(NAMES)("onnxruntime agrees on %s", async (name) => {
    const { model, expected, X } = made.get(name)!;
    const session = await InferenceSession.create(readFileSync(pathOf(name, ".onnx")));
    const { type } = session.inputMetadata[0] as { type: "float32" };
    expect(type).toBe(name.startsWith("large offsets") ? "float64" : "float32");
    const count = expected.labels.length;
    const output = await session.run({ X: new Tensor(type, X, [count, ...model.classifier.featureShape]) });
    await session.release();
    expect(output.scores.dims).toEqual(model.classes.length === 2 ? [count] : [count, model.classes.length]);
    const [labels, scores, probabilities] = ["labels", "scores", "probabilities"].map((key) => [...output[key].data]);
    expectAgreement(name, { labels, scores, probabilities } as never);
  });

  test("forty classes take as many standard nodes as four, and little room", () => {
    const [few, many] = ["hl-smm, four classes", "forty classes"].map((name) => decoded(name).graph!.node!);
    expect(many.length).toBeLessThan(few.length + 4);
    expect(many.filter(({ domain }) => domain)).toEqual([]);
    expect(readFileSync(pathOf("forty classes", ".onnx")).length).toBeLessThan((4 * 780 * 24 * 20) / 3);
  });

  test("the file says what it expects where a feature map comes first", () => {
    const { docString, metadataProps } = decoded("spectrum");
    expect(docString).toMatch(
      /batch of 4 × 12 matrices.*Welch.*from 4 to 15 Hz.*4 × 40 matrix.*not computed by this file.*--model/,
    );
    expect(metadataProps.find(({ key }) => key === "classes")!.value).toBe('["a","b"]');
  });
});

describe.skipIf(lacks("python"))("Python", () => {
  test.each(["npz", "mat", "json"])("the formulas agree from %s", (format) => {
    const names = NAMES.filter((name) => format !== "json" || name !== "forty classes");
    const results = python(
      `import json, sys
formulas, files = json.load(sys.stdin)
sys.path.insert(0, formulas)
from predict import load, predict
read = lambda path: json.load(open(path, encoding="utf-8")) if path.endswith("json") else load(path)
print(json.dumps([{k: v.tolist() for k, v in predict(read(m), load(x)["X"]).items()} for m, x in files]))`,
      [
        FORMULAS,
        names.map((name) => [pathOf(name, `.${format}`), pathOf(name, format === "mat" ? "-X.mat" : "-X.npz")]),
      ],
    );
    names.forEach((name, at) => expectAgreement(name, results[at]));
  });

  test("a two-class linear model is sum(W * X) + b, and its factors give the same", () => {
    const names = ["entry scaling", "global scaling", "none scaling", "large offsets", "tiny units"];
    const results = python(
      `import json, sys, numpy as np
out = []
for path, samples in json.load(sys.stdin):
    m, X = np.load(path), np.load(samples)["X"]
    low = m["U"] @ np.diag(m["S"]) @ m["V"].T
    scores = [(m["W"] * X).sum((1, 2)) + m["b"], (low * (X - m["centre"]) * m["factor"]).sum((1, 2)) + m["b_scaled"]]
    out.append([np.array(scores).tolist(), len(m["S"]), json.loads(str(m["settings"]))])
print(json.dumps(out))`,
      names.map((name) => [pathOf(name, ".npz"), pathOf(name, "-X.npz")]),
    );
    names.forEach((name, at) => {
      const [{ scores }, [both, rank, settings]] = [made.get(name)!.expected, results[at]];
      expect(largestGap(both, [scores, scores]), name).toBeLessThan(1e-4);
      expect(rank).toBe(2);
      expect(settings).toMatchObject({ method: "hl-smm", rank: 2, beta: 0.1, features: "raw" });
    });
  });
});

test.skipIf(lacks("octave"))("the formulas agree in Octave", () => {
  const results = octave(
    `addpath('${FORMULAS}');
    for at = 1:${NAMES.length}
      model = load(sprintf('%d.mat', at - 1));
      [r.labels, r.scores, r.probabilities] = hlsmm_predict(model, load(sprintf('%d-X.mat', at - 1)).X);
      r.method = model.settings.method;
      results{at} = r;
    end
    disp(jsonencode(results))`,
    folder,
  );
  NAMES.forEach((name, at) => {
    expectAgreement(name, results[at]);
    expect(results[at].method).toBe(made.get(name)!.model.classifier.method);
  });
});
