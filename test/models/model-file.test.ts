import fc from "fast-check";
import { unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { UserError } from "../../native-workers/base/errors.ts";
import { packBundle, unpackBundle } from "../../src-main/formats/bundle.ts";
import { arrayOf } from "../../src-main/library/arguments.ts";
import { newData } from "../../src-main/library/matrices.ts";
import { packModel, unpackModel } from "../../src-main/models/model-file.ts";
import type { StoredModel } from "../../src-main/models/model-schema.ts";
import { predictWith } from "../../src-main/models/predictions.ts";
import type { Model } from "../../src-main/models/types.ts";
import { largestGap, mapValues, modelOf, simulate } from "./support.ts";

const FORMAT = { id: "hlsmm-model", version: 2, noun: "a model file" };
const { X, y } = simulate({ shape: [4, 20], classes: ["a", "b", "c"] });
const wide = simulate({ shape: [12, 20], classes: ["a", "b", "c"] });
const models = {
  linear: await modelOf(X, y),
  kernel: await modelOf(X, y, { method: "rbf-svm" }),
  filters: await modelOf(X, y, { method: "csp-lda" }),
  factors: await modelOf(wide.X, wide.y, { rank: 1 }),
  tangent: await modelOf(X, y, { features: "covariance" }),
};
type Kind = keyof typeof models;

const scoresOf = async (model: Model, samples = model.preparation.shape[0] === 4 ? X : wide.X) =>
  (await predictWith(model, newData(arrayOf(samples), model.preparation))).scores;
const open = (bytes: Uint8Array) => unpackModel(bytes, "m.hlsmm");

/** With a checksum that matches, as if another program had written it. */
function edited(kind: Kind, edit: (model: StoredModel) => unknown) {
  const content = unpackBundle<StoredModel>(FORMAT, packModel(models[kind]), "");
  edit(content);
  return packBundle(FORMAT, content);
}

test.each(Object.keys(models) as Kind[])(
  "a %s model scores the same from its file, and packs the same again",
  async (kind) => {
    const opened = open(packModel(models[kind]));
    expect(largestGap(await scoresOf(opened), await scoresOf(models[kind]))).toBeLessThan(
      kind === "kernel" ? 1e-5 : 1e-7,
    );
    expect(largestGap(await scoresOf(open(packModel(opened))), await scoresOf(opened))).toBeLessThan(1e-7);
  },
);

test("a support vector is stored once, however many pairs use it", () => {
  const { classifier } = unpackBundle<StoredModel>(FORMAT, packModel(models.kernel), "");
  const uses = classifier.pairs.flatMap(({ decision }) => (decision.kind === "kernel" ? [...decision.rows] : []));
  expect(uses.length).toBeGreaterThan(X.length);
  expect(classifier.support.length).toBeLessThanOrEqual(X.flat(2).length);
});

test("the low-rank weights of many pairs are stored as their factors", () => {
  const { pairs } = unpackBundle<StoredModel>(FORMAT, packModel(models.factors), "").classifier;
  expect(pairs.map(({ decision }) => decision.kind === "factors" && decision.left.length)).toEqual([12, 12, 12]);
});

test("references cannot claim the same values again and again", () => {
  const reference = { $array: "float64", start: 0, length: 1000 };
  const bytes = packBundle(FORMAT, [new Float64Array(1000), ...Array(50).fill(reference)]);
  expect(() => open(bytes)).toThrow(/m\.hlsmm is damaged.*cut short/);
});

describe("a damaged file", () => {
  const bytes = packModel(models.linear);
  const position = fc.integer({ min: 0, max: bytes.length - 1 });

  test("is refused by name when cut short", () => {
    fc.assert(fc.property(position, (end) => void expect(() => open(bytes.slice(0, end))).toThrow(/m\.hlsmm/)));
  });

  test("is refused by name, or is the same model, when a bit is flipped", () => {
    const flip = (at: number, bit: number) => {
      try {
        return expect(packModel(open(bytes.with(at, bytes[at] ^ (1 << bit))))).toEqual(packModel(open(bytes)));
      } catch (error) {
        if (!(error instanceof UserError)) throw error;
        expect(error.message).toMatch(/m\.hlsmm/);
      }
    };
    fc.assert(
      fc.property(position, fc.nat(7), (at, bit) => void flip(at, bit)),
      { numRuns: 200 },
    );
  });

  test("is refused when a part was changed and zipped again", () => {
    const files = unzipSync(bytes);
    files["float64.npy"][200] ^= 1;
    expect(() => open(zipSync(files))).toThrow(/m\.hlsmm is damaged.*checksum/);
  });
});

test("a newer format, an unknown method and another kind of file are each called what they are", () => {
  expect(() => open(packBundle({ ...FORMAT, version: 3 }, {}))).toThrow(/m\.hlsmm was written by a newer.*Update/);
  expect(() => open(edited("linear", (model) => (model.classifier.method = "quantum")))).toThrow(/"quantum".*Update/);
  expect(() => open(packBundle({ ...FORMAT, id: "hlsmm-run" }, {}))).toThrow(/m\.hlsmm is not a model file/);
});

const decisionOf = (model: StoredModel) => model.classifier.pairs[1].decision;
const set = Object.assign;
const FAULTS: [string, Kind, (model: StoredModel) => unknown][] = [
  ["a NaN weight", "linear", (model) => set(decisionOf(model), { W: new Float64Array(80).fill(NaN) })],
  ["a weight beyond 32 bits", "linear", (model) => set(decisionOf(model), { W: new Float64Array(80).fill(1e40) })],
  ["too few weights", "linear", (model) => set(decisionOf(model), { W: new Float64Array(79) })],
  ["transposed weights", "linear", (model) => set(decisionOf(model), { shape: [20, 4] })],
  ["no bias", "linear", (model) => set(decisionOf(model), { b: NaN })],
  ["a negative slope", "linear", (model) => set(model.classifier.pairs[0].calibration, { slope: -1 })],
  ["pairs out of order", "linear", (model) => model.classifier.pairs.reverse()],
  ["a missing pair", "linear", (model) => model.classifier.pairs.pop()],
  ["a class too few", "linear", (model) => model.classes.pop()],
  ["one class twice", "linear", (model) => (model.classes[1] = "A")],
  ["text called numbers", "linear", (model) => (model.numericLabels = true)],
  ["priors of zero", "linear", (model) => model.classifier.priors.fill(0)],
  ["a short fill", "linear", (model) => set(model.classifier.transform, { fill: new Float64Array(3) })],
  ["an unknown scaling", "linear", (model) => set(model.classifier.transform, { scale: "robust" })],
  ["a centre with no scaling", "linear", (model) => set(model.classifier.transform, { scale: "none" })],
  [
    "a whitener for raw values",
    "linear",
    (model) => set(model.classifier.transform, { whitener: new Float64Array(80) }),
  ],
  ["unknown features", "linear", (model) => set(model.classifier.featureMap, { id: "wavelets" })],
  ["features of another shape", "linear", (model) => set(model.classifier.featureMap, { id: "covariance" })],
  ["another input shape", "linear", (model) => set(model.preparation, { shape: [20, 4] })],
  ["a vast input shape", "tangent", (model) => set(model.preparation, { shape: [4, 2 ** 31] })],
  ["an unknown step", "linear", (model) => set(model.preparation.options, { ica: true })],
  ["a recording with no window", "linear", (model) => set(model.preparation, { kind: "recording" })],
  ["too few channel names", "linear", (model) => set(model.preparation.rows, { names: ["C3"] })],
  ["factors of two ranks", "factors", (model) => set(decisionOf(model), { right: new Float64Array(40) })],
  [
    "a small whitener",
    "tangent",
    (model) => set(model.classifier.transform, { state: { whitener: new Float64Array(9) } }),
  ],
  ["a support vector past the end", "kernel", (model) => set(model.classifier, { support: new Float32Array(80) })],
  ["kernels that differ", "kernel", (model) => set(decisionOf(model), { gamma: 5 })],
  ["an unknown kernel", "kernel", (model) => set(decisionOf(model), { kernel: "sigmoid" })],
  ["filters of another length", "filters", (model) => set(decisionOf(model), { filters: new Float64Array(5) })],
];

test.each(FAULTS)("%s is refused", (_, kind, edit) => {
  expect(() => open(edited(kind, () => {}))).not.toThrow();
  expect(() => open(edited(kind, edit))).toThrow(/^m\.hlsmm is damaged/);
});

test("a score that overflows is an error, not a label", async () => {
  const model = open(edited("linear", ({ classifier }) => classifier.transform.factor.fill(1e30)));
  const samples = [X[0], ...mapValues([X[1]], (value) => value * 1e20)];
  await expect(scoresOf(model, samples)).rejects.toThrow(/score of sample 2 is too large/);
});
