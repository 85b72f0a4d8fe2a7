import { describe, expect, it } from "vitest";
import { makeNpy } from "../../support/make-arrays.ts";
import { type Cell, makeCsv, makeXlsx, simulatedRows } from "../../support/make-table.ts";
import { expectRefusal, expectValues, notesOf, read, readNew, valuesOf } from "../helpers.ts";

const rows = simulatedRows();
const records = rows.slice(1);
const values = records.map((record) => record.slice(1, 7) as number[]);
const labels = records.map((record) => record[7]);
const numbered = records.map((record, row) => record.with(7, row % 2));
const csv = (table: Cell[][]) => ({ "new.csv": makeCsv(table) });
const pick = (table: Cell[][], columns: number[]) => table.map((row) => columns.map((column) => row[column]));
const FEATURES = [1, 2, 3, 4, 5, 6];

describe("new rows for a model", () => {
  it("are matched by name, whatever their order, case, extras or format", async () => {
    const shuffled = pick(rows, [6, 7, 3, 1, 5, 2, 4]).map((row, at) =>
      at ? [...row, at * 0.5] : [...row.map((title) => String(title).toUpperCase()), "extra"],
    );
    const model = await read(csv(rows));
    for (const files of [
      csv(shuffled),
      { "new.xlsx": makeXlsx({ New: shuffled }) },
      { "new.csv": makeCsv(shuffled, { separator: ";", decimal: "," }) },
    ]) {
      const data = await readNew(files, model);
      expectValues(data, values);
      expect(data.truth).toEqual(labels);
    }
  });

  it("are refused with the names of the columns that they lack", async () => {
    await expectRefusal(
      readNew(csv(pick(rows, [0, 1, 2, 4, 5, 7])), await read(csv(rows))),
      /new\.csv lacks "mass" and "flow"/,
    );
  });

  const layouts = {
    "every column": [0, ...FEATURES, 7],
    "no label": [0, ...FEATURES],
    "no id": [...FEATURES, 7],
    "features alone": FEATURES,
  };
  it.each(Object.entries(layouts))("need no header, with %s", async (_, columns) => {
    for (const [training, table] of [
      [rows, records],
      [records, records],
      [numbered, numbered],
    ]) {
      const model = await read(csv(training));
      for (const count of [24, 1]) {
        const data = await readNew(csv(pick(table.slice(0, count), columns)), model);
        expectValues(data, values.slice(0, count));
        expect(data.truth).toEqual(columns.includes(7) ? table.slice(0, count).map((row) => String(row[7])) : null);
      }
    }
  });

  it("may be one row under a header, with a value missing", async () => {
    const model = await read(csv(rows));
    for (const gap of [1, 3, 6]) {
      for (const above of [[rows[0]], []]) {
        const data = await readNew(csv(pick([...above, records[0].with(gap, null)], FEATURES)), model);
        expectValues(data, [values[0].with(gap - 1, NaN)]);
        expect(notesOf(data)).toMatch(/1 missing value/);
      }
    }
  });

  it("may be one sample written as its matrix or as a column", async () => {
    const model = await read(csv(rows));
    for (const table of [[values[0].slice(0, 3), values[0].slice(3)], values[0].map((value) => [value])]) {
      expectValues(await readNew(csv(table), model), [values[0]]);
    }
  });

  it("are padded as the training rows were, and may come as an array", async () => {
    const model = await read(csv(rows), { shape: [2, 4] });
    const expected = values.map((sample) => [...sample, 0, 0]);
    expectValues(await readNew(csv(rows), model), expected);
    expectValues(await readNew({ "new.npy": makeNpy({ shape: [24, 6], values: values.flat() }) }, model), expected);
    expectValues(
      await readNew({ "new.npy": makeNpy({ shape: [24, 2, 4], values: expected.flat() }) }, model),
      expected,
    );
  });

  it("keep a large offset's digits in a single sample", async () => {
    const data = await readNew(csv([values[0].with(0, 1e9 + 0.125)]), await read(csv(records)));
    expect(valuesOf(data)[0][0]).toBe(1e9 + 0.125);
  });

  it("ask which columns to drop where nothing tells", async () => {
    const model = await read(csv(pick(records, [...FEATURES, 7])));
    const files = csv(values.map((sample) => [sample[0] / 3, ...sample, sample[1] / 7]));
    await expectRefusal(readNew(files, model), /8 columns of numbers, and the model needs 6/, "ignore");
    expectValues(await readNew(files, model, { ignore: ["1", "8"] }), values);
    await expectRefusal(readNew(csv(pick(records, [1, 2, 3])), model), /3 columns of numbers, and the model needs 6/);
  });
});
