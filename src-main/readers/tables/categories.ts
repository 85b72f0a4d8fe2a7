/** Columns of text as features: one of 0 and 1 for each category. */
import { counted, quoted, quotedList } from "../../base/words.ts";
import { labelKey, sortClasses } from "../../data/labels.ts";
import type { RawSample } from "../fill.ts";
import { isTextColumn } from "./guesses.ts";
import { type Column, readLabels, samplesToStore, type Table } from "./table.ts";

const MOST_LEVELS = 100;
/** Among numbers, as "5more" beside 2, 3 and 4, words make categories only where there are few values in all. */
const MOST_MIXED_LEVELS = 10;
const PROSE_TITLE = /note|comment|remark|descr|date|time|file|path/i;
/** Dates, times, and numbers with another decimal mark. */
const NO_CATEGORY = /^\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4}|^\d+:\d\d|^[-+]?\d+[.,][\d.,]+$/;

/** A column, or one category of it. */
export interface Feature {
  column: Column;
  level: string | null;
}

/** A column's categories in order. Null where it holds numbers, names, dates or notes. */
export function levelsOf(column: Column, rows: number): string[] | null {
  const { counts, texts, numbers, title } = column;
  if (!counts || texts === 0 || PROSE_TITLE.test(title)) return null;
  const levels = [...new Map([...counts.keys()].toReversed().map((text) => [labelKey(text), text.trim()])).values()];
  const filled = [...counts.values()].reduce((sum, count) => sum + count, 0);
  const isWordy = isTextColumn(column) || (levels.length <= MOST_MIXED_LEVELS && texts >= Math.max(5, numbers / 8));
  const recurs = levels.length > 1 && levels.length <= Math.min(MOST_LEVELS, filled / 2) && 2 * filled > rows;
  return isWordy && recurs && !levels.some((level) => NO_CATEGORY.test(level)) ? sortClasses(levels) : null;
}

export function nameOfFeature({ column, level }: Feature): string {
  return level === null ? column.name : `${column.name}=${level}`;
}

/** Says which categories of new data the model has not seen. They count as none of its own. */
export function unknownLevels(table: Table, features: Feature[]): string[] {
  const columns = new Set(features.flatMap(({ column, level }) => (level === null ? [] : [column])));
  return [...columns].flatMap((column) => {
    const known = new Set(features.flatMap((each) => (each.column === column ? [labelKey(each.level ?? "")] : [])));
    const unknown = readLabels(table, [column])[0]
      .filter((text) => text !== null)
      .filter((text) => !known.has(labelKey(text)));
    const where = `${table.name}, ${quoted(column.name)}: ${counted(unknown.length, "row")} with ${quotedList([...new Set(unknown)])}`;
    return unknown.length > 0 ? [`${where}, which the model has not seen. It counts as none of its categories.`] : [];
  });
}

/** As `samplesToStore`, with 1 where a row is of a feature's category, 0 where of another, and NaN where of none. */
export function* readFeatures(
  table: Table,
  features: Feature[],
  id: Column | undefined,
  isWanted: (index: number) => boolean,
): Generator<RawSample> {
  const numeric = features.flatMap(({ column, level }) => (level === null ? [column] : []));
  if (numeric.length === features.length) return yield* samplesToStore(table, numeric, id, isWanted);
  const wordy = [...new Set(features.flatMap(({ column, level }) => (level === null ? [] : [column])))];
  const cells = new Map(
    readLabels(table, wordy).map((texts, at) => {
      const keys = new Map([...new Set(texts)].map((text) => [text, text === null ? null : labelKey(text)]));
      return [wordy[at], texts.map((text) => keys.get(text))];
    }),
  );
  const levels = features.map(({ level }) => (level === null ? null : labelKey(level)));
  const values = new Float64Array(features.length);
  for (const sample of samplesToStore(table, numeric, id, isWanted)) {
    let next = 0;
    features.forEach(({ column }, at) => {
      const key = cells.get(column)?.[sample.index];
      if (levels[at] === null) values[at] = sample.values[next++];
      else values[at] = key === null ? NaN : Number(key === levels[at]);
    });
    yield { ...sample, values };
  }
}
