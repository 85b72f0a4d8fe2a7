import type { Texts } from "../../data/labels.ts";
import { rankColumn } from "../labels/columns.ts";
import { nameFields } from "../labels/from-names.ts";
import { isSpecimenName, isSubjectName } from "../labels/titles.ts";
import { type Field, RANK } from "../labels/types.ts";
import { isTextColumn } from "./guesses.ts";
import { columnWords, spellColumn } from "./label-column.ts";
import type { Column } from "./table.ts";

/** Whether whole numbers count up one by one, and start again only after a while: row numbers, class by class or file by file. */
function counts(ids: Texts): boolean {
  const numbers = ids.map((id) => Number(/\d+$/.exec(id ?? "")?.[0]));
  return numbers.every(
    (number, at) => at === 0 || number === numbers[at - 1] + 1 || (number <= 1 && numbers[at - 1] > 1),
  );
}

/** Whether all differ, and only in a last number. That is the usual case, and quick to tell in a long table. */
function areSerial(ids: Texts): boolean {
  const start = ids[0]?.replace(/\d+$/, "") ?? "";
  return (
    ids.every((id) => id?.startsWith(start) && /^\d+$/.test(id.slice(start.length))) && new Set(ids).size === ids.length
  );
}

/** Whether it is worth a pass over the file: row numbers and time stamps hold no replicates. */
export function mayHoldGroups(column: Column): boolean {
  return (
    isTextColumn(column) ||
    isSpecimenName(column.title) ||
    isSubjectName(column.title) ||
    !column.head.every((value, at) => at === 0 || value > column.head[at - 1])
  );
}

/** What a column of ids says of its rows: ids that repeat, replicates such as 309_1, and classes such as control_1. */
export function idFields(column: Column, columns: Column[], ids: Texts): Field[] {
  if (areSerial(ids)) return [];
  const [key, words] = [spellColumn(column, columns), columnWords(column)];
  const whole = rankColumn({ keys: [key], words, values: ids }, column.title);
  const isOfSpecimens = whole.isPerson === true || column === columns[0] || isTextColumn(column);
  const asGroup = !isOfSpecimens || counts(ids) ? RANK.onRequest : whole.isPerson ? whole.asGroup : RANK.name;
  const mustNest = !isSubjectName(column.title);
  const repeats = { ...whole, asClass: undefined, asGroup, isPerson: isOfSpecimens, mustNest };
  if (!isTextColumn(column)) return [repeats];
  const names = ids.map((id) => id ?? "0");
  const parts = nameFields(names, key, words).map((field): Field => {
    if (field.keys[0] !== key) return field.asClass ? { ...field, asClass: RANK.onRequest } : field;
    // The letters of wells and codes are no classes, and files' names come first.
    const areWords = field.values.every((value) => (value?.length ?? 0) > 1);
    return { ...field, keys: [`${key}:words`], asClass: areWords ? RANK.file : RANK.onRequest };
  });
  return [repeats, ...parts];
}
