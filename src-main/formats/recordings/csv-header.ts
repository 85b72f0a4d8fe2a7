/** What stands above the samples of a text recording. */
import { positionOf } from "../../signal/positions.ts";
import type { Grid } from "../tables/grid.ts";
import { isMissing } from "../tables/numbers.ts";
import { cellsOf, firstRows, type Row, usedLength } from "../tables/rows.ts";

export interface Header {
  /** Empty for a column that has none. */
  names: string[];
  /** The line on which the samples start, and its cells. */
  firstLine: number;
  first: string[];
  /** All the lines above it. */
  preamble: string;
  /** Hz, where those state it. */
  rate: number | undefined;
}

/** OpenBCI's "%Sample Rate = 250 Hz", Emotiv's "sampling rate:eeg_128" and "sampling:128", and OpenViBE's "Time:512Hz". */
const STATED_RATE =
  /(?:sampl(?:e|ing)[ _]?(?:rate|freq(?:uency)?)\W{1,5}(?:hz\W{1,5}|eeg_)?|sampling:|^time:(?=\d+hz))(\d+(?:\.\d+)?)(?![\d.]| ?khz)/im;
/** Emotiv's TestBench names the columns within its title line. */
const LISTED_NAMES = /\blabels: ?(COUNTER(?: +\w+(?![\w:]))+)/i;

function countNumbers(row: Row): number {
  let count = 0;
  for (let column = 0; column < row.length; column++) if (!Number.isNaN(row.number(column))) count++;
  return count;
}

function holdsUnits(cells: string[]): boolean {
  return cells.every(isMissing) || cells.some((cell) => /^[[(]?[uµμm]?v[\])]?$/i.test(cell));
}

/** A header may number its channels, but has a word above the first column of numbers, and no other header above it. */
function looksNamed(row: Row, rows: Row[]): boolean {
  const [last, above] = [rows[rows.length - 1], rows[rows.indexOf(row) - 1]];
  if (above && countNumbers(above) === 0 && cellsOf(above).filter(Boolean).length >= usedLength(row) - 1) return false;
  return Number.isNaN(row.number(0)) && !isMissing(row.text(0)) && !Number.isNaN(last.number(0));
}

/** The header 0, 1, 2, … that pandas gives to columns with no names. */
function numbersColumns(row: Row): boolean {
  const cells = cellsOf(row).slice(row.text(0) === "" ? 1 : 0);
  return cells.length > 3 && cells.every((cell, at) => cell === String(at));
}

/** A note among the rows fills few cells. A header that names electrodes may lack one name, and is still no title. */
function isHeader(row: Row, usual: number): boolean {
  const cells = cellsOf(row);
  const filled = cells.filter(Boolean);
  if (holdsUnits(cells) || numbersColumns(row) || filled.length < usual / 2) return false;
  return usedLength(row) >= usual || (usedLength(row) === usual - 1 && filled.filter(positionOf).length > 1);
}

/** The names of the columns, and the line on which the samples start, below any title, comments or row of units. */
export function findHeader(table: Grid): Header | null {
  const rows = firstRows(table.rows(), 60);
  const widths = rows.map(countNumbers).sort((a, b) => a - b);
  const usual = widths[widths.length >> 1];
  const isSample = (row: Row): boolean => countNumbers(row) > usual / 2 && countNumbers(row) >= usedLength(row) / 3;
  const first = rows.findIndex((row) => isSample(row) && !looksNamed(row, rows) && !numbersColumns(row));
  if (first < 0) return null;
  const above = rows.slice(0, first);
  const preamble = above.map((row) => cellsOf(row).join(" ")).join("\n");
  const header = above.findLast((row) => isHeader(row, usual));
  const given =
    table.titles ??
    LISTED_NAMES.exec(preamble)?.[1].split(/ +/) ??
    (header ? cellsOf(header).slice(0, usedLength(header)) : []);
  const width = Math.max(given.length, ...rows.slice(first).map(usedLength));
  // R numbers the rows, and gives that column no place in the header.
  const isShifted = given.length === width - 1 && rows.slice(first).every((row, at) => row.number(0) === at + 1);
  return {
    names: Array.from({ length: width }, (_, at) => given[isShifted ? at - 1 : at] ?? ""),
    firstLine: rows[first].line,
    first: cellsOf(rows[first]),
    preamble,
    rate: Number(STATED_RATE.exec(preamble)?.[1]) || undefined,
  };
}
