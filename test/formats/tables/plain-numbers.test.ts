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
