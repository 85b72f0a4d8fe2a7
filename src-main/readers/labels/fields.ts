/** What can be asked of fields, whichever source they come from. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { quoted, quotedList } from "../../base/words.ts";
import type { Alternative } from "../../data/interpretation.ts";
import { distinct, type Texts } from "../../data/labels.ts";
import { titleKey } from "./titles.ts";
import type { Field } from "./types.ts";

export const MOST_ALTERNATIVES = 4;

export function distinctCount(values: Texts): number {
  return distinct(values).length;
}

/** The offer to take the classes from it. */
export function asLabel({ words, keys }: Field): Alternative {
  return { words, options: { label: keys[0] } };
}

/** Whether items that agree in `first` agree in `second` too. */
export function determines(first: Texts, second: Texts): boolean {
  const seen = new Map<string, string>();
  return first.every((value, at) => {
    const other = second[at];
    if (value === null || other === null) return true;
    if (!seen.has(value)) seen.set(value, other);
    return seen.get(value) === other;
  });
}

export function splitAlike(first: Texts, second: Texts): boolean {
  return determines(first, second) && determines(second, first);
}

/** Without those that split the items as an earlier one does. */
export function unlike(fields: Field[], most: number): Field[] {
  const kept: Field[] = [];
  for (const field of fields) {
    if (kept.length < most && !kept.some(({ values }) => splitAlike(values, field.values))) kept.push(field);
  }
  return kept;
}

export function findField(fields: Field[], wanted: string): Field | undefined {
  return fields.find(({ keys }) => keys.some((key) => titleKey(key) === titleKey(wanted)));
}

/** The field that the `label` or the `group` option names. */
export function namedField(fields: Field[], wanted: string, option: string, subject: string): Field {
  const found = findField(fields, wanted);
  if (found?.fault) throw found.fault;
  if (found) return found;
  const keys = [...new Set(fields.map(({ keys }) => keys[0]))];
  const cause = `${subject}: there is no column, folder level or part of a name ${quoted(wanted)} for the ${option}`;
  const cure = `Choose among ${quotedList(keys, 20)}, or add a sheet with a column of file names.`;
  throw new UserError(`${cause}. ${cure}`, "bad-input", option);
}
