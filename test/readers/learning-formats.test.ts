import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { ARFF, LIBSVM, RELATIONAL_ARFF, UEA } from "../support/make-learning-files.ts";
import { lacks, python } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";
import { expectRefusal, expectValues, labelsOf, read, readNew } from "./helpers.ts";

const SERIES = [
  [1, 2, 3, 4, 5, 6],
  [7, NaN, 9, 10, 11, 12],
];
const SAVED: Record<string, (text: string) => string | Buffer> = {
  plainly: (text) => text,
  "on Windows": (text) => `\ufeff${text.replaceAll("\n", "\r\n")}`,
  "as UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
};

describe.each(Object.entries(SAVED))("saved %s", (_, save) => {
  it("ARFF gives its quoted, missing, sparse and weighted rows", async () => {
    const data = await read({ "a.arff": save(ARFF) });
    expectValues(data, [
      [1.5, 1, 0, 2],
      [NaN, 0, 1, 30],
      [4, 1, 0, 0],
      [0, 0, 1, 7],
    ]);
    expect([labelsOf(data), data.preparation.table?.features[0]]).toEqual([
      ["well", "it's ill", "it's ill", "well"],
      "body mass",
    ]);
  });

  it("LIBSVM gives zeros for what it leaves out", async () => {
    const data = await read({ "a.txt": save(LIBSVM) });
    expectValues(data, [
      [0.5, 0, 0, 2],
      [0, -0.1, 0, 0],
      [0, 0, 0, 0],
      [3, 0, 4, 0],
    ]);
    expect(labelsOf(data).map(Number)).toEqual([1, -1, 1, -1]);
  });

  it.each([
    ["a.ts", UEA],
    ["a.ts", UEA.replace("Stamps false", "Stamps true").replace(/[\d?]+/g, "(2024-01-01 10:00:00,$&)")],
    ["a.arff", RELATIONAL_ARFF],
  ])("series in %s are channels × time", async (name, text) => {
    const data = await read({ [name]: save(text) });
    expectValues(data, SERIES);
    expect([data.samples.shape, labelsOf(data).join().toLowerCase()]).toEqual([[2, 3], "walk,run"]);
  });
});

describe("LIBSVM", () => {
  it("files that end at other features share their columns, with a model too", async () => {
    const data = await read({ a1a: "1 1:1.5\n2 2:1.5\n", "a1a.t": "1 1:1 4:4\n" });
    expectValues(data, [
      [1.5, 0, 0, 0],
      [0, 1.5, 0, 0],
      [1, 0, 0, 4],
    ]);
    expect(data.testCount).toBe(1);
    expectValues(await readNew({ "new.svm": "0 2:7.5\n" }, data), [[0, 7.5, 0, 0]]);
  });

  it.skipIf(lacks("python"))("is read as scikit-learn wrote it, counting from 0", async () => {
    const path = join(scratch(), "a.svm");
    const X = python(
      `import sys, json, numpy as np
from sklearn.datasets import dump_svmlight_file
X = np.random.default_rng(0).normal(size=(12, 9)).clip(0)
dump_svmlight_file(X, np.arange(12) % 3, json.load(sys.stdin), comment="made up")
print(json.dumps(X.tolist()))`,
      path,
    );
    expectValues(await read({ "a.svm": readFileSync(path) }), X);
  });
});

describe("a UEA folder", () => {
  it("is its .ts files, with their test part", async () => {
    const data = await read({
      "Gait/Gait_TEST.ts": UEA,
      "Gait/Gait_TRAIN.ts": UEA,
      "Gait/Gait_TRAIN.arff": RELATIONAL_ARFF,
    });
    expect([data.samples.count, data.testCount]).toEqual([4, 2]);
  });
});

describe("refusals", () => {
  it.each<[string, string | Uint8Array, RegExp]>([
    ["a.arff", ARFF.replace("ear, 2,", "ear,"), /a\.arff, row 8: 3 values, where the header has 4/],
    ["a.arff", ARFF.replace("{0 4", "{9 4"), /row 10: "9" is no attribute's number/],
    ["a.svm", `${LIBSVM.repeat(6)}1 2:x\n`, /a\.svm, row 31: "2:x"/],
    ["a.ts", UEA.replace("11", "x"), /a\.ts, row 8: "x" is not a number/],
    ["a.parquet", Buffer.from("PAR1\x15\0"), /a\.parquet is a Parquet table.*read_parquet/],
    ["export", Buffer.from("SQLite format 3\0"), /export is an SQLite database/],
    ["set/brain.nii", Buffer.alloc(348), /brain\.nii is a NIfTI.*nibabel/],
    ["a.mtx", "%%MatrixMarket matrix\n2 2 1\n1 1 1\n", /Matrix Market/],
  ])("name what is wrong with %s", (name, content, message) => expectRefusal(read({ [name]: content }), message));
});
