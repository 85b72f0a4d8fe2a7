import { describe, expect, it } from "vitest";
import { resize } from "../../../src-main/signal/resize.ts";
import { makeNpy, makeNpz, type Tensor, tensor, vector } from "../../support/make-arrays.ts";
import { makeMat5 } from "../../support/make-mat.ts";
import { makeCsv } from "../../support/make-table.ts";
import { expectRefusal, expectValues, notesOf, read, readNew, valuesOf } from "../helpers.ts";

const y = vector([0, 1, 0, 1, 0, 1]);
const npz = (X: Tensor) => ({ "a.npz": makeNpz({ X, y }) });
const each = (valuesAt: (sample: number) => number[]) => y.values.map((_, sample) => valuesAt(sample));

describe("pictures in arrays", () => {
  const level = (sample: number, row: number, column: number, band: number) =>
    (31 * sample + 7 * row + 3 * column + 80 * band) % 256;
  const trailing = tensor([6, 8, 10, 3], level, "uint8");
  const grey = (sample: number) =>
    tensor([8, 10], (row, column) =>
      [0.299, 0.587, 0.114].reduce((sum, weight, band) => sum + weight * level(sample, row, column, band), 0),
    ).values;
  const expectClose = (actual: number[][], expected: ArrayLike<number>[]) =>
    expect(
      Math.max(...actual.flatMap((sample, at) => sample.map((value, entry) => Math.abs(value - expected[at][entry])))),
    ).toBeLessThan(1e-4);

  it.each([
    ["last", npz(trailing)],
    ["first", npz(tensor([6, 3, 8, 10], (sample, band, row, column) => level(sample, row, column, band)))],
    [
      "before the samples",
      {
        "a.mat": makeMat5({
          X: tensor([8, 10, 3, 6], (row, column, band, sample) => level(sample, row, column, band)),
          y,
        }),
      },
    ],
  ])("become grey without rounding, with the colour axis %s", async (_, files) => {
    const data = await read(files);
    expectClose(valuesOf(data), each(grey));
    expect(data.preparation).toMatchObject({ shape: [8, 10], hints: { kind: "image" } });
  });

  it("keep their planes side by side on request", async () => {
    const data = await read(npz(trailing), { colour: "planes" });
    expectValues(
      data,
      each((sample) => tensor([8, 3, 10], (row, band, column) => level(sample, row, column, band)).values),
    );
    expect(data.preparation).toMatchObject({ shape: [8, 30], hints: { planes: 3 } });
  });

  it("are laid on white where they are transparent", async () => {
    const data = await read(npz(tensor([6, 2, 5, 4], (sample, _, __, band) => (band < 3 ? sample : 51), "uint8")));
    expectClose(
      valuesOf(data),
      each((sample) => Array(10).fill(204 + sample / 5)),
    );
  });

  it("are resized as picture files are, for training and for prediction", async () => {
    const data = await read(npz(trailing), { size: [4, 5] });
    expectClose(
      valuesOf(data),
      each((sample) => [...resize(grey(sample), [8, 10], [4, 5])]),
    );
    expectValues(await readNew(npz(trailing), data), valuesOf(data));
    const larger = await readNew({ "one.npy": makeNpy(tensor([16, 24], () => 9)) }, data);
    expectClose(valuesOf(larger), [Array(20).fill(9)]);
  });

  it("record their white, so that a picture file can be scaled to it", async () => {
    expect((await read(npz(trailing))).preparation.white).toBeUndefined();
    expect(
      (await read(npz({ shape: trailing.shape, values: trailing.values.map((value) => value / 255) }))).preparation
        .white,
    ).toBe(1);
  });

  it("lose an axis of length 1, and ask about any other third axis", async () => {
    expect((await read(npz(tensor([6, 1, 2, 5], (...at) => at[0])))).samples.shape).toEqual([2, 5]);
    const bands = tensor([6, 2, 5, 4], level);
    await expectRefusal(read(npz(bands)), /2 × 5 × 4, which is no matrix.*--shape 2x20/, "shape");
    expect(valuesOf(await read(npz(bands), { shape: [2, 20] })).flat()).toEqual(bands.values);
  });
});

describe("trials in arrays", () => {
  const names = ["C3", "Cz", "C4"];
  const signal = (time: number, channel: number, trial: number) => 100 * trial + 10 * time + channel;
  const file = (order = [0, 1, 2], fs = 100) => ({
    "a.mat": makeMat5({
      x: tensor([5, 3, 6], (time, at, trial) => signal(time, order[at], trial)),
      y,
      clab: order.map((channel) => names[channel] ?? "Oz"),
      fs,
      times: vector([-20, -10, 0, 10, 20]),
    }),
  });

  it("keep the file's orientation, with names and times on the right axes", async () => {
    const data = await read(file());
    expectValues(
      data,
      each((trial) => tensor([5, 3], (time, channel) => signal(time, channel, trial)).values),
    );
    const { rows, columns, hints } = data.preparation;
    expect([columns, rows.label, rows.values?.[0], rows.values?.[4], hints.rate]).toEqual([
      { label: "Channel", names },
      "Time",
      -0.02,
      0.02,
      undefined,
    ]);
  });

  it("are turned on request, which gives the features a rate", async () => {
    const data = await read(file(), { transpose: true });
    expectValues(
      data,
      each((trial) => tensor([3, 5], (channel, time) => signal(time, channel, trial)).values),
    );
    expect(data.preparation).toMatchObject({ rows: { names }, columns: { unit: "s" }, hints: { rate: 100 } });
  });

  it.each([false, true])("are matched to a model by channel name, transposed: %s", async (transpose) => {
    const model = await read(file(), { transpose });
    const data = await readNew(file([2, 0, 1], 250), model);
    expectValues(data, valuesOf(model));
    expect(notesOf(data)).toMatch(/250 Hz, and the model's data at 100 Hz/);
    await expectRefusal(readNew(file([0, 1, 3]), model), /lacks the channels "C4"/);
  });

  it("do not join files whose channels differ", async () => {
    await expectRefusal(
      read({ ...file(), "b.mat": file([2, 0, 1])["a.mat"] }),
      /b\.mat has other channels than a\.mat/,
    );
  });
});

describe("new arrays for a model", () => {
  const code = (sample: number, row: number, column: number) => 100 * sample + 10 * row + column + 0.5;
  const X = tensor([6, 2, 5], code);
  const expected = each((sample) => X.values.slice(10 * sample, 10 * sample + 10));

  it("may have labels or none, and their samples on another axis", async () => {
    const model = await read(npz(X));
    const labelled = await readNew(npz(X), model);
    const bare = await readNew(
      { "b.mat": makeMat5({ Z: tensor([2, 5, 6], (row, column, sample) => code(sample, row, column)) }) },
      model,
    );
    for (const data of [labelled, bare]) expectValues(data, expected);
    expect([labelled.truth, bare.truth]).toEqual([y.values.map(String), null]);
  });

  it("may be single samples, flat rows or text", async () => {
    const model = await read(npz(X));
    const one = (sample: number) => makeNpy({ shape: [2, 5], values: expected[sample] });
    expectValues(await readNew({ "0.npy": one(0), "1.npy": one(1) }, model), expected.slice(0, 2));
    expectValues(await readNew({ "flat.npy": makeNpy({ ...X, shape: [6, 10] }) }, model), expected);
    expectValues(await readNew({ "rows.csv": makeCsv(expected) }, model), expected);
    expectValues(await readNew({ "one.csv": makeCsv([expected[0].slice(0, 5), expected[0].slice(5)]) }, model), [
      expected[0],
    ]);
  });

  it("are each classified once, from a cell or a struct array", async () => {
    const matrices = expected.map((values) => ({ shape: [2, 5], values }));
    for (const trials of [matrices, { struct: matrices.map((data) => ({ data })) }]) {
      expectValues(await readNew({ "a.mat": makeMat5({ trials }) }, await read(npz(X))), expected);
    }
  });

  it("are classified whole, in the order of import, unless a part is named", async () => {
    const files = {
      "a.npz": makeNpz({
        X_test: tensor([4, 2, 5], (sample) => -sample - 1),
        y_test: vector([1, 1, 0, 0]),
        X_train: X,
        y_train: y,
      }),
    };
    const model = await read(files);
    const whole = await readNew(files, model);
    expectValues(whole, valuesOf(model));
    expect(notesOf(whole)).toMatch(/classified X_train \(6 samples\) and X_test \(4 samples\).*--x X_test/);
    expect((await readNew(files, model, { x: "X_test" })).truth).toEqual(["1", "1", "0", "0"]);
  });

  it("are refused, not reshaped, where their samples are turned", async () => {
    const model = await read(npz(X));
    const turned = npz(tensor([6, 5, 2], (sample, column, row) => code(sample, row, column)));
    await expectRefusal(
      readNew(turned, model),
      /nothing fits the model, whose samples are 2 × 5. It holds X \(6 × 5 × 2 float64\)/,
    );
    expectValues(await readNew(turned, model, { transpose: true }), expected);
  });
});
