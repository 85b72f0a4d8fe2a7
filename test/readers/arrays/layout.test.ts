import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { makeIdx, makeNpy, makeNpz, makeZip, rawNpy, tensor, vector } from "../../support/make-arrays.ts";
import { makeMat4, makeMat5, makeMat73, type MatVariables } from "../../support/make-mat.ts";
import { expectRefusal, expectValues, type Files, inspect, labelsOf, notesOf, read, valuesOf } from "../helpers.ts";

/** Each value spells its sample, row and column. */
const code = (sample: number, row: number, column: number) => 100 * sample + 10 * row + column;
const matrixOf = (sample: number) => tensor([2, 5], (row, column) => code(sample, row, column));
const first = (count = 8, from = 0) => tensor([count, 2, 5], (sample, row, column) => code(from + sample, row, column));
const last = (count = 8, from = 0) => tensor([2, 5, count], (row, column, sample) => code(from + sample, row, column));
const classOf = (sample: number) => [1, 2, 2][sample % 3];
const y = (count = 8, from = 0) => vector(Array.from({ length: count }, (_, sample) => classOf(from + sample)));
const samples = (count = 8) => Array.from({ length: count }, (_, sample) => matrixOf(sample).values);
const flat = { shape: [8, 10], values: first().values };
const mat = (variables: MatVariables) => ({ "a.mat": makeMat5(variables) });
const trials = [0, 1, 2, 3, 4, 5, 6, 7];

async function expectSamples(files: Files, count = 8, testCount = 0) {
  const { options } = await inspect(files);
  for (const data of [await read(files), await read(files, options)]) {
    expectValues(data, samples(count));
    expect([data.samples.shape, labelsOf(data), data.testCount]).toEqual([
      [2, 5],
      y(count).values.map(String),
      testCount,
    ]);
  }
}

describe("MAT files", () => {
  const VERSIONS = {
    "MAT 5": (variables: MatVariables) => makeMat5(variables),
    "MAT 5, big-endian": (variables: MatVariables) => makeMat5(variables, { littleEndian: false }),
    "MAT 7": (variables: MatVariables) => makeMat5(variables, { compressed: true }),
    "MAT 7, big-endian": (variables: MatVariables) => makeMat5(variables, { compressed: true, littleEndian: false }),
    "MAT 7.3": makeMat73,
  };
  const LAYOUTS: Record<string, MatVariables> = {
    "samples first": { X: first(), y: y() },
    "samples last, labels in a row": { data: last(), labels: { ...y(), shape: [1, 8] } },
    "names that say nothing": { a: last(), b: y(), c: vector(trials.map(Math.sqrt)), d: "note" },
    "nested structs": { study: { struct: { name: "pilot", set: { struct: { X: last(), y: y() } } } } },
    "a cell of the two": { both: [last(), y()] },
    "a cell of matrices": { trials: trials.map(matrixOf), y: trials.map(classOf) },
    "a struct for each trial": {
      trial: { struct: trials.map((at) => ({ data: matrixOf(at), label: String(classOf(at)) })) },
    },
    "a struct for each session": { data: [0, 4].map((from) => ({ struct: { X: last(4, from), y: y(4, from) } })) },
    "one-hot labels": { X: last(), Y: tensor([2, 8], (row, sample) => Number(classOf(sample) === row + 1)) },
  };

  describe.each(Object.entries(VERSIONS))("%s", (version, make) => {
    it.each(Object.keys(LAYOUTS))("reads %s", async (layout) =>
      expectSamples({ "a.mat": await make(LAYOUTS[layout]) }),
    );

    it("reads a sparse matrix, and names its version", async () => {
      const files = { "a.mat": await make({ X: { ...flat, sparse: true }, y: y() }) };
      expectValues(await read(files), samples());
      expect((await inspect(files)).format).toBe(version.split(",")[0]);
    });

    it("reads the rest beside a table or a string, and says how to save those", async () => {
      const files = { "a.mat": await make({ T: { object: "table" }, X: first(), y: y(), s: { object: "string" } }) };
      expect(notesOf(await read(files))).toMatch(
        /a\.mat, T is a MATLAB table.*table2array[^]*s is a MATLAB string.*cellstr/,
      );
      await expectRefusal(read(files, { x: "T" }), /T is a MATLAB table.*table2array/, "x");
      const unlabelled = { "a.mat": await make({ X: first(), y: { object: "categorical" } }) };
      await expectRefusal(read(unlabelled), /y \(MATLAB categorical\).*cellstr/, "y");
    });
  });

  it.each([true, false])("reads MAT 4, little-endian: %s", (littleEndian) =>
    expectSamples({ "a.mat": makeMat4({ note: "pilot", X: flat, y: y() }, littleEndian) }),
  );

  it("reads MAT 7.3 from inside a zip", async () =>
    expectSamples({ "a.zip": makeZip({ "a.mat": await makeMat73(LAYOUTS["samples first"]) }) }));

  it("says how to save Octave's own format again", () =>
    expectRefusal(read({ "a.mat": "# Created by Octave 9\n" }), /-v7/));
});

describe("samples and labels", () => {
  const part = (name: string, count: number, from: number) => ({
    [`set/X_${name}.npy`]: makeNpy(first(count, from)),
    [`set/y_${name}.npy`]: makeNpy(y(count, from)),
  });
  const idx = (name: string, count: number, from: number) => ({
    [`set/${name}-images-idx3-ubyte.gz`]: gzipSync(makeIdx({ ...first(count, from), type: "int16" })),
    [`set/${name}-labels-idx1-ubyte.gz`]: gzipSync(makeIdx(y(count, from))),
  });

  it.each<[string, Files]>([
    [
      "x_train and x_test",
      { "a.npz": makeNpz({ x_test: first(8, 8), y_test: y(8, 8), x_train: first(), y_train: y() }) },
    ],
    ["X and X_test", mat({ X: last(), X_test: last(8, 8), y: y(), y_test: y(8, 8) })],
    ["Xtr and Xte", mat({ Xtr: last(), Xte: last(8, 8), Ytr: y(), Yte: y(8, 8) })],
    ["trainData and testData", mat({ testData: last(8, 8), testLabels: y(8, 8), trainData: last(), trainLabels: y() })],
    ["structs", mat({ test: { struct: { X: last(8, 8), y: y(8, 8) } }, train: { struct: { X: last(), y: y() } } })],
    [
      "two files",
      { "test.npz": makeNpz({ X: first(8, 8), y: y(8, 8) }), "train.npz": makeNpz({ X: first(), y: y() }) },
    ],
    ["four files", { ...part("train", 8, 0), ...part("test", 8, 8) }],
    ["MNIST's names", { ...idx("train", 8, 0), ...idx("t10k", 8, 8) }],
  ])("finds the test part in %s", (_, files) => expectSamples(files, 16, 8));

  it.each<[string, Files]>([
    ["NPY", { "labels.npy": makeNpy(y()) }],
    ["MAT", { "truth.mat": makeMat5({ classlabel: y() }) }],
    ["text", { "labels.txt": y().values.join("\n") }],
    ["a table", { "info.csv": `trial,label\n${trials.map((at) => `${at},${classOf(at)}`).join("\n")}` }],
  ])("takes labels from a second file: %s", (_, labels) =>
    expectSamples({ "X.npy": makeNpy(first(), { fortran: true, littleEndian: false }), ...labels }),
  );

  it("pairs several files with their own labels, and groups by file", async () => {
    const files = {
      "s2_y.npy": makeNpy(y(4, 4)),
      "s1_X.npy": makeNpy(first(4)),
      "s2_X.npy": makeNpy(first(4, 4)),
      "s1_y.npy": makeNpy(y(4)),
    };
    await expectSamples(files);
    expect((await read(files, { group: "file" })).groups?.names).toEqual(["s1_X.npy", "s2_X.npy"]);
  });

  it("reads just the variables named", async () => {
    const files = mat({ X: last(), X_test: last(6, 8), y: y(), y_test: y(6, 8) });
    for (const [options, count] of [
      [{ x: "X", y: "y" }, 8],
      [{ x: "X_test", y: "y_test" }, 6],
      [{ x: "X" }, 8],
      [{ y: "y_test" }, 6],
    ] as const) {
      const data = await read(files, options);
      expect([data.samples.count, data.testCount]).toEqual([count, 0]);
    }
    await expectRefusal(read(files, { x: "Z" }), /no variable "Z". It holds X \(2 × 5 × 8 double\)/, "x");
  });

  it("never labels the test part with the training labels", async () => {
    const data = await read(mat({ X: last(), X_test: last(8, 8), y: y() }));
    expect([data.samples.count, data.testCount]).toEqual([8, 0]);
    expect(notesOf(data)).toMatch(/X_test has no labels, so it is left out/);
  });

  it("asks when the labels fit two axes, unless the test part tells", async () => {
    const square = { X: last(5), y: y(5) };
    await expectRefusal(read(mat(square)), /axes 2 and 3 are as long as the labels.*--sample-axis/, "sampleAxis");
    expectValues(await read(mat(square), { sampleAxis: 3 }), samples(5));
    await expectRefusal(read(mat(square), { sampleAxis: 1 }), /axis 1 is not as long/, "sampleAxis");
    await expectSamples(mat({ ...square, X_test: last(3, 5), y_test: y(3, 5) }), 8, 3);
  });

  it("asks between equally likely variables", async () => {
    await expectRefusal(
      read(mat({ X: last(), hand: y(), mood: y(8, 1) })),
      /hand and mood could each be its labels/,
      "y",
    );
    await expectRefusal(
      read(mat({ raw: last(), clean: last(8, 1), y: y() })),
      /raw and clean could each be the samples/,
      "x",
    );
  });

  it("reports labels of the wrong length rather than take another list", async () => {
    await expectRefusal(
      read(mat({ X: last(), y: y(7), session: y(8, 1) })),
      /2 × 5 × 8 double, but y has 7 labels/,
      "y",
    );
  });

  it.each<[string, Uint8Array, string[]]>([
    [
      "±1",
      makeNpy(
        vector(
          trials.map((at) => 2 * (at % 2) - 1),
          "int8",
        ),
      ),
      ["-1", "1"],
    ],
    [
      "fractions in 32 bits",
      makeNpy(
        vector(
          trials.map((at) => [0.1, 0.2][at % 2]),
          "float32",
        ),
      ),
      ["0.1", "0.2"],
    ],
    [
      "booleans",
      rawNpy(
        "'|b1'",
        [8],
        Uint8Array.from(trials, (at) => at % 2),
      ),
      ["False", "True"],
    ],
    [
      "text",
      makeNpy(
        trials.map((at) => ["left 🖐", "right"][at % 2]),
        { littleEndian: false },
      ),
      ["left 🖐", "right"],
    ],
  ])("keeps the user's own labels: %s", async (_, labels, classes) => {
    expect(labelsOf(await read({ "a.npz": makeNpz({ X: first(), y: labels }) }))).toEqual(
      trials.map((at) => classes[at % 2]),
    );
  });

  it("takes labels from the last column of a lone matrix", async () => {
    const rows = samples().map((sample, at) => [...sample, classOf(at)]);
    await expectSamples({ "a.npy": makeNpy({ shape: [8, 11], values: rows.flat() }) });
    await expectSamples(mat({ table: { shape: [8, 11], values: rows.flat() } }));
  });

  it("takes classes from the names of files or folders where nothing else gives them", async () => {
    const byFile = await read({ "left.npy": makeNpy(first(3)), "right.npy": makeNpy(first(5, 3)) });
    const byFolder = await read(
      Object.fromEntries(trials.map((at) => [`set/${at < 3 ? "left" : "right"}/${at}.npy`, makeNpy(matrixOf(at))])),
    );
    for (const data of [byFile, byFolder]) {
      expectValues(data, samples());
      expect(labelsOf(data)).toEqual(trials.map((at) => (at < 3 ? "left" : "right")));
    }
    await expectRefusal(
      read({ "X_train.npy": makeNpy(first()), "X_test.npy": makeNpy(first()) }),
      /no labels go with it/,
    );
  });

  it("groups by a variable", async () => {
    const blocks = vector(trials.map((at) => at >> 2));
    expect((await read({ "a.npz": makeNpz({ X: first(), y: y(), groups: blocks }) })).groups?.index).toEqual(
      Int32Array.from(blocks.values),
    );
    expect((await read(mat({ X: first(), y: y(), day: blocks }), { group: "day" })).groups?.names).toEqual(["0", "1"]);
    expect(
      (await read({ "a.npz": makeNpz({ X: first(), y: y(), groups: vector(Array(8).fill(0)) }) })).groups,
    ).toBeNull();
    await expectRefusal(
      read(mat({ X: first(), y: y(), day: y(3) }), { group: "day" }),
      /does not give a group for each/,
      "group",
    );
  });
});

describe("values", () => {
  const withValue = (value: number) => ({ ...first(), values: first().values.with(43, value) });

  it("keeps NaN as missing, and leaves out samples with no label", async () => {
    const data = await read(mat({ X: withValue(NaN), y: vector(y().values.with(0, NaN)) }));
    expectValues(data, samples().with(4, samples()[4].with(3, NaN)).slice(1));
  });

  it("says which sample is infinite or complex", async () => {
    await expectRefusal(read(mat({ X: withValue(Infinity), y: y() })), /a\.mat, X, sample 5: value 4 is infinite/);
    const imaginary = Array(80).fill(0);
    await expectRefusal(
      read(mat({ X: { ...first(), imaginary: imaginary.with(65, 1) }, y: y() })),
      /X, sample 7 holds complex/,
    );
    expectValues(await read(mat({ X: { ...first(), imaginary }, y: y() })), samples());
  });

  it("keeps 64-bit counts on a large offset apart", async () => {
    const data = await read({
      "a.npz": makeNpz({
        X: { ...first(), values: first().values.map((value) => 1e12 + value), type: "int64" },
        y: y(),
      }),
    });
    expect(valuesOf(data)).toEqual(samples().map((sample) => sample.map((value) => 1e12 + value)));
  });

  it("never unpickles", async () => {
    const pickled = rawNpy("'|O'", [8], Buffer.from("cos\nsystem\n"));
    await expectRefusal(read({ "a.npz": makeNpz({ X: first(), y: pickled }) }), /pickled object array.*astype\(str\)/);
    await expectRefusal(read({ "a.npy": rawNpy("[('a', '<f8')]", [1], Buffer.alloc(8)) }), /structured array/);
  });

  it("names the trial that has another size", async () => {
    const cell = trials.map((at) => (at === 5 ? tensor([2, 4], () => 1) : matrixOf(at)));
    await expectRefusal(
      read(mat({ trials: cell, y: y() })),
      /trials: sample 6 is 2 × 4, where the first sample makes 2 × 5/,
    );
  });
});
