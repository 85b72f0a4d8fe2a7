import { checkLimit } from "../../base/limits.ts";
import { tally } from "../../data/labels.ts";
import type { Grid } from "./grid.ts";
import { cellsOf, type Row, TOTAL, usedLength } from "./rows.ts";

/** A row's numbers, with text only where there is none, since a table of genes has millions of cells. */
interface Kept {
  numbers: Float64Array;
  texts: Map<number, string>;
  used: number;
}

function keep(row: Row): Kept {
  const numbers = new Float64Array(row.length).map((_, column) => row.number(column));
  const texts = new Map<number, string>();
  numbers.forEach((value, column) => Number.isNaN(value) && texts.set(column, row.text(column)));
  return { numbers, texts, used: usedLength(row) };
}

/** The grid with its columns as rows, without titles and footnotes. It is held in memory. */
export function transposed(grid: Grid): Grid {
  const all: Kept[] = [];
  let cells = 0;
  for (const row of grid.rows()) {
    cells += row.length;
    checkLimit("values", cells, grid.name, "Use fewer samples or features.");
    if (!TOTAL.test(row.text(0))) all.push(keep(row));
  }
  const [[width = 0] = []] = [...tally(all.map(({ used }) => used))].sort((a, b) => b[1] - a[1]);
  const kept = all.filter(
    ({ used, numbers }) => 2 * used > width || (numbers.length >= width && !Number.isNaN(numbers[1])),
  );
  checkLimit("sampleValues", kept.length, grid.name, "Check that each column is a sample.");
  // R leaves out the cell above the row names.
  const shifts = kept.map(({ numbers }, at) => Number(at === 0 && numbers.length === width - 1));
  function* rows(): Generator<Row> {
    let hasBegun = false;
    // Columns of notes may follow the samples.
    const isSample = (line: number): boolean =>
      kept.some(({ numbers }, at) => !Number.isNaN(numbers[line - shifts[at]] ?? NaN));
    for (let line = 0; line < width; line++) {
      const number = (column: number): number => kept[column]?.numbers[line - shifts[column]] ?? NaN;
      const text = (column: number): string =>
        Number.isNaN(number(column)) ? (kept[column]?.texts.get(line - shifts[column]) ?? "") : String(number(column));
      const row = { line: line + 1, length: kept.length, text, number };
      hasBegun ||= line > 0 && isSample(line);
      if (hasBegun ? isSample(line) : cellsOf(row).some(Boolean)) yield row;
    }
  }
  return { ...grid, name: `${grid.name} (transposed)`, titles: undefined, rows };
}
