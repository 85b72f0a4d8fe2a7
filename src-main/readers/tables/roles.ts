import { UserError } from "../../../native-workers/base/errors.ts";
import { listed } from "../../base/words.ts";
import type { Notes } from "../assemble.ts";
import { GROUP_NAME, isSubjectName } from "../labels/titles.ts";
import { isNamedAsLabel, isSplit, isTextColumn, labelCandidates, looksLikeId, splitAlike } from "./guesses.ts";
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

function guessLabel(columns: Column[], notes: Notes): Column | undefined {
  const [best, next] = labelCandidates(columns);
  if (!best) return undefined;
  notes.guesses.push(`The label is ${describeColumn(best.column)}.`);
  const isByPlace = best.column.title !== "" && !best.isNamed;
  if (next && next.score >= (isByPlace ? best.score / 3 : best.score - 1)) {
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
  const suspects = rest.filter((column) => !unusable.includes(column) && isNamedAsLabel(column, columns));
  const copies = ignore || !label ? [] : suspects.filter((column) => splitAlike(column, label));
  const left = new Set([...unusable, ...copies, ...(ignore ? [] : ids)]);
  const leaks = suspects.filter((column) => !left.has(column));
  if (copies.length > 0)
    notes.warnings.push(`Left out of the features, as the label in other words: ${names(copies)}.`);
  if (leaks.length > 0) {
    notes.warnings.push(`Used as a feature, though its name suggests that it gives the class away: ${names(leaks)}.`);
  }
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
