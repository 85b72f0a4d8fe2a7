import { UserError } from "../../../native-workers/base/errors.ts";
import type { Notes } from "../assemble.ts";
import { describeGroup } from "../labels/choose-group.ts";
import { GROUP_NAME, isSubjectName, titleKey } from "../labels/titles.ts";
import type { Feature } from "./categories.ts";
import { chooseFeatures } from "./features.ts";
import { isSplit } from "./guesses.ts";
import { chooseLabel, columnWords, type ReadColumns, spellColumn } from "./label-column.ts";
import { type Column, describeColumn, findColumn } from "./table.ts";

/** What each column is for. Those that are named nowhere here are ignored. */
export interface Roles {
  /** One column, several that are one-hot, or none. */
  label: Column[];
  group?: Column;
  /** Says "train" or "test" for each row. */
  split?: Column;
  /** Names each row. */
  id?: Column;
  /** Those that say where a row came from, and may show its replicates. */
  ids: Column[];
  features: Feature[];
}

/** Tables that are read as one. */
export interface Joined {
  name: string;
  count: number;
  columns: Column[];
  read: ReadColumns;
  /** The labels are in another file, or are facts about whole files. */
  isLabelledElsewhere: boolean;
  /** Whether an option's value means something outside the columns. */
  isOutside(word: string): boolean;
}

export function hasTitle(columns: Column[], word: string): boolean {
  return columns.some(({ name }) => titleKey(name) === titleKey(word));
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

function namedGroup({ columns, name, isOutside }: Joined, wanted: string): Column | undefined {
  if (["file", "none"].includes(wanted)) return undefined;
  const subjects = wanted === "subject" ? columns.find(({ title }) => isSubjectName(title)) : undefined;
  const isPartOfId = /:(stem|[\d-]+)$/.test(wanted);
  if (subjects || (!hasTitle(columns, wanted) && (isPartOfId || isOutside(wanted)))) return subjects;
  return findColumn(columns, wanted, name, "group");
}

/** Follows the options, guesses the rest, and spells out the label and the group where they are columns. */
export function chooseRoles(joined: Joined, notes: Notes): Roles {
  const { columns, name, read } = joined;
  const { group: groupOption, ignore } = notes.options;
  const ignored = ignore?.map((wanted) => findColumn(columns, wanted, name, "ignore")) ?? [];
  const named = groupOption === undefined ? undefined : namedGroup(joined, groupOption);
  const open = columns.filter((column) => column !== named && !ignored.includes(column));
  const label = joined.isLabelledElsewhere ? [] : chooseLabel(columns, open, read, name, notes);
  const unlabelled = open.filter((column) => !label.includes(column));
  const group = groupOption === undefined ? guessGroup(unlabelled, notes) : named;
  if (group && label.includes(group))
    throw new UserError(`${name}: ${describeColumn(group)} cannot be both label and group.`, "bad-input", "group");
  if (group) {
    notes.options.group = spellColumn(group, columns);
    describeGroup(columnWords(group), notes);
  }
  const split = unlabelled.find((column) => column !== group && isSplit(column));
  if (split) notes.guesses.push(`The test part is marked in ${describeColumn(split)}.`);
  const rest = unlabelled.filter((column) => column !== group && column !== split);
  return { label, group, split, ...chooseFeatures(joined, { rest, label, ignored }, notes) };
}
