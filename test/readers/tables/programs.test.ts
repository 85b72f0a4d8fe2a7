import { describe, expect, it } from "vitest";
import { makeNpy, makeZip, tensor } from "../../support/make-arrays.ts";
import { type Cell, makeCsv, simulatedRows, workbookParts } from "../../support/make-table.ts";
import { expectRefusal, expectValues, labelsOf, notesOf, read, readNew } from "../helpers.ts";

const [header, ...records] = simulatedRows(48).map((row) => row.slice(1));
const values = records.map((row) => row.slice(0, 6) as number[]);
const labels = records.map((row) => row[6]);
const codes = records.map((_, at) => at % 2);
const csv = (...rows: Cell[][]) => ({ "t.csv": makeCsv(rows) });

describe("tables from pandas and R", () => {
  const shuffled = records.map((row, at) => [(at * 19) % 48, ...row]);

  it.each([[""], ["X"], ["...1"], [null]])("lose their shuffled row numbers under the title %j", async (title) => {
    expectValues(await read(csv(...(title === null ? [] : [[title, ...header]]), ...shuffled)), values);
  });

  it("lose a second column that holds the label, and name one that may give it away", async () => {
    const doubled = records.map((row, at) => [...row.slice(0, 6), codes[at], row[6]]);
    const data = await read(csv([...header.slice(0, 6), "target", "species"], ...doubled));
    expectValues(data, values);
    expect(notesOf(data)).toMatch(/label in other words: column 7/);
    const hinted = records.map((row, at) => [+(at % 4 === 0), ...row]);
    expect(notesOf(await read(csv(["class_a", ...header.with(6, "label")], ...hinted)))).toMatch(
      /gives the class away/,
    );
  });

  it("take the label's name from either row of a double header", async () => {
    const rows = [[..."AAABBB", "label"], [..."uvwxyz", ""], ...records];
    const data = await read(csv(...rows));
    expect([data.preparation.options.label, (await readNew(csv(...rows), data)).truth]).toEqual(["label", labels]);
  });

  const series: [string, Cell[][], Cell[]][] = [
    ["words", [[0], ...labels.map((label) => [label])], labels],
    ["numbers with an index", [["", 0], ...codes.entries()], codes],
    ["named numbers with an index", [["", "sick"], ...codes.entries()], codes],
  ];
  it.each(series)("take labels from a Series of %s, as arrays do", async (_, rows, expected) => {
    const table = { "X.csv": makeCsv([[0, 1, 2, 3, 4, 5], ...values]) };
    for (const samples of [table, { "X.npy": makeNpy(tensor([48, 6], (row, column) => values[row][column])) }]) {
      expect(labelsOf(await read({ ...samples, "y.csv": makeCsv(rows) }))).toEqual(expected.map(String));
    }
  });

  it("tell the header 0 from the label 0 by the count, or ask", async () => {
    const column = { "y.csv": [0, ...codes].join("\n") };
    const data = await read({ "X.csv": makeCsv([[0, 1, 2, 3, 4, 5], ...values]), ...column });
    expect(labelsOf(data)).toEqual(codes.map(String));
    await expectRefusal(read({ "X.npy": makeNpy(tensor([48, 6], Math.hypot)), ...column }), /--header yes/);
  });
});

describe("published tables", () => {
  it("take subjects from a file beside the labels", async () => {
    const subjects = codes.map((_, at) => at >> 3);
    const data = await read({
      "X.txt": makeCsv(values),
      "subject.txt": subjects.join("\n"),
      "y.txt": codes.join("\n"),
    });
    expect([labelsOf(data), [...data.groups!.index]]).toEqual([codes.map(String), subjects]);
  });

  it("prefer a group to sex as the label, and doubt a label that only its place suggests", async () => {
    const rows = records.map((row, at) => [...row, at % 3 ? "F" : "M"]);
    expect(labelsOf(await read(csv([...header.with(6, "Group"), "sex"], ...rows)))).toEqual(labels);
    const bothEnds = records.map((row, at) => [+(at % 3 > 0), ...row]);
    expect(notesOf(await read(csv(["survived", ...header.with(6, "port")], ...bothEnds)))).toMatch(/could be it too/);
  });

  it("keep a class called sum, and a row that has only its label", async () => {
    const rows = values.map((row, at) => [codes[at] ? "sum" : "product", ...(at % 9 ? row : row.map(() => null))]);
    expect((await read(csv(["kind", ...header.slice(0, 6)], ...rows))).samples.count).toBe(48);
  });

  it("stay UTF-8 despite a stray byte", async () => {
    const text = Buffer.from(makeCsv([header, ...records]).replace("length", "length?"));
    expect((await read({ "t.csv": text.with(6, 0xb5) })).classes).toEqual(["healthy", "épuisé"]);
  });

  it("give their files' or folders' names as the truth for a model", async () => {
    const byFile = { "well.csv": makeCsv(values.slice(0, 24)), "ill.csv": makeCsv(values.slice(24)) };
    const byFolder = Object.fromEntries(
      [0, 1, 2, 3].map((at) => [`set/${at < 2 ? "a" : "b"}/${at}.csv`, makeCsv(values.slice(4 * at, 4 * at + 4))]),
    );
    for (const files of [byFile, byFolder]) {
      const data = await read(files);
      expect((await readNew(files, data)).truth).toEqual(labelsOf(data));
    }
  });
});

describe("a workbook from Excel", () => {
  const parts = workbookParts({ Data: [header, ...records], Chart: [] });

  it("may have a sheet that is a chart, and cells formatted down to the last row", async () => {
    const blank = '<row r="1048576" spans="1:99"><c r="CU1048576" s="0"/></row>$&';
    const data = parts["xl/worksheets/sheet1.xml"].replace("</sheetData>", blank);
    const links = parts["xl/_rels/workbook.xml.rels"].replace(/worksheet(?=" Target="worksheets.sheet2)/, "chartsheet");
    const changed = { ...parts, "xl/worksheets/sheet1.xml": data, "xl/_rels/workbook.xml.rels": links };
    expectValues(await read({ "t.xlsx": makeZip(changed) }), values);
  });
});
