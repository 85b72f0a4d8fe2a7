import { UserError } from "../../../native-workers/base/errors.ts";
import { counted, listed, phrases } from "../../base/words.ts";
import { tally } from "../../data/labels.ts";
import type { Grid } from "../../formats/tables/grid.ts";
import { isMissing } from "../../formats/tables/numbers.ts";
import { cellsOf, firstRows, type Row, TOTAL, usedLength } from "../../formats/tables/rows.ts";
import { LABEL_NAME } from "../labels/titles.ts";

/** The table inside a grid: without titles above it, and without notes or totals below. */
export interface Frame {
  grid: Grid;
  header: string[] | null;
  /** The first records. */
  head: Row[];
  /** The columns that hold numbers in those. */
  numeric: number[];
  /** The number of cells that a record may use. */
  width: number;
  guesses: string[];
  records(onSkip?: (row: Row) => void): Iterable<Row>;
}

const COMMENT = /^(#|%|\/\/)\s*/;

/** What the body of the table looks like, to judge single rows by. */
class Body {
  readonly numeric: number[];
  readonly length: number;
  readonly #filled: number;
  /** For each column that is not numeric, the texts that recur in it, as classes do. */
  readonly #classes = new Map<number, Set<string>>();

  constructor(rows: Row[]) {
    this.length = [...tally(rows.map((row) => row.length))].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0][0];
    this.#filled = rows.map(filledCells).sort((a, b) => a - b)[Math.floor(rows.length / 2)];
    this.numeric = Array.from({ length: this.length }, (_, column) => column).filter((column) => {
      const numbers = rows.filter((row) => !Number.isNaN(row.number(column))).length;
      return numbers > 0 && numbers >= rows.filter((row) => isText(row, column)).length;
    });
    const numeric = new Set(this.numeric);
    for (let column = 0; numeric.size > 0 && column < this.length; column++) {
      if (numeric.has(column)) continue;
      const counts = tally(rows.map((row) => row.text(column)));
      this.#classes.set(column, new Set([...counts.keys()].filter((text) => text !== "" && counts.get(text) !== 1)));
    }
  }

  holdsClass(row: Row, column: number): boolean {
    return this.#classes.get(column)?.has(row.text(column)) === true;
  }

  /** How many of the numeric columns hold a number in this row, and how many hold text. */
  census(row: Row): { numbers: number; texts: number } {
    return {
      numbers: this.numeric.filter((column) => !Number.isNaN(row.number(column))).length,
      texts: this.numeric.filter((column) => isText(row, column)).length,
    };
  }

  /** A title, a comment or a footnote: mostly empty, and with no numbers or with text in their place. */
  isNote(row: Row): boolean {
    const { numbers, texts } = this.census(row);
    const isSample = texts === 0 && [...this.#classes.keys()].some((column) => this.holdsClass(row, column));
    const isSparse = 2 * filledCells(row) <= this.#filled && !isSample;
    const isStray = row.length !== this.length && texts > numbers && usedLength(row) !== this.length - 1;
    return (isSparse && (texts > 0 || numbers === 0)) || (isStray && COMMENT.test(row.text(0)));
  }

  isWordy(row: Row): boolean {
    const { numbers, texts } = this.census(row);
    return texts > numbers || (texts === numbers && texts > 0 && this.numeric.length > 2);
  }
}

function isText(row: Row, column: number): boolean {
  return Number.isNaN(row.number(column)) && !isMissing(row.text(column));
}

function filledCells(row: Row): number {
  return cellsOf(row).filter((cell) => cell !== "").length;
}

export function findFrame(grid: Grid, hasHeader: "yes" | "no" | undefined): Frame {
  const rows = firstRows(grid.rows(), 300);
  if (rows.length === 0) throw new UserError(`${grid.name} is empty. Check that it was saved or copied in full.`);
  if (grid.titles) return declaredFrame(grid, grid.titles, rows);
  const withNumbers = rows.filter((row) => cellsOf(row).some((_, column) => !Number.isNaN(row.number(column))));
  const usual = 3 * withNumbers.length > rows.length || rows.length < 12 ? withNumbers : [];
  const body = new Body(usual.length > 0 ? usual.slice(Math.floor(usual.length / 3)) : rows);

  let start = rows.findIndex((row) => !body.isNote(row) && !body.isWordy(row));
  if (start < 0) start = rows.length;
  let headerRow = hasHeader === "no" ? undefined : chooseHeader(rows.slice(0, start), body);
  if (!headerRow && start < rows.length && hasHeader !== "no") {
    if (hasHeader === "yes" || looksLikeHeader(rows[start], rows.slice(start + 1), body)) headerRow = rows[start++];
  }
  if (headerRow && start < rows.length - 1 && isDashes(rows[start], body)) start++;
  if (start === rows.length) {
    throw new UserError(`${grid.name} has no rows of numbers under its header. Check that it was saved in full.`);
  }
  const firstLine = rows[start].line;
  const head = rows.slice(start).filter((row) => !body.isNote(row));
  const above = rows.slice(0, start).filter((row) => row !== headerRow);
  // Under a header of two rows, a column may have its name in the other.
  const otherHeader = above.findLast((row) => row.length === body.length && !body.isNote(row));
  const titles = headerRow && titlesOf(headerRow, head, body);
  const header = titles?.map((title, column) => title || (otherHeader?.text(column) ?? "")) ?? null;
  const skipped = above.map((row) => row.line);
  const headerCells = headerRow ? cellsOf(headerRow) : null;

  function isRecord(row: Row): boolean {
    if (TOTAL.test(row.text(0)) && !body.holdsClass(row, 0)) return false;
    if (headerCells?.every((cell, column) => cell === row.text(column))) return false;
    const { numeric } = body;
    if (numeric.length === 0) return true;
    return (
      (!Number.isNaN(row.number(numeric[0])) && !Number.isNaN(row.number(numeric[numeric.length - 1]))) ||
      !body.isNote(row)
    );
  }

  return {
    grid,
    header,
    head,
    numeric: body.numeric,
    width: Math.max(body.length, headerRow ? usedLength(headerRow) : 0),
    guesses: phrases([
      skipped.length > 0 && `${grid.name}: skipped ${describeRows(skipped)} above the data.`,
      !hasHeader && (header ? "The first row names the columns." : "There is no header row."),
    ]),
    *records(onSkip) {
      for (const row of grid.rows()) {
        if (row.line < firstLine) continue;
        if (isRecord(row)) yield row;
        else onSkip?.(row);
      }
    },
  };
}

/** A row of units in which there are none. */
function isDashes(row: Row, body: Body): boolean {
  const cells = body.numeric.map((column) => row.text(column));
  return cells.some(Boolean) && cells.every((cell) => /^[[(]?[-–—]*[)\]]?$/.test(cell));
}

function declaredFrame(grid: Grid, header: string[], head: Row[]): Frame {
  return { grid, header, head, numeric: new Body(head).numeric, width: header.length, guesses: [], records: grid.rows };
}

/** "row 3", or "12 rows (1, 2, 3 and 9 more)". */
export function describeRows(lines: number[]): string {
  return lines.length === 1 ? `row ${lines[0]}` : `${counted(lines.length, "row")} (${listed(lines.map(String), 3)})`;
}

/** pandas and R name every column but that of the row names. */
function isAboveRowNames(row: Row, body: Body): boolean {
  return row.text(0) === "" && row.length === body.length && filledCells(row) === body.length - 1;
}

/** Among the rows above the data, the one with the most different cells: a row of units or of topics has fewer. */
function chooseHeader(above: Row[], body: Body): Row | undefined {
  const candidates = above.filter(
    (row) => isAboveRowNames(row, body) || (!body.isNote(row) && 2 * usedLength(row) > body.numeric.length),
  );
  const variety = (row: Row): number =>
    new Set(cellsOf(row).filter((cell) => /^[^[(]/.test(cell))).size - 2 * Math.max(0, usedLength(row) - body.length);
  return candidates.toReversed().sort((a, b) => variety(b) - variety(a))[0];
}

/** As the steps between rounded wavelengths are, even across a gap or on a scale of wavenumbers. */
function areNearlyEven(steps: number[]): boolean {
  return steps.filter((step, at) => at > 0 && Math.abs(step / steps[at - 1] - 1) > 0.35).length <= steps.length / 20;
}

/** For a first row that could be data: a header may count 0, 1, 2, …, or give wavelengths beside a named label. */
function looksLikeHeader(first: Row, rest: Row[], body: Body): boolean {
  if (rest.length === 0) return false;
  const isAlone = (column: number): boolean => rest.every((row) => row.text(column) !== first.text(column));
  // pandas calls a column with no name 0.
  const isSeries = body.length === 1 ? rest.every((row) => isText(row, 0)) : isAboveRowNames(first, body);
  if (body.length <= 2 && isSeries && first.text(body.length - 1) === "0" && isAlone(0)) return true;
  // A matrix that numbers its regions repeats the numbers down its side.
  const isSide = (column: number): boolean => first.text(column) === rest.at(column - 1)?.text(0);
  if (isAboveRowNames(first, body) && [1, 2, 3].every(isSide)) return true;
  const words = cellsOf(first).flatMap((_, column) => (isText(first, column) ? [column] : []));
  if (words.some((column) => LABEL_NAME.test(first.text(column)) && first.text(column) !== "Y" && isAlone(column))) {
    return true;
  }
  const numbersOf = (row: Row): number[] =>
    body.numeric.map((column) => row.number(column)).filter((value) => !Number.isNaN(value));
  const rises = (row: Row): boolean =>
    numbersOf(row).every((value, at, numbers) => at === 0 || value > numbers[at - 1]);
  const isApart = (numbers: number[]): boolean => {
    const least = Math.min(numbers[0], numbers[numbers.length - 1]);
    return rest.slice(0, 20).every((row) => numbersOf(row).every((value) => value < least));
  };
  const counts = (row: Row): boolean => {
    const numbers = numbersOf(row);
    const steps = numbers.slice(1).map((value, at) => value - numbers[at]);
    const isRising = steps.length >= 9 && (steps.every((step) => step > 0) || steps.every((step) => step < 0));
    const isEven = steps.length >= 2 && steps.every((step) => step === 1) && [0, 1].includes(numbers[0]);
    return isEven || (isRising && (words.some(isAlone) || areNearlyEven(steps) || isApart(numbers)));
  };
  if (body.numeric.length > 0 && counts(first))
    return !rest.slice(0, 20).some(counts) && !rest.slice(0, 20).every(rises);
  // With few numbers to go by, a header is a word that never returns above values that do.
  const recurs = (column: number): boolean =>
    rest.length >= 4 && [...tally(rest.map((row) => row.text(column))).values()].every((count) => count > 1);
  const isOdd = (column: number): boolean => body.numeric.includes(column) || (isAlone(column) && recurs(column));
  return words.length === filledCells(first) && words.some(isOdd);
}

function titlesOf(row: Row, head: Row[], body: Body): string[] {
  const titles = cellsOf(row);
  // NumPy writes its header as a comment.
  if (titles[0] === "#" && titles.length > body.length) titles.shift();
  else titles[0] = titles[0].replace(/^# +(?=\S)/, "");
  // R leaves out the cell above the row names.
  const isShifted = titles.length === body.length - 1 && head.some((record) => usedLength(record) === body.length);
  const firstCells = new Set(head.map((record) => record.text(0)));
  const hasRowNames = firstCells.size === head.length && [...firstCells].every((cell) => !/^-?\d*[.,]\d+/.test(cell));
  return isShifted && hasRowNames ? ["", ...titles] : titles;
}
