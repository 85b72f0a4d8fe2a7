import { describe, expect, it } from "vitest";
import { encodeNumbers, makeNpy, makeNpz, tensor, vector } from "../../support/make-arrays.ts";
import { makeMat5 } from "../../support/make-mat.ts";
import { expectRefusal, expectValues, groupsOf, labelsOf, notesOf, read, readNew } from "../helpers.ts";

const y = vector([0, 1, 0, 1, 0, 1]);
const X = tensor([6, 2, 3], (sample, row, column) => 100 * sample + 10 * row + column);

describe("flat samples in a MAT file", () => {
  const [rows, columns] = [14, 9];
  const pixel = (sample: number, row: number, column: number) =>
    Math.sin(sample + row / 2) * Math.cos(sample * 2 + column / 2);
  const pictures = y.values.map(
    (_, sample) => tensor([rows, columns], (row, column) => pixel(sample, row, column)).values,
  );
  const file = (valueAt: (sample: number, at: number) => number) => ({
    "a.mat": makeMat5({ X: tensor([6, rows * columns], valueAt), y }),
  });
  const byColumns = file((sample, at) => pixel(sample, at % rows, Math.floor(at / rows)));

  it("come out as whole pictures in either order, for a model too", async () => {
    const data = await read(byColumns, { shape: [rows, columns] });
    expectValues(data, pictures);
    expect(notesOf(data)).toMatch(/column by column/);
    expectValues(await readNew(byColumns, data), pictures);
    expectValues(
      await read(
        file((sample, at) => pictures[sample][at]),
        { shape: [rows, columns] },
      ),
      pictures,
    );
    expect((await read(byColumns, { shape: [rows, columns], order: "rows" })).samples.values[1]).toBeCloseTo(
      pixel(0, 1, 0),
    );
  });

  it("stay by rows where they are slow signals of unrelated channels", async () => {
    const signals = file((sample, at) => Math.sin((at % 42) / 15 + 2.5 * Math.floor(at / 42) + sample));
    expect((await read(signals, { shape: [3, 42] })).preparation.options.order).toBeUndefined();
  });
});

describe("cell arrays", () => {
  const matrixOf = (at: number) => tensor([2, 3], (row, column) => 10 * at + 3 * row + column);
  const cells = Array.from({ length: 8 }, (_, at) => matrixOf(at));
  /** The first variable, as a cell array of this shape. */
  function grid(shape: number[], others = {}) {
    const bytes = makeMat5({ data: cells, ...others });
    bytes.set(encodeNumbers(shape, "int32"), 160);
    return { "a.mat": bytes };
  }

  it("have their classes along the shorter side, or the side that a list names", async () => {
    const data = await read(grid([2, 4]));
    expectValues(
      data,
      cells.map(({ values }) => values),
    );
    expect(labelsOf(data).join("")).toBe("12121212");
    expect(labelsOf(await read(grid([4, 2]))).join("")).toBe("11112222");
    expect(labelsOf(await read(grid([2, 4], { classlabels: [..."abcd"] }))).join("")).toBe("aabbccdd");
    expect(labelsOf(await read(grid([2, 4]), { label: "column" })).join("")).toBe("11223344");
  });

  it("may hold a list of trials for each class", async () => {
    const data = await read({ "a.mat": makeMat5({ d: [cells.slice(0, 3), cells.slice(3)] }) });
    expect(labelsOf(data)).toEqual(cells.map((_, at) => (at < 3 ? "d{1}" : "d{2}")));
  });
});

describe("class_names", () => {
  const files = { "a.npz": makeNpz({ X, y, class_names: makeNpy(["plane", "car"]) }) };
  const named = y.values.map((label) => ["plane", "car"][label]);

  it("name the classes, in new files without them too", async () => {
    const data = await read(files);
    expect(labelsOf(data)).toEqual(named);
    expect((await readNew({ "b.npz": makeNpz({ X, y }) }, data)).truth).toEqual(named);
    expect(labelsOf(await read(files, data.preparation.options))).toEqual(named);
  });

  it("may be counted from 1, chosen by, renamed or declined", async () => {
    const fromOne = makeNpz({
      X,
      y: vector(y.values.map((label) => label + 1)),
      class_names: makeNpy(["plane", "car"]),
    });
    expect(labelsOf(await read({ "a.npz": fromOne }))).toEqual(named);
    expect((await read(files, { classes: ["jet=plane", "car"] })).classes).toEqual(["car", "jet"]);
    expect((await read(files, { classes: ["0", "1"] })).classes).toEqual(["0", "1"]);
    expect((await read(files, { classNames: "none" })).classes).toEqual(["0", "1"]);
    await expectRefusal(read(files, { classNames: "X" }), /no name for each of the classes/, "classNames");
  });
});

describe("facts within the files", () => {
  it("give one picture's class and patient", async () => {
    const file = (at: number) =>
      makeMat5({
        scan: {
          struct: {
            label: (at >> 1) % 2,
            PID: `MR${at >> 1}`,
            image: tensor([3, 4], (row, column) => at + row * column),
          },
        },
      });
    const data = await read(Object.fromEntries(Array.from({ length: 8 }, (_, at) => [`set/${at}.mat`, file(at)])));
    expect([labelsOf(data).join(""), groupsOf(data).join("")]).toEqual(["00110011", "MR0MR0MR1MR1MR2MR2MR3MR3"]);
  });

  it("show replicates in a list of ids", async () => {
    const rows = [...Array(12).keys()];
    const ids = makeNpy(rows.map((row) => `30${row >> 1}_${row % 2}`));
    const data = await read({
      "a.npz": makeNpz({
        X: tensor([12, 5], (row, column) => row * column),
        y: vector(rows.map((row) => (row >> 1) % 2)),
        ids,
      }),
    });
    expect(groupsOf(data)).toEqual(rows.map((row) => `30${row >> 1}`));
  });
});
