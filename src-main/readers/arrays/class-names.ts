/** A variable that names numbered classes, as `class_names` does. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { distinct, labelKey, type Texts } from "../../data/labels.ts";
import type { Renaming } from "../../data/types.ts";
import type { Notes } from "../assemble.ts";
import { findVariables } from "./companions.ts";
import { type ArrayFile, type Leaf, nameOfLeaf } from "./leaves.ts";
import { listOf } from "./lists.ts";

const STATED = /(^|\.)(class|label|target|category)_?names?$/i;
const POSSIBLE = /(^|\.)(classes|categories|conditions)$/i;

/** Classes count from 0, or from 1 where there is no 0 and either the last name or MATLAB says so. Null where the list does not fit. */
function renamingBy(leaf: Leaf, numbers: number[]): Renaming | null {
  const names = leaf.value.kind === "text" ? (listOf(leaf) ?? []) : [];
  const keys = new Set(names.map((name) => labelKey(name ?? "")));
  if (names.length < 2 || names.includes(null) || keys.size < names.length) return null;
  const isFromOne = !numbers.includes(0) && (numbers.includes(names.length) || leaf.file.format.startsWith("MAT"));
  const renaming = names.map((name, at): [string, string] => [`${at + Number(isFromOne)}`, name ?? ""]);
  return numbers.every((number) => renaming.some(([label]) => label === `${number}`)) ? renaming : null;
}

/** The names for these labels, if any. The `classes` option is turned into the labels that it names. */
export function findClassNames(files: ArrayFile[], labels: Texts, notes: Notes): Renaming | null {
  const { classNames: wanted, classes, threshold } = notes.options;
  const numbers = distinct(labels).map(Number);
  if (wanted === "none" || (wanted === undefined && threshold !== undefined)) return null;
  const fitting = (pattern: RegExp): Leaf | undefined =>
    files.flatMap(({ leaves }) => leaves).find((leaf) => pattern.test(leaf.path) && renamingBy(leaf, numbers));
  // Whoever chooses the classes by their numbers wants them so.
  const areNumbered = classes?.every((name) => numbers.includes(Number(name))) ?? false;
  const source =
    wanted === undefined ? (areNumbered ? undefined : fitting(STATED)) : findVariables(files, wanted, "classNames")[0];
  const offer = (words: string, classNames: string): unknown =>
    notes.reading.label?.alternatives.unshift({ words, options: { classNames } });
  if (!source) {
    const possible = fitting(STATED) ?? fitting(POSSIBLE);
    if (possible) offer(`that, as named in ${possible.path}`, possible.path);
    return null;
  }
  const renaming = renamingBy(source, numbers);
  if (!renaming) {
    const message = `${nameOfLeaf(source)} has no name for each of the classes, which must be numbered from 0 or 1. Name another, or "none".`;
    throw new UserError(message, "bad-input", "classNames");
  }
  const labelOf = (name: string): string => renaming.find((pair) => labelKey(pair[1]) === labelKey(name))?.[0] ?? name;
  if (classes) notes.options.classes = classes.map(labelOf);
  if (wanted === undefined) notes.guesses.push(`${source.path} names the classes.`);
  if (notes.reading.label) notes.reading.label.words += `, as named in ${source.path}`;
  offer("its number", "none");
  notes.options.classNames = source.path;
  source.role = "class names";
  return renaming;
}
