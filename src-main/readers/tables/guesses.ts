/** What a column looks like, by its name, its place and its values. */
import { LIMITS } from "../../base/limits.ts";
import { labelKey } from "../../data/labels.ts";
import { positionOf } from "../../signal/positions.ts";
import {
  COUNTER_NAME,
  COVARIATE_NAME,
  ID_NAME,
  isSpecimenName,
  isSubjectName,
  LABEL_HINT,
  LABEL_NAME,
  LABEL_PART,
  NUMBERING_NAME,
} from "../labels/titles.ts";
import { partOfName } from "../parts.ts";
import type { Column } from "./table.ts";

export function isTextColumn(column: Column): boolean {
  return column.texts > column.numbers;
}

/** Whether its first rows hold no fractions. */
export function isWhole({ head }: Column): boolean {
  return head.every((value) => Number.isNaN(value) || Number.isInteger(value));
}

/** The sizes of the classes that a column would give. */
function classSizes({ counts }: Column): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const [text, count] of counts ?? []) sizes.set(labelKey(text), (sizes.get(labelKey(text)) ?? 0) + count);
  return sizes;
}

/** Whether it says "train" or "test" for each row. */
export function isSplit(column: Column): boolean {
  if (!isTextColumn(column)) return false;
  const parts = [...classSizes(column).keys()].map((value) => (/^[a-z]+$/.test(value) ? partOfName(value) : null));
  return parts.includes("train") && parts.length > 1 && !parts.includes(null);
}

export function looksLikeId(column: Column, columns: Column[]): boolean {
  const { head, title, counts } = column;
  if (LABEL_NAME.test(title)) return false;
  if (ID_NAME.test(title) && isWhole(column)) return true;
  const isFirst = column === columns[0];
  if (isTextColumn(column)) return isFirst && (!counts || counts.size === column.texts + column.numbers);
  if (isFirst && isSpecimenName(title) && isWhole(column)) return true;
  const rises = head.length >= 3 && head.every((value, at) => at === 0 || value > head[at - 1]);
  if (!head.every(Number.isInteger)) return rises && /^(time|date)(stamps?|time)?$/i.test(title);
  const isVaried = (values: number[]): boolean => new Set(values).size >= 0.85 * values.length;
  if (NUMBERING_NAME.test(title) && isVaried(head)) return true;
  const isConsecutive = rises && head[head.length - 1] - head[0] === head.length - 1;
  const isBookkeeping = COUNTER_NAME.test(title) && (isFirst || title !== "");
  if ((rises && isBookkeeping && head.length >= 5) || (isConsecutive && (isFirst || head.length >= 10))) return true;
  // pandas and R leave the cell above their row numbers empty, and keep those numbers through a shuffle.
  if (isFirst && title === "" && columns.slice(1).some((other) => other.title !== "") && isVaried(head)) return true;
  // Serial numbers are whole, and long or all different, as the columns beside them are not.
  const isSerial = (values: number[]): boolean =>
    values.every((value) => Number.isInteger(value) && value >= 0) &&
    (Math.min(...values) >= 1000 ? isVaried(values) : values.length >= 40 && new Set(values).size === values.length);
  return isFirst && isBookkeeping && isSerial(head) && !columns.slice(1, 4).some((other) => isSerial(other.head));
}

/** Points toward being the label. A name outweighs a place, and a place outweighs being text. */
const POINTS = { name: 8, partOfName: 4, hint: 2, last: 3, first: 2, text: 2.5 };

function namePoints({ title }: Column, columns: Column[]): number {
  const isCoordinate = /^y$/i.test(title) && columns.some((other) => /^[xz]$/i.test(other.title));
  if (LABEL_NAME.test(title) && !isCoordinate) return POINTS.name;
  return LABEL_PART.test(title) ? POINTS.partOfName : LABEL_HINT.test(title) ? POINTS.hint : 0;
}

/** How much a column looks like the label, given its points for name and place; 0 where it does not. */
function labelScore(column: Column, name: number, place: number, isAtEnd: boolean): number {
  const sizes = classSizes(column);
  if (sizes.size === 0 || sizes.size > LIMITS.classes.most) return 0;
  const total = [...sizes.values()].reduce((sum, size) => sum + size);
  const values = [...sizes.keys()].map(Number);
  const isText = values.some(Number.isNaN);
  const recurs = 2 * sizes.size <= total || (total <= 6 && sizes.size < total);
  if (name === POINTS.name && (recurs || isText || isWhole(column))) return name + place;
  if (!recurs) return 0;
  // A file of one class should be refused as such, rather than be labelled by some feature of two values.
  if (sizes.size === 1) return isText && isAtEnd ? POINTS.text : isText || isAtEnd || name > 0 ? 0.5 : 0;
  if (isText) return name + place + POINTS.text;
  // Classes are numbered without many gaps, as counts and grey levels are not.
  const isNumbered = sizes.size <= 2 || Math.max(...values) - Math.min(...values) < 2 * sizes.size;
  if (!values.every(Number.isInteger)) return sizes.size <= 5 ? (name + place) / 4 : 0;
  if (!isNumbered && sizes.size > 5 && name === 0) return 0;
  const isLopsided = Math.max(...sizes.values()) > 0.9 * total && sizes.size > 2;
  return (name + place) * (isNumbered && !isLopsided ? 1 : 0.5);
}

/** The likeliest label first. */
export function labelCandidates(columns: Column[]): { column: Column; score: number; isNamed: boolean }[] {
  const isBookkeeping = (column: Column): boolean =>
    looksLikeId(column, columns) || isSplit(column) || isSubjectName(column.title);
  const open = columns.filter((column) => column.numbers + column.texts > 0 && !isBookkeeping(column));
  // Notes and dates may stand beyond a label that is otherwise last.
  const placed = open.filter((column) => !isTextColumn(column) || labelScore(column, 0, 0, false) >= POINTS.text);
  return open
    .filter(({ counts }) => counts)
    .map((column) => {
      const place = column === placed.at(-1) ? POINTS.last : column === placed[0] ? POINTS.first : 0;
      const name = namePoints(column, columns);
      const weight = COVARIATE_NAME.test(column.title) ? 0.5 : 1;
      return { column, score: weight * labelScore(column, name, place, column === open.at(-1)), isNamed: name > 0 };
    })
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
}

/** Whether a column is named as the label, or stands last and looks like one. */
export function hasPlainLabel(columns: Column[]): boolean {
  const [best] = labelCandidates(columns);
  return best !== undefined && (best.isNamed || (best.score >= POINTS.last && !COVARIATE_NAME.test(best.column.title)));
}

/** Whether its name is a label's, as with `target` beside `species`, or `class_b` beside `class_a`. */
export function isNamedAsLabel(column: Column, columns: Column[]): boolean {
  return column.counts !== null && namePoints(column, columns) >= POINTS.partOfName;
}

/** Whether two columns divide the rows into classes of the same sizes. */
export function splitAlike(first: Column, second: Column): boolean {
  const [one, other] = [first, second].map((column) => [...classSizes(column).values()].sort().join());
  return one === other;
}

/** Many rows under the names of electrodes. f1, f2, … alone are features, though each names an electrode too. */
export function looksLikeRecording(features: string[], rows: number): boolean {
  const electrodes = rows < 2000 ? [] : features.filter((name) => positionOf(name));
  return 2 * electrodes.length > features.length && new Set(electrodes.map((name) => name.replace(/\d/g, ""))).size > 1;
}
