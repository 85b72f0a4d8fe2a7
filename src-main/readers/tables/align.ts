import { UserError } from "../../../native-workers/base/errors.ts";
import { counted, listed, namesIn, quoted } from "../../base/words.ts";
import { titleKey } from "../labels/titles.ts";
import type { Column, Table } from "./table.ts";

/** Equal for columns of the same name. Those with no title are matched in their order. */
function columnKeys(names: string[]): string[] {
  let untitled = 0;
  return names.map((name) => (/^column \d+$/.test(name) ? `\0${untitled++}` : titleKey(name)));
}

/** For each of `names`, the table's column of that name. */
export function matchByName(table: Table, names: string[]): (Column | undefined)[] {
  const keys = columnKeys(table.columns.map(({ name }) => name));
  const byKey = new Map(table.columns.map((column, at) => [keys[at], column]));
  return columnKeys(names).map((key) => byKey.get(key));
}

/** The table's columns in the order of the first table's: by name where both have a header, else by place. */
export function alignColumns(table: Table, first: Table, warnings: string[]): Column[] {
  if (table === first) return table.columns;
  if (!table.frame.header || !first.frame.header) {
    if (table.columns.length === first.columns.length) return table.columns;
    const sizes = `${counted(table.columns.length, "column")}, but ${first.name} has ${first.columns.length}`;
    throw new UserError(`${table.name} has ${sizes}. Tables that form one dataset need the same columns.`);
  }
  const matches = matchByName(table, namesIn(first.columns));
  const found = matches.filter((column) => column !== undefined);
  const absent = first.columns.filter((_, at) => !matches[at]).map(({ name }) => quoted(name));
  if (absent.length > 0) {
    const lack = `${table.name} lacks ${listed(absent)}, which ${first.name} has.`;
    throw new UserError(`${lack} Tables that form one dataset need the same columns.`);
  }
  const extra = table.columns.filter((column) => !found.includes(column)).map(({ name }) => quoted(name));
  if (extra.length > 0) warnings.push(`${table.name}: left out ${listed(extra)}, which ${first.name} lacks.`);
  return found;
}

/** The first table's columns, with the counts of all. */
export function mergeColumns(aligned: Column[][]): Column[] {
  return aligned[0].map((first, at) => {
    const same = aligned.map((columns) => columns[at]);
    const counts = new Map<string, number>();
    for (const column of same) {
      for (const [value, count] of column.counts ?? []) counts.set(value, (counts.get(value) ?? 0) + count);
    }
    return {
      ...first,
      numbers: same.reduce((sum, column) => sum + column.numbers, 0),
      texts: same.reduce((sum, column) => sum + column.texts, 0),
      counts: first.counts && counts,
    };
  });
}
