/** A table that is one sample: a matrix, with any names along its sides. */
import { UserError } from "../../../native-workers/base/errors.ts";
import type { Shape } from "../../../native-workers/base/samples.ts";
import { checkLimit } from "../../base/limits.ts";
import { namesIn, quotedList } from "../../base/words.ts";
import { isHousekeepingName } from "../../formats/recordings/channels.ts";
import { findHeadset } from "../../formats/recordings/headsets.ts";
import { positionOf } from "../../signal/positions.ts";
import { titleKey } from "../labels/titles.ts";
import { isTextColumn, looksLikeId } from "./guesses.ts";
import { checkWhole, type Column, readLabels, readSamples, type Table } from "./table.ts";

/** The names of a matrix's rows and of its columns, where it has them. */
export type Sides = [rows: string[] | undefined, columns: string[] | undefined];

export interface Matrix {
  shape: Shape;
  /** Row by row. */
  data: Float64Array;
  sides: Sides;
  /** The columns that are no part of it, such as a headset's counter. */
  leftOut: string[];
}

function counts(texts: (string | null)[]): boolean {
  return Number(texts[0]) <= 1 && texts.every((text, at) => Number(text) === Number(texts[0]) + at);
}

function asNames(texts: (string | null)[]): string[] | undefined {
  const names = texts.map((text) => text?.trim() ?? "");
  const isUsable = !names.includes("") && new Set(names.map(titleKey)).size === names.length && !counts(names);
  return isUsable ? names : undefined;
}

/** The first column, where it names or numbers the rows. */
function sideColumn({ columns, frame, count }: Table): Column | undefined {
  const [first, second] = columns;
  if (!second || isTextColumn(first)) return second && first;
  const isUntitled = first.title === "" && second.title !== "";
  const isTitledId = first.title !== "" && !/^\d+$/.test(first.title) && looksLikeId(first, columns);
  const isNumbering =
    !frame.header && count >= 5 && counts(first.head.map(String)) && !second.head.every(Number.isInteger);
  const repeatsHeader =
    count === columns.length - 1 && first.head.every((value, row) => String(value) === columns[row + 1].title);
  return isUntitled || isTitledId || isNumbering || repeatsHeader ? first : undefined;
}

/** The columns that hold a matrix's values. */
export function valueColumns(table: Table): Column[] {
  const side = sideColumn(table);
  const numeric = table.columns.filter((column) => column !== side && !isTextColumn(column) && column.numbers > 0);
  const titles = table.columns.map(({ title }) => title);
  const eeg = findHeadset(titles)?.eeg;
  const hasElectrodes =
    2 * titles.filter((title) => positionOf(title) || /^(eeg|exg|ch(annel)?)[ _]?\d/i.test(title)).length >
    titles.length;
  const signals = numeric.filter(({ title }) => (eeg ? eeg.test(title) : !hasElectrodes || !isHousekeepingName(title)));
  // A square matrix relates its columns to each other, whatever they are called.
  return numeric.length === table.count || signals.length === 0 ? numeric : signals;
}

/** Row by row. */
export function numbersIn(table: Table, columns: Column[]): Float64Array {
  const data = new Float64Array(table.count * columns.length);
  for (const { index, values } of readSamples(table, columns, undefined, () => true))
    data.set(values, index * columns.length);
  return data;
}

/** `columns` are those that hold its values. */
export function matrixOf(table: Table, columns: Column[] = valueColumns(table)): Matrix {
  const shape: Shape = [table.count, columns.length];
  if (columns.length === 0)
    throw new UserError(`${table.name} holds no numbers. Remove it, or leave it out with --skip.`);
  checkWhole(table, columns);
  checkLimit("sampleValues", shape[0] * shape[1], table.name, "Use smaller samples, or give --layout rows.");
  const data = numbersIn(table, columns);
  const side = sideColumn(table);
  const across = asNames(columns.map(({ title }) => title));
  const down =
    side && (isTextColumn(side) || shape[0] === shape[1]) ? asNames(readLabels(table, [side])[0]) : undefined;
  const isSymmetric =
    shape[0] === shape[1] &&
    data.every((value, at) => Object.is(value, data[(at % shape[0]) * shape[0] + Math.floor(at / shape[0])]));
  const leftOut = namesIn(table.columns.filter((column) => column !== side && !columns.includes(column)));
  return { shape, data, sides: isSymmetric ? [down ?? across, across ?? down] : [down, across], leftOut };
}

/** The matrix with its rows and columns in the order of `wanted`, on each side where both have names. `owner` has those. */
export function inOrder(matrix: Matrix, wanted: Sides, name: string, owner: string): Matrix {
  const [rows, columns] = wanted.map((names, side) => {
    const own = matrix.sides[side];
    if (!names || !own) return [...Array(matrix.shape[side]).keys()];
    const places = new Map(own.map((text, at) => [titleKey(text), at]));
    const absent = names.filter((text) => !places.has(titleKey(text)));
    if (absent.length === 0) return names.map((text) => places.get(titleKey(text)) ?? 0);
    throw new UserError(
      `${name} lacks the ${side ? "columns" : "rows"} ${quotedList(absent)}, which ${owner} has. Add or rename them.`,
    );
  });
  const data = new Float64Array(rows.length * columns.length).map(
    (_, at) => matrix.data[rows[Math.floor(at / columns.length)] * matrix.shape[1] + columns[at % columns.length]],
  );
  return { ...matrix, shape: [rows.length, columns.length], data, sides: wanted };
}
