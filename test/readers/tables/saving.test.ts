import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseNumber } from "../../../src-main/formats/tables/numbers.ts";
import { cellsOf } from "../../../src-main/formats/tables/rows.ts";
import { scanRows } from "../../../src-main/formats/tables/scanner.ts";
import { encodeNumbers, makeZip } from "../../support/make-arrays.ts";
import { type Cell, makeCsv, makeXlsx, simulatedRows } from "../../support/make-table.ts";
import { lacks, python } from "../../support/needs.ts";
import { expectRefusal, expectValues, type Files, inspect, labelsOf, notesOf, read, write } from "../helpers.ts";

const rows = simulatedRows();
const [header, ...records] = rows;
const values = records.map((record) => record.slice(1, 7) as number[]);
const labels = records.map((record) => record[7]);
const clean = makeCsv(rows);
const padded = (...cells: Cell[]) => [...cells, ...Array(8 - cells.length).fill(null)];
const csv = (content: string | Uint8Array) => ({ "t.csv": content });

const WAYS: Record<string, Files> = {
  "plain CSV": csv(clean),
  "semicolons with decimal commas": csv(makeCsv(rows, { separator: ";", decimal: "," })),
  "semicolons with decimal commas and no header": csv(makeCsv(records, { separator: ";", decimal: "," })),
  "commas with quoted decimal commas": csv(makeCsv(rows, { decimal: "," })),
  tabs: { "t.tsv": makeCsv(rows, { separator: "\t" }) },
  "tabs with decimal commas": { "t.txt": makeCsv(rows, { separator: "\t", decimal: "," }) },
  pipes: csv(makeCsv(rows, { separator: "|" })),
  "runs of spaces": { "t.data": rows.map((row) => row.map((cell) => String(cell).padStart(11)).join("")).join("\n") },
  "spaces with decimal commas": { "t.txt": makeCsv(records, { separator: " ", decimal: "," }) },
  "a space after each comma": csv(clean.replaceAll(",", ", ")),
  "a separator that ends each line": csv(clean.replaceAll("\n", ",\n")),
  "every cell in quotes": csv(makeCsv(rows, { quoteAll: true })),
  "Excel's line that names the separator": csv(`sep=;\r\n${makeCsv(rows, { separator: ";" })}`),
  "a byte-order mark": csv(`\ufeff${makeCsv(records)}`),
  "UTF-16": csv(Buffer.from(`\ufeff${clean}`, "utf16le")),
  "UTF-16, big-endian and unmarked": csv(Buffer.from(clean, "utf16le").swap16()),
  "UTF-32": csv(
    encodeNumbers(
      [...`\ufeff${clean}`].map((character) => character.codePointAt(0)!),
      "uint32",
    ),
  ),
  "Windows-1252": csv(Buffer.from(clean, "latin1")),
  "decomposed accents": csv(clean.normalize("NFD")),
  "Windows line endings": csv(makeCsv(rows, { ending: "\r\n" })),
  "old Mac line endings": csv(makeCsv(rows, { ending: "\r" })),
  "no last line ending": csv(clean.trimEnd()),
  "no header": csv(makeCsv(records)),
  "a title": csv(`Field trial, spring 2024\n\n${clean}`),
  "a title over no header": csv(`Field trial\n${makeCsv(records)}`),
  "titles padded by a spreadsheet": csv(makeCsv([padded("Field trial"), padded("Year", 2024), padded(), ...rows])),
  "comments above and between": csv(
    `# made by a logger; v2\n# rate: 3\n${makeCsv(rows.slice(0, 9))}# pause\n${makeCsv(rows.slice(9))}`,
  ),
  "a header as NumPy writes it": { "t.txt": `# ${makeCsv(rows, { separator: " " })}` },
  "a header as R writes it": { "t.txt": makeCsv([header.slice(1), ...records], { separator: " ", quoteAll: true }) },
  "a header as pandas numbers it": csv(makeCsv([["", 0, 1, 2, 3, 4, 5, 6], ...records])),
  "wavelengths as the header": csv(makeCsv([["id", 400.5, 410, 425, 430, 450, 470, "class"], ...records])),
  "a row of units": csv(makeCsv([header, [null, "mm", "mm", "g", "K", "g", "l/s", null], ...records])),
  "a header with line breaks and quotes": csv(makeCsv([header.with(1, 'length\n("mm"; raw)'), ...records])),
  "a header said twice": csv(makeCsv([...rows.slice(0, 9), header, ...rows.slice(9)])),
  "empty and doubled header cells": csv(makeCsv([header.with(2, "").with(4, "mass"), ...records])),
  "empty rows": csv(makeCsv(rows.flatMap((row, at) => (at % 5 ? [row] : [[], padded(), row])))),
  "empty columns": csv(makeCsv(rows.map((row) => [null, ...row.slice(0, 3), null, ...row.slice(3), null, null]))),
  "a total and a footnote": csv(makeCsv([...rows, ["Total", 1, 2, 3, 4, 5, 6, null], ["Source: a simulation"]])),
  "a column of remarks": csv(makeCsv(rows.map((row, at) => [...row, ["remarks", "wet, cold"][at] ?? null]))),
  "typographic minus signs": csv(clean.replaceAll("-", "−")),
  exponents: csv(
    makeCsv(rows.map((row) => row.map((cell) => (typeof cell === "number" ? cell.toExponential(18) : cell)))),
  ),
  gzip: { "t.csv.gz": gzipSync(clean) },
  "a zip with junk": { "t.zip": makeZip({ "__MACOSX/._t.csv": "\0", "README.txt": "Hello", "t.csv": clean }) },
  "no extension": { table: clean },
  XLSX: { "t.xlsx": makeXlsx({ Data: rows }) },
  "XLSX with a title, a margin and a sheet of notes": {
    "t.xlsx": makeXlsx({ Notes: [["Read me"]], Data: [["Field trial"], [], ...rows.map((row) => [null, ...row])] }),
  },
  "XLSX with numbers typed as text": {
    "t.xlsx": makeXlsx({ Data: rows.map((row) => row.map((cell) => String(cell).replace(".", ","))) }),
  },
  "XLSX named .csv": csv(makeXlsx({ Data: rows })),
};

describe("a table, however it was saved", () => {
  it.each(Object.keys(WAYS))("reads the same with %s", async (way) => {
    const data = await read(WAYS[way], { shape: [2, 3] });
    expectValues(data, values);
    expect(labelsOf(data)).toEqual(labels);
    expect(data.classes).toEqual(["healthy", "épuisé"]);
  });

  it.each(Object.keys(WAYS))("reads the same again from the options that it reports, with %s", async (way) => {
    const { options } = await inspect(WAYS[way]);
    const data = await read(WAYS[way], options);
    expectValues(data, values);
    expect(labelsOf(data)).toEqual(labels);
  });

  it("says what it guessed and skipped", async () => {
    const text = `Field trial\n${makeCsv([...rows, ["Source: none"]], { separator: ";", decimal: "," })}`;
    const notes = notesOf(await read(csv(Buffer.from(text, "latin1"))));
    for (const note of [/Windows-1252/, /semicolons/, /decimal comma/, /skipped row 1 above/, /skipped row 27/]) {
      expect(notes).toMatch(note);
    }
  });

  it("takes another encoding by name", async () => {
    const files = csv(
      Buffer.from(clean.replaceAll("healthy", "\xe4\xe0").replaceAll("épuisé", "\xed\xe5\xf2"), "latin1"),
    );
    expect((await read(files, { encoding: "windows-1251" })).classes).toEqual(["да", "нет"]);
    await expectRefusal(read(files, { encoding: "klingon" }), /t\.csv: "klingon" is no known encoding/, "encoding");
  });

  it("decodes the characters in which Windows-1252 differs from Latin-1", async () => {
    const files = csv(Buffer.from(clean.replaceAll("healthy", "\x80\x9c"), "latin1"));
    expect((await read(files)).classes).toContain("€œ");
  });

  it("asks where 1,234 may be either, and follows the answer", async () => {
    const files = { "t.tsv": "a\tb\tlabel\n1,234\t5\tx\n2,500\t6\ty\n3,750\t9\tx\n4,125\t2\ty\n" };
    await expectRefusal(read(files), /t\.tsv, row 2: "1,234".*--decimal/, "decimal");
    expect((await inspect(files)).problem?.option).toBe("decimal");
    expect((await read(files, { decimal: "point" })).samples.values[0]).toBe(1234);
    expect((await read(files, { decimal: "comma" })).samples.values[0]).toBeCloseTo(1.234);
  });

  it("lets one telling number, however late, settle the decimal mark", async () => {
    const body = Array.from(
      { length: 900 },
      (_, row) => `${1 + (row % 7)},${100 + row}\t${row % 11}\t${"xy"[row % 2]}\n`,
    );
    const first = async (last: string) =>
      (await read({ "t.tsv": `weight\tage\tlabel\n${body.join("")}${last}\t1\tx\n` })).samples.values[0];
    expect(await first("0,5")).toBeCloseTo(1.1);
    expect(await first("0.5")).toBe(1100);
  });

  it("chooses a sheet by name or number", async () => {
    const files = { "t.xlsx": makeXlsx({ Large: rows, Small: rows.slice(0, 9) }) };
    expect(notesOf(await read(files))).toMatch(/"Large" is read, not "Small"/);
    for (const sheet of ["small", "2"]) expect((await read(files, { sheet })).samples.count).toBe(8);
    await expectRefusal(read(files, { sheet: "Medium" }), /no sheet "Medium".*"Large" and "Small"/, "sheet");
  });

  it.each<[string, Files, RegExp]>([
    ["cut off in a row", csv(clean.slice(0, -25)), /t\.csv, row 25: only \d cells.*cut off/],
    [
      "with a cell too many",
      csv(makeCsv(rows.with(5, [...rows[5], 1]))),
      /t\.csv, row 6: 9 cells, where the table has 8/,
    ],
    [
      "with a stray word",
      csv(makeCsv(rows.with(1, rows[1].with(3, "12 g")))),
      /row 2, column 4 \("mass"\): "12 g" is not a number/,
    ],
    [
      "with an open quote",
      csv(makeCsv(rows).replace("\n9,", '\n"9,')),
      /t\.csv, row 10: a quotation mark is never closed/,
    ],
    ["with only a header", csv(makeCsv([header])), /t\.csv has no/],
    ["of blank lines", csv("\n\n"), /t\.csv is empty/],
    ["of binary data", csv(Buffer.from([1, 0, 0, 2, 0, 0, 7, 9])), /t\.csv holds binary data/],
    ["from an old Excel", { "t.xls": Buffer.from("d0cf11e0a1b11ae1", "hex") }, /Save it as plain XLSX/],
    ["in a cut-off workbook", { "t.xlsx": makeXlsx({ Data: rows }).subarray(0, 900) }, /t\.xlsx.*cut off/],
  ])("refuses a table %s", (_, files, message) => expectRefusal(read(files), message));
});

describe.skipIf(lacks("python"))("a workbook from openpyxl", () => {
  it("reads, with its dates left out and its error cells missing", async () => {
    const [path] = write({ "t.xlsx": "" });
    const script = `import datetime, json, sys, openpyxl
path, rows = json.load(sys.stdin)
book = openpyxl.Workbook()
for at, row in enumerate(rows): book.active.append([datetime.date(2024, 1, at) if at else "day"] + row)
book.active["C2"] = "#DIV/0!"
book.save(path)
print(json.dumps(list(open(path, "rb").read())))`;
    const data = await read({ "t.xlsx": Uint8Array.from(python(script, [path, rows])) });
    expectValues(data, values.with(0, values[0].with(0, NaN)));
  });
});

describe("the scanner", () => {
  it("gives back any cells, wherever the text is cut into chunks", () => {
    const cell = fc.string({ unit: fc.constantFrom(...'a1,;" \n\r\t'), maxLength: 5 }).map((text) => `x${text}y`);
    const table = fc.array(fc.array(cell, { minLength: 1, maxLength: 4 }), { maxLength: 6 });
    const property = fc.property(
      table,
      fc.constantFrom("\n", "\r\n", "\r"),
      fc.integer({ min: 1, max: 9 }),
      (cells, ending, step) => {
        const chunks = makeCsv(cells, { ending }).match(new RegExp(`.{1,${step}}`, "gs")) ?? [];
        expect(Array.from(scanRows(chunks, "t.csv", "comma", "point"), cellsOf)).toEqual(cells);
      },
    );
    fc.assert(property, { numRuns: 300 });
  });

  it("rounds numbers exactly as JavaScript does", () => {
    const property = fc.property(fc.double({ noNaN: true, min: -1e9, max: 1e9 }), fc.nat(12), (number, digits) => {
      for (const text of [number.toFixed(digits), String(number)]) {
        expect(parseNumber(text, "point")).toBe(Number(text));
        expect(parseNumber(text.replace(".", ","), "comma")).toBe(Number(text));
      }
    });
    fc.assert(property, { numRuns: 300 });
  });

  it.each<[string, "point" | "comma", number]>([
    ["1,234.5", "point", 1234.5],
    ["1.234,5", "comma", 1234.5],
    ["1\u202f234,5", "comma", 1234.5],
    ["1'234.5", "point", 1234.5],
    ["1.5D+02", "point", 150],
    ["(2.5)", "point", -2.5],
    ["12.5%", "point", 0.125],
    ["-$4", "point", -4],
    ["TRUE", "point", 1],
    ["1,23", "point", NaN],
    ["1.2.3", "comma", NaN],
    ["0x10", "point", NaN],
    ["2024-01-02", "point", NaN],
    ["-", "point", NaN],
  ])("reads %s with a decimal %s", (text, decimal, number) => expect(parseNumber(text, decimal)).toBe(number));
});
