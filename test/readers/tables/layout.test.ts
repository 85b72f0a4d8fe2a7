import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { readDataset } from "../../../src-main/readers/index.ts";
import { nearSquare } from "../../../src-main/readers/shapes.ts";
import { type Cell, makeCsv, simulatedRows } from "../../support/make-table.ts";
import { DATA, lacks } from "../../support/needs.ts";
import { expectRefusal, expectValues, inspect, labelsOf, notesOf, quiet, read, valuesOf } from "../helpers.ts";

const rows = simulatedRows();
const [header, ...records] = rows;
const values = records.map((record) => record.slice(1, 7) as number[]);
const labels = records.map((record) => record[7] as string);
const csv = (table: Cell[][]) => ({ "t.csv": makeCsv(table) });
const pick = (table: Cell[][], ...columns: number[]) => table.map((row) => columns.map((column) => row[column]));
const withColumn = (title: string, cellAt: (row: number) => Cell) =>
  rows.map((row, at) => [at ? cellAt(at - 1) : title, ...row.slice(1)]);
const numbered = records.map((record, row) => record.with(7, row % 2));
const FEATURES = [1, 2, 3, 4, 5, 6];

describe("the label and the ids", () => {
  const orders = {
    first: [7, ...FEATURES],
    second: [0, 7, ...FEATURES],
    last: [...FEATURES, 7],
    "last, after an id": [0, ...FEATURES, 7],
  };
  it.each(Object.entries(orders))(
    "finds the label %s, as text or numbers, with or without a header",
    async (_, order) => {
      for (const table of [rows, records, numbered, [header, ...numbered]]) {
        const data = await read(csv(pick(table, ...order)));
        expectValues(data, values);
        expect(labelsOf(data)).toEqual(table.slice(-24).map((row) => String(row[7])));
        expect(notesOf(data)).toContain(`The label is column ${order.indexOf(7) + 1}`);
      }
    },
  );

  it.each<[string, (row: number) => Cell]>([
    ["", (row) => row],
    ["Unnamed: 0", (row) => (row * 7) % 24],
    ["", (row) => 840_000 + ((row * 7919) % 1000)],
    ["name", (row) => `S${row}`],
    ["timestamp", (row) => 1.7e9 + 0.25 * row],
  ])("leaves out an id called %j", async (title, cellAt) => {
    const data = await read(csv(withColumn(title, cellAt)));
    expectValues(data, values);
    expect(notesOf(data)).toMatch(/as an id: column 1/);
  });

  it("keeps a measurement that happens to be whole and large", async () => {
    const data = await read(csv(withColumn("income", (row) => 20_000 + ((row * 7919) % 9000))));
    expect(data.preparation.table?.features[0]).toBe("income");
  });

  it("prefers numbered classes at the end to a text column in the middle", async () => {
    const table = numbered.map((row, at) => [...row.slice(1, 4), "MF"[Math.floor(at / 3) % 2], ...row.slice(4)]);
    const data = await read(csv(table));
    expect(data.classes).toEqual(["0", "1"]);
    expect(notesOf(data)).toMatch(/column 4 could be it too/);
  });

  it("does not take the last pixel for the label", async () => {
    const table = Array.from({ length: 60 }, (_, row) => [
      row % 3,
      0,
      (row * 37) % 256,
      (row * 11) % 256,
      [0, 0, 0, 17, 90, 203][row % 6],
    ]);
    expect((await read(csv(table))).classes).toEqual(["0", "1", "2"]);
  });

  it("tells a gas from a number, and a coordinate from a label", async () => {
    const table = numbered.map((row, at) => [at % 5, at % 4, at % 3, ...row.slice(4)]);
    const data = await read(csv([["NO", "x", "y", "heat", "salt", "flow", "sick"], ...table]));
    expect([data.preparation.options.label, data.preparation.table?.features.length]).toEqual(["sick", 6]);
  });

  it("refuses a file of one class, rather than take a feature of two values for the label", async () => {
    await expectRefusal(
      read(csv(values.map((sample, row) => [row % 2, ...sample, "b"]))),
      /only one class, "b"/,
      "label",
    );
    await expectRefusal(read(csv(values.map((sample) => [...sample, 1]))), /only one class, "1"/, "label");
  });

  it("follows --label and --ignore, by name or by number", async () => {
    const data = await read(csv(rows), { label: "STATUS", ignore: ["2", "flow"], shape: [1, 5] });
    expectValues(data, pick(records, 0, 2, 3, 4, 5) as number[][]);
    expect(notesOf(data)).toMatch(/looks like an id: column 1/);
    await expectRefusal(read(csv(rows), { label: "9" }), /no column "9".*from 1 to 8.*"length"/, "label");
    await expectRefusal(read(csv(rows), { ignore: ["weight"] }), /no column "weight"/, "ignore");
  });

  it("lets --header overrule the guess", async () => {
    expect((await read(csv(numbered), { header: "yes" })).samples.count).toBe(23);
    const counting = [[0, 1, 2, 3, 4, 5, 6], ...pick(numbered, ...FEATURES, 7)];
    expect((await read(csv(counting))).samples.count).toBe(24);
    expect((await read(csv(counting), { header: "no" })).samples.count).toBe(25);
  });

  it("still shows a table that has no label", async () => {
    const { problem, summary, preview } = await inspect(csv(pick(rows, ...FEATURES)));
    expect([problem?.option, summary]).toEqual(["label", null]);
    expect(preview).toMatchObject({ columns: { length: 6 }, rows: { 0: values[0].map(String) } });
  });

  it("merges labels that differ in case or spacing, and says so", async () => {
    const data = await read(csv(rows.with(2, rows[2].with(7, " Healthy ")).with(4, rows[4].with(7, "HEALTHY"))));
    expect(labelsOf(data)).toEqual(labels);
    expect(notesOf(data)).toMatch(/"Healthy" and "HEALTHY" are taken as one class, "healthy"/);
  });

  it.each([
    [
      ["10", "9", "-1"],
      ["-1", "9", "10"],
    ],
    [
      ["1.0", "2.000e+00", "1"],
      ["1", "2"],
    ],
    [
      ["+", "-", "none"],
      ["+", "-", "none"],
    ],
    [
      ["TRUE", "FALSE", "TRUE"],
      ["FALSE", "TRUE"],
    ],
    [
      ["__proto__", "=1+1", "<b>"],
      ["<b>", "=1+1", "__proto__"],
    ],
  ])("keeps and orders the labels %j", async (names, classes) => {
    const data = await read(csv(records.map((record, row) => record.with(7, names[row % 3]))));
    expect(data.classes).toEqual(classes);
    expectValues(data, values);
  });
});

describe("values", () => {
  it("marks missing values, counts them, and leaves out rows with no label", async () => {
    const marks = [null, "NA", "NaN", "?", "#N/A"];
    const table = records.map((record, row) =>
      row < 5 ? record.with(1 + row, marks[row]) : record.with(7, row < 7 ? marks[row - 5] : record[7]),
    );
    const data = await read(csv(table));
    const expected = values.map((sample, row) => (row < 5 ? sample.with(row, NaN) : sample)).toSpliced(5, 2);
    expectValues(data, expected);
    expect(notesOf(data)).toMatch(/left out 2 samples with no label[^]*5 missing values, in 5 samples/);
    expect(data.names[5]).toBe("row 8 (8)");
  });

  it("keeps the digits of small changes on a large offset", async () => {
    const data = await read(csv(records.map((record) => record.with(2, 1e9 + Number(record[2]) / 100))));
    expect([...data.samples.origin!].map(Boolean)).toEqual([false, true, false, false, false, false]);
    valuesOf(data).forEach((sample, row) => expect(sample[1] - 1e9).toBeCloseTo(values[row][1] / 100, 6));
    expect((await read(csv(rows))).samples.origin).toBeUndefined();
  });

  it("keeps them in a table without ids too, and where only the chosen classes have the offset", async () => {
    const shifted = values.map((sample, row) => [1e9 + sample[0] / 100, ...sample.slice(1), labels[row]]);
    const third = values.map((sample) => [...sample, "other"]);
    const classes = [...new Set(labels)];
    for (const data of [await read(csv(shifted)), await read(csv([...shifted, ...third]), { classes })])
      valuesOf(data).forEach((sample, row) => expect(sample[0] - 1e9).toBeCloseTo(values[row][0] / 100, 6));
  });

  it("refuses a table whose every cell is missing", async () => {
    await expectRefusal(read(csv(Array(6).fill(["NA", "NA", "NA"])), { header: "no" }), /t\.csv has no rows of data/);
  });

  it.each([1e-12, 1e12])("keeps values near %d", async (unit) => {
    const scaled = values.map((sample) => sample.map((value) => value * unit));
    expectValues(await read(csv(scaled.map((sample, row) => [...sample, labels[row]]))), scaled);
  });

  it("names the row of a value that 32 bits cannot hold", async () => {
    await expectRefusal(read(csv(rows.with(3, rows[3].with(2, "-Inf")))), /t\.csv, row 4 \(3\): value 2 is infinite/);
    await expectRefusal(read(csv(rows.with(3, rows[3].with(2, 1e39)))), /row 4.*1e\+39, beyond/);
    await expectRefusal(
      read(csv(values.map((sample, row) => [...sample.map((value) => value * 1e-60), labels[row]]))),
      /below the 1\.2e-38/,
    );
  });
});

describe("the shape", () => {
  it("pads with zeros, and says that rank needs meaning", async () => {
    const data = await read(csv(rows), { shape: [2, 4] });
    expectValues(
      data,
      values.map((sample) => [...sample, 0, 0]),
    );
    expect(notesOf(data)).toMatch(/padded with 2 zeros.*only helps where rows and columns mean something/);
    await expectRefusal(read(csv(rows), { shape: [2, 2] }), /6 values a sample.*holds only 4/, "shape");
  });

  it("is near to square, with less than a row of padding", () => {
    expect([1, 30, 57, 784].map(nearSquare)).toEqual([
      [1, 1],
      [5, 6],
      [8, 8],
      [28, 28],
    ]);
    for (let count = 1; count < 2000; count++) {
      const [p, q] = nearSquare(count);
      expect(p * q >= count && p * q - count < q && q <= 2.5 * p).toBe(true);
    }
  });

  it.each([
    ["r1c1 r1c2 r2c1 r2c2 r3c1 r3c2", ["r1", "r2", "r3"], ["c1", "c2"]],
    ["Fz_alpha Fz_beta Cz_alpha Cz_beta Pz_alpha Pz_beta", ["Fz", "Cz", "Pz"], ["alpha", "beta"]],
    ["size_mean mass_mean size_se mass_se size_worst mass_worst", ["mean", "se", "worst"], ["size", "mass"]],
  ])("follows the names %s", async (names, rowNames, columnNames) => {
    const { preparation } = await read(csv([["id", ...names.split(" "), "label"], ...records]));
    expect(preparation).toMatchObject({ shape: [3, 2], rows: { names: rowNames }, columns: { names: columnNames } });
  });
});

describe("groups, parts and several files", () => {
  const [early, late] = [records.slice(0, 16), records.slice(16)];

  it("groups by a column of subjects unless told not to", async () => {
    const files = csv(withColumn("subject", (row) => 1 + Math.floor(row / 8)));
    const data = await read(files);
    expectValues(data, values);
    expect(data.groups).toEqual({
      names: ["1", "2", "3"],
      index: Int32Array.from(records, (_, row) => Math.floor(row / 8)),
    });
    expect(data.subjects).toEqual(data.groups);
    const ungrouped = await read(files, { group: "none" });
    expect([ungrouped.groups, ungrouped.samples.shape]).toEqual([null, [2, 3]]);
  });

  it("joins files by their columns' names, and groups by file on request", async () => {
    const files = {
      "a.csv": makeCsv([header, ...early]),
      "b.csv": makeCsv(pick([header, ...late], 7, 6, 5, 4, 3, 2, 1, 0), { separator: ";" }),
    };
    const data = await read(files, { group: "file" });
    expectValues(data, values);
    expect([labelsOf(data), data.groups?.names, data.testCount, data.names[16]]).toEqual([
      labels,
      ["a.csv", "b.csv"],
      0,
      "b.csv, row 2 (17)",
    ]);
  });

  it("names the file whose columns differ", async () => {
    const files = { "a.csv": makeCsv(rows), "b.csv": makeCsv(pick(rows, 0, 1, 2, 4, 5, 6, 7)) };
    await expectRefusal(read(files), /b\.csv lacks "mass"/);
  });

  it.each([
    ["set/test.csv", "set/train.csv"],
    ["set/test/a.csv", "set/train/a.csv"],
    ["wineTest.csv", "latest.csv"],
  ])("puts %s last, as the test part", async (test, train) => {
    const data = await read({ [test]: makeCsv([header, ...late]), [train]: makeCsv([header, ...early]) });
    expectValues(data, values);
    expect(data.testCount).toBe(8);
  });

  it("finds no test part in a single file called test", async () => {
    expect((await read({ "test.csv": makeCsv(rows) })).testCount).toBe(0);
  });

  it("takes the test part from a column", async () => {
    const data = await read(csv(withColumn("split", (row) => (row < 8 ? "test" : "train"))));
    expectValues(data, [...values.slice(8), ...values.slice(0, 8)]);
    expect(data.testCount).toBe(8);
  });

  it("leaves out a test file that has no labels", async () => {
    const data = await read({ "train.csv": makeCsv(rows), "test.csv": makeCsv(pick(rows, 0, ...FEATURES)) });
    expect([data.samples.count, data.testCount]).toEqual([24, 0]);
    expect(notesOf(data)).toMatch(/test\.csv has no label column/);
  });

  it.each<[string, Cell[][]]>([
    ["a bare column", pick(records, 7)],
    ["a column with a header", pick(rows, 7)],
    ["a row", [labels]],
    ["ids in another order", pick([header, ...records.toReversed()], 0, 7)],
  ])("takes labels from a second file that holds %s", async (_, table) => {
    const data = await read({ "X.csv": makeCsv(pick(rows, 0, ...FEATURES)), "y.csv": makeCsv(table) });
    expectValues(data, values);
    expect(labelsOf(data)).toEqual(labels);
  });

  it("pairs each part with its own labels, and refuses too few", async () => {
    const part = (name: string, table: Cell[][]) => ({
      [`har/X_${name}.txt`]: makeCsv(pick(table, ...FEATURES), { separator: " " }),
      [`har/y_${name}.txt`]: makeCsv(pick(table, 7)),
    });
    const files = { ...part("train", records.slice(0, 12)), ...part("test", records.slice(12).toReversed()) };
    const data = await read(files);
    expect([labelsOf(data), data.testCount]).toEqual([[...labels.slice(0, 12), ...labels.slice(12).toReversed()], 12]);
    await expectRefusal(
      read({ ...files, "har/y_test.txt": "1\n2\n1\n" }),
      /X_test\.txt has 12 rows, but y_test\.txt has 3 labels/,
    );
  });

  it("takes each file as a class where there is no label", async () => {
    const data = await read({
      "dry.csv": makeCsv(pick(early, ...FEATURES)),
      "wet.csv": makeCsv(pick(late, ...FEATURES)),
    });
    expect(labelsOf(data)).toEqual([...Array(16).fill("dry"), ...Array(8).fill("wet")]);
  });

  it("takes each file in class folders as one matrix", async () => {
    const matrices = [0, 1, 2, 3, 4, 5].map((at) => values.slice(4 * at, 4 * at + 4));
    const files = matrices.map((matrix, at) => [`set/${at < 3 ? "dry" : "wet"}/${at}.csv`, makeCsv(matrix)]);
    const data = await read(Object.fromEntries(files));
    expectValues(
      data,
      matrices.map((matrix) => matrix.flat()),
    );
    expect([data.samples.shape, labelsOf(data).join()]).toEqual([[4, 6], "dry,dry,dry,wet,wet,wet"]);
  });
});

describe.skipIf(lacks("shared"))("the UCI tables", () => {
  it.each([
    ["wdbc", 1, 2, 32],
    ["ionosphere", 34, 0, 34],
    ["spambase", 57, 0, 57],
  ])("%s shows its label unaided", async (name, label, from, to) => {
    const path = join(DATA, "tables", `${name}.data`);
    const cells = readFileSync(path, "utf8")
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    const data = await readDataset([path], { shape: [1, to - from] }, quiet);
    expect(labelsOf(data)).toEqual(cells.map((row) => row[label]));
    const expected = Float32Array.from(cells.flatMap((row) => row.slice(from, to).map(Number)));
    expect(data.samples.values.findIndex((value, at) => value !== expected[at])).toBe(-1);
  });
});
