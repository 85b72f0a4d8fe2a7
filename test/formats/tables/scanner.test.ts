import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../../native-workers/base/random.ts";
import { parseNumber } from "../../../src-main/formats/tables/numbers.ts";
import { scanRows } from "../../../src-main/formats/tables/scanner.ts";

function numbersIn(cells: string[], decimal: "point" | "comma" = "point") {
  const [row] = scanRows([`${cells.join(";")};x`], "test", "semicolon", decimal);
  return cells.map((_, column) => row.number(column));
}

test("a number of any length is read as the nearest float", () => {
  const random = new Random(1);
  const cells = Array.from({ length: 5000 }, () => random.normal() * 10 ** (random.below(50) - 25)).flatMap((value) => [
    String(value),
    value.toExponential(18),
    value.toExponential(random.below(32)).toUpperCase(),
    value.toFixed(random.below(25)),
  ]);
  const ties = ["9007199254740993", "9007199254740995", "4503599627370497.5", "1125899906842624.125", "-0", "0e5"];
  cells.push(...ties, "9007199254740993.00000000000001", "0.0000000000000000000012", "1e400", "1e-400", "1e99999");
  const read = numbersIn(cells);
  expect(cells.filter((cell, at) => !Object.is(read[at], Number(cell)))).toEqual([]);
});

test("the cells of a row are kept when other text is scanned, and a long row lets short ones follow", () => {
  const [row] = scanRows(["1.5,a,2\n"], "test", "comma", "point");
  const rows = Array.from(scanRows([`${"7,".repeat(50_000)}7\n`, "8\n".repeat(9)], "test", "comma", "point"));
  expect(rows.map(({ line, length }) => [line, length]).slice(0, 3)).toEqual([
    [1, 50_001],
    [2, 1],
    [3, 1],
  ]);
  expect([row.number(0), row.text(1), row.number(2)]).toEqual([1.5, "a", 2]);
});

test("a text with more cells than one scan takes loses no row", () => {
  const line = `${"1,".repeat(999)}2\n`;
  let [rows, total] = [0, 0];
  for (const row of scanRows([line.repeat(4100)], "test", "comma", "point"))
    [rows, total] = [row.line, total + row.number(999)];
  expect([rows, total]).toEqual([4100, 8200]);
});

test("whatever else a cell holds is read as it is by itself", () => {
  const cell = fc.string({ unit: fc.constantFrom(..."0129.,-+eE %x"), maxLength: 6 });
  fc.assert(
    fc.property(
      fc.array(cell, { minLength: 100, maxLength: 100 }),
      fc.constantFrom("point", "comma"),
      (cells, mark) => {
        expect(numbersIn(cells, mark)).toEqual(cells.map((text) => parseNumber(text.trim(), mark)));
      },
    ),
  );
});
