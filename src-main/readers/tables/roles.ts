import { UserError } from "../../../native-workers/errors.ts";
import { LIMITS } from "../../limits.ts";
import { isSubjectName, type Notes } from "../assemble.ts";
import { labelKey } from "../labels.ts";
import { partOfName } from "../parts.ts";
import { listed } from "../wording.ts";
import { COUNTER_NAME, GROUP_NAME, ID_NAME, LABEL_HINT, LABEL_NAME } from "./names.ts";
import { type Column, describeColumn, findColumn } from "./table.ts";

/** What each column is for. Those that are named nowhere here are ignored. */
export interface Roles {
  label?: Column;
  group?: Column;
  /** Says "train" or "test" for each row. */
  split?: Column;
  id?: Column;
  features: Column[];
}

export function isTextColumn(column: Column): boolean {
  return column.texts > column.numbers;
}

/** The sizes of the classes that a column would give. */
function classSizes({ counts }: Column): Map<string, number> {
  const sizes = new Map<string, number>();
  for (const [text, count] of counts ?? []) sizes.set(labelKey(text), (sizes.get(labelKey(text)) ?? 0) + count);
  return sizes;
}

function isSplit(column: Column): boolean {
  const values = [...classSizes(column).keys()];
  const parts = values.map((value) => (/^[a-z]+$/.test(value) ? partOfName(value) : null));
  return parts.includes("train") && parts.length > 1 && !parts.includes(null);
}

export function looksLikeId(column: Column, columns: Column[]): boolean {
  if (LABEL_NAME.test(column.title)) return false;
  if (ID_NAME.test(column.title)) return true;
  const { head } = column;
  const isFirst = column === columns[0];
  if (isTextColumn(column)) return isFirst && (!column.counts || column.counts.size === column.texts + column.numbers);
  const rises = head.length >= 3 && head.every((value, at) => at === 0 || value > head[at - 1]);
  if (!head.every(Number.isInteger)) return rises && column.title !== "" && /time|date/i.test(column.title);
  const counts = rises && head[head.length - 1] - head[0] === head.length - 1;
  const isBookkeeping = COUNTER_NAME.test(column.title) && (isFirst || column.title !== "");
  if ((rises && isBookkeeping && head.length >= 5) || (counts && (isFirst || head.length >= 10))) return true;
  // Serial numbers: long, whole and nearly all different, as few of the other columns are.
  const isSerial = (values: number[]): boolean =>
    values.every((value) => Number.isInteger(value) && value >= 1000) && new Set(values).size >= 0.85 * values.length;
  return isFirst && isBookkeeping && isSerial(head) && !columns.slice(1, 4).some((other) => isSerial(other.head));
}

/** How much a column looks like the label; 0 or less where it does not. `columns` are those that are no ids. */
export function labelScore(column: Column, columns: Column[]): number {
  const sizes = classSizes(column);
  if (sizes.size === 0 || sizes.size > LIMITS.classes.most) return 0;
  const total = [...sizes.values()].reduce((sum, size) => sum + size);
  const values = [...sizes.keys()].map(Number);
  const isText = values.some(Number.isNaN);
  const place = column === columns[columns.length - 1] ? 3 : column === columns[0] ? 2 : 0;
  const named = LABEL_NAME.test(column.title) ? 8 : LABEL_HINT.test(column.title) ? 4 : 0;
  const recurs = 2 * sizes.size <= total || (total <= 6 && sizes.size < total);
  if (named === 8 && (recurs || isText || values.every(Number.isInteger))) return named + place;
  if (!recurs) return 0;
  if (sizes.size === 1) return isText ? 0.5 : named / 8;
  if (isText) return named + place + 2.5;
  // Classes are numbered without many gaps, as counts and grey levels are not.
  const isNumbered = sizes.size <= 2 || Math.max(...values) - Math.min(...values) < 2 * sizes.size;
  if (!values.every(Number.isInteger) || (!isNumbered && sizes.size > 5 && named === 0)) return named / 2;
  const isLopsided = Math.max(...sizes.values()) > 0.9 * total && sizes.size > 2;
  return (named + place) * (isNumbered && !isLopsided ? 1 : 0.5);
}

/** The likeliest label first. */
export function labelCandidates(columns: Column[]): { column: Column; score: number }[] {
  const hasValues = (column: Column): boolean => column.numbers + column.texts > 0;
  const open = columns.filter((column) => hasValues(column) && !looksLikeId(column, columns) && !isSplit(column));
  const unnamed = open.filter((column) => !isSubjectName(column.title));
  // Notes and dates may stand beyond a label that is otherwise last.
  const placed = unnamed.filter((column) => !isTextColumn(column) || labelScore(column, []) > 1);
  return unnamed
    .map((column) => ({ column, score: labelScore(column, placed) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score);
}

function guessLabel(columns: Column[], notes: Notes): Column | undefined {
  const [best, next] = labelCandidates(columns);
  if (!best) return undefined;
  notes.guesses.push(`The label is ${describeColumn(best.column)}.`);
  if (next && next.score >= best.score - 1) {
    const doubt = `The label is taken from ${describeColumn(best.column)}, but ${describeColumn(next.column)} could be it too.`;
    notes.warnings.push(`${doubt} Choose with --label.`);
  }
  return best.column;
}

function guessGroup(columns: Column[], notes: Notes): Column | undefined {
  const group = columns.find((column) => {
    const size = column.counts?.size ?? new Set(column.head).size;
    const total = column.counts ? column.numbers + column.texts : column.head.length;
    const least = isSubjectName(column.title) ? 2 : GROUP_NAME.test(column.title) ? 3 : Infinity;
    return size >= least && size < total;
  });
  if (group) notes.guesses.push(`Rows that agree in ${describeColumn(group)} form a group, which folds keep together.`);
  return group;
}

/** Follows the options, and guesses the rest. With `labelled` false, the labels come from elsewhere. */
export function chooseRoles(columns: Column[], labelled: boolean, subject: string, notes: Notes): Roles {
  const { label: labelOption, group: groupOption, ignore } = notes.options;
  const find = (wanted: string, option: string): Column => findColumn(columns, wanted, subject, option);
  const chosen = labelled && labelOption !== undefined ? find(labelOption, "label") : undefined;
  const ignored = new Set(ignore?.map((wanted) => find(wanted, "ignore")));
  let group = groupOption === undefined || ["file", "none"].includes(groupOption) ? undefined : findGroup();
  const open = (): Column[] => columns.filter((column) => column !== group && !ignored.has(column));
  const label = chosen ?? (labelled ? guessLabel(open(), notes) : undefined);
  if (groupOption === undefined)
    group = guessGroup(
      open().filter((column) => column !== label),
      notes,
    );
  if (label && label === group) {
    throw new UserError(`${subject}: ${describeColumn(label)} cannot be both label and group.`, "bad-input", "group");
  }
  const split = open().find((column) => column !== label && isSplit(column));
  if (split) notes.guesses.push(`The test part is marked in ${describeColumn(split)}.`);

  const rest = open().filter((column) => column !== label && column !== split);
  const isId = (column: Column): boolean => looksLikeId(column, columns) || isSubjectName(column.title);
  const ids = rest.filter(isId);
  const names = (list: Column[]): string => listed(list.map(describeColumn));
  const unusable = rest.filter((column) => isTextColumn(column) || column.numbers === 0);
  const left = new Set([...unusable, ...(ignore ? [] : ids)]);
  const [leftIds, keptIds] = [true, false].map((isLeft) => ids.filter((column) => left.has(column) === isLeft));
  const wordy = unusable.filter((column) => !ids.includes(column));
  if (leftIds.length > 0) notes.guesses.push(`Left out of the features, as an id: ${names(leftIds)}.`);
  if (keptIds.length > 0) notes.warnings.push(`Used as a feature, though it looks like an id: ${names(keptIds)}.`);
  if (wordy.length > 0) notes.warnings.push(`Left out of the features, for holding no numbers: ${names(wordy)}.`);
  const id = [...ignored, ...leftIds].find((column) => column !== label && isId(column));
  return { label, group, split, id, features: rest.filter((column) => !left.has(column)) };

  function findGroup(): Column {
    const subjects = groupOption === "subject" ? columns.find(({ title }) => isSubjectName(title)) : undefined;
    return subjects ?? find(groupOption ?? "", "group");
  }
}
