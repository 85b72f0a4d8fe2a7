import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { heapBytesInUse } from "../../native-workers/linalg/heap.ts";
import { fit, loadModel, predict, saveModel } from "../../src-main/library/index.ts";
import { FIXED, simulate } from "../models/support.ts";
import { scratch } from "../support/scratch.ts";

const folder = scratch();
const { X, y } = simulate({ count: 60 });
const fresh = simulate({ count: 40, seed: 1 });
const settings = { rank: 2, beta: 0.1, sigma: 0.02 };
const model = await fit(X, y, settings);
const { scores, labels } = await predict(model, fresh.X);
const tensor = (samples: number[][][]) => ({ data: Float64Array.from(samples.flat(2)), shape: [samples.length, 4, 6] });
const flat = (samples: number[][][]) => samples.map((sample) => sample.flat());

test("learns what sets the classes apart", () => {
  expect(labels.filter((label, at) => label === fresh.y[at]).length).toBeGreaterThan(32);
  expect(model).toMatchObject({ method: "hl-smm", classes: ["a", "b"], shape: [4, 6], parameters: settings });
});

test("every form of the samples gives the same scores, and none is changed", async () => {
  const typedRows = (samples: number[][][]) => samples.map((sample) => sample.map((row) => Float64Array.from(row)));
  for (const form of [tensor, flat, typedRows]) {
    const given = form(X);
    const other = await fit(given, y, { ...settings, shape: [4, 6] });
    expect((await predict(other, form(fresh.X))).scores).toEqual(scores);
    expect((await predict(other, fresh.X)).scores).toEqual(scores);
    expect(given).toEqual(form(X));
  }
  expect((await predict(model, fresh.X[3])).scores[0]).toBeCloseTo(scores[3] as number, 5);
  expect((await predict(model, [])).labels).toEqual([]);
});

test("labels that are numbers come back as numbers, also from a file", async () => {
  const numbered = await fit(
    X,
    Int8Array.from(y, (label) => (label === "a" ? -1 : 10)),
    settings,
  );
  const path = pathToFileURL(join(folder, "numbers.hlsmm"));
  await saveModel(numbered, path);
  for (const each of [numbered, await loadModel(path), await loadModel(readFileSync(path))]) {
    expect(each.classes).toEqual([-1, 10]);
    expect((await predict(each, fresh.X)).labels).toEqual(labels.map((label) => (label === "a" ? -1 : 10)));
  }
});

test("a wrong label is set aside by its position in X", async () => {
  const apart = X.map((sample, at) => sample.map((row) => row.map((value) => value + (at % 2 ? 3 : -3))));
  expect((await fit(apart, y.with(7, "a"), { rank: 1, beta: 0.04, sigma: 0.02 })).setAside).toEqual([7]);
});

test("a model from matrices classifies a table of their values", async () => {
  const path = join(folder, "new.csv");
  writeFileSync(path, flat(fresh.X).join("\n"));
  expect((await predict(model, path)).scores).toEqual(scores);
});

test("colour pictures are laid out alike for fitting and for predicting", async () => {
  const pictures = simulate({ count: 20, shape: [4, 18] });
  const coloured = { data: Float64Array.from(pictures.X.flat(2)), shape: [20, 4, 6, 3] };
  const planes = pictures.X.map((sample) =>
    sample.map((row) => [0, 1, 2].flatMap((plane) => row.filter((_, at) => at % 3 === plane))),
  );
  const fitted = await fit(coloured, pictures.y, { ...settings, colour: "planes" });
  expect((await predict(fitted, coloured)).scores).toEqual((await predict(fitted, planes)).scores);
});

test("repeated fits give back all their working memory", async () => {
  const before = heapBytesInUse();
  for (const method of ["hl-smm", "ramp-smm", "rbf-svm"] as const)
    await predict(await fit(X, y, { ...FIXED, method }), X);
  await expect(fit(X, y, { method: "poly-svm", gamma: 1e20, degree: 9, cost: 1 })).rejects.toThrow(/too large/);
  expect(heapBytesInUse()).toBe(before);
});

test("a failed save leaves no file and says why", async () => {
  await expect(saveModel(model, join(folder, "nowhere", "m.hlsmm"))).rejects.toThrow(/m\.hlsmm: its folder does not/);
});

const loose = { fit, predict, loadModel } as Record<string, (...given: unknown[]) => Promise<unknown>>;
const MISTAKES: [RegExp, () => Promise<unknown>][] = [
  [/X\[2\]\[1\] is a list of 5, but should be a list of 6/, () => fit(X.with(2, X[2].with(1, [1, 2, 3, 4, 5])), y)],
  [/X\[0\]\[1\] is the text "2"/, () => loose.fit([[1, "2"]], ["a"])],
  [/X is undefined/, () => loose.fit()],
  [/X is empty/, () => fit([], [])],
  [/X needs an axis of samples/, () => loose.fit(new Float32Array(8), y)],
  [/holds 1,440 values, but the shape 60 × 5 × 6 needs 1800/, () => fit({ ...tensor(X), shape: [60, 5, 6] }, y)],
  [/sample 1: value 1 is infinite/, () => fit(flat(X).with(0, Array(24).fill(Infinity)), y)],
  [/y is a list of 59, but X has 60 samples/, () => fit(X, y.slice(1))],
  [/y\[4\] is NaN/, () => fit(X, y.with(4, NaN))],
  [/only one class/, () => fit(X, Array(60).fill("a"))],
  [/groups is a list of 1/, () => fit(X, y, { groups: [1] })],
  [/no option "class_weight".*classWeight/, () => loose.fit(X, y, { class_weight: "balanced" })],
  [/"rank" is not valid/, () => fit(X, y, { rank: 0 })],
  [/no method "svm"/, () => loose.fit(X, y, { method: "svm" })],
  [/Choose a larger `shape`/, () => fit(flat(X), y, { shape: [2, 2] })],
  [/X is 48 × 6 × 4, but the model takes samples × 4 × 6/, () => predict(model, simulate({ shape: [6, 4] }).X)],
  [/applies to files/, () => predict(model, X, { transpose: true })],
  [/Put `await`/, () => loose.predict(Promise.resolve(model), X)],
  [/not a model that fit or loadModel gave/, () => predict({ ...model }, X)],
  [/absent\.csv/, () => predict(model, join(folder, "absent.csv"))],
  [/absent\.hlsmm: there is no such file/, () => loadModel(join(folder, "absent.hlsmm"))],
  [/Give the path/, () => loose.loadModel(3)],
];

test.each(MISTAKES)("refuses with %s", async (message, call) => {
  await expect(call()).rejects.toMatchObject({ name: "UserError", message: expect.stringMatching(message) });
});
