/** The names that the user gives to the files' own labels. One name for two labels merges them. */
import { UserError } from "../../native-workers/base/errors.ts";
import { quoted, quotedList } from "../base/words.ts";
import { distinct, labelKey, toClasses } from "./labels.ts";
import type { DataSummary, LabelledData, Renaming } from "./types.ts";

/** Stands for every class that is not named. */
export const OTHERS = "...";
/** NEW=OLD. "<=50K" is a label. */
const NAMING = /^(.*?[^=<>!\s])\s*=\s*(.+)$/s;

/** Takes the `classes` option apart into the labels to keep (all, where undefined) and their new names. */
export function parseClasses(items: string[] = [], known: string[] = []): { keep?: string[]; rename: Renaming } {
  const parts = items.map((item) => (known.includes(item) ? null : NAMING.exec(item)));
  const rename = parts.flatMap((part): Renaming => (part ? [[part[2], part[1]]] : []));
  const keepsAll = items.length === 0 || (rename.length > 0 && items.includes(OTHERS));
  return { keep: keepsAll ? undefined : items.map((item, at) => parts[at]?.[2] ?? item), rename };
}

/** The `classes` option that keeps these labels under these names. */
export function classesOption(renaming: Renaming): string[] {
  return renaming.map(([label, name]) => (label === name ? label : `${name}=${label}`));
}

/** The class that a word means: by its full name or, where only one fits, by what follows an event's type. */
export function classMeant(classes: string[], word: string): string | undefined {
  const squeezed = (text: string): string => labelKey(text).replaceAll(" ", "");
  const fits = (name: string): boolean =>
    [name, name.slice(name.indexOf("/") + 1)].map(squeezed).includes(squeezed(word));
  const exact = classes.filter((name) => labelKey(name) === labelKey(word));
  const found = exact.length > 0 ? exact : classes.filter(fits);
  return found.length === 1 ? found[0] : undefined;
}

export function findClass(classes: string[], word: string): string {
  const found = classMeant(classes, word);
  if (found !== undefined) return found;
  const message = `There is no class ${quoted(word)}. Choose among ${quotedList(classes, 40)}.`;
  throw new UserError(message, "bad-input", "classes");
}

export function nameOf(renaming: Renaming | undefined, label: string): string {
  return renaming?.find(([old]) => labelKey(old) === labelKey(label))?.[1] ?? label;
}

/** The classes after renaming, in their order, and for each old class its position among them. */
function renamedClasses(classes: string[], renaming: Renaming): { classes: string[]; positions: Int32Array } {
  const names = new Map<string, string>();
  for (const [word, name] of renaming) {
    const old = findClass(classes, word);
    const other = names.get(old) ?? name;
    if (other !== name) {
      const message = `${quoted(old)} is named both ${quoted(other)} and ${quoted(name)}. Write the new name first: NEW=OLD.`;
      throw new UserError(message, "bad-input", "classes");
    }
    names.set(old, name);
  }
  const texts = classes.map((old) => names.get(old) ?? old);
  const renamed = toClasses(texts, "The new names");
  return { classes: renamed.classes, positions: renamed.labels };
}

export function renameSummary(summary: DataSummary, renaming: Renaming): DataSummary {
  const old = summary.classes.map(({ name }) => name);
  const { classes, positions } = renamedClasses(old, renaming);
  const counts = classes.map((name) => ({ name, count: 0 }));
  summary.classes.forEach(({ count }, label) => (counts[positions[label]].count += count));
  return { ...summary, classes: counts };
}

/** The preparation remembers the files' own labels, so that new files can be read and scored under the new names. */
export function renameClasses<Data extends LabelledData>(data: Data, renaming: Renaming): Data {
  const { classes, positions } = renamedClasses(data.classes, renaming);
  const applied: Renaming = data.classes.map((old, label) => [old, classes[positions[label]]]);
  const renamed: Renaming = data.preparation.renamed?.map(([label, name]) => [label, nameOf(applied, name)]) ?? applied;
  const labels = data.labels.map((label) => positions[label]);
  return { ...data, classes, labels, preparation: { ...data.preparation, renamed } };
}

/** New files' labels under the new names, unless they bear those already, as the dataset's own export does. */
export function renameLabels(labels: (string | null)[], renaming: Renaming): (string | null)[] {
  const found = distinct(labels);
  const areAll = (side: number): boolean =>
    found.every((label) => renaming.some((pair) => labelKey(pair[side]) === labelKey(label)));
  if (areAll(1) && !areAll(0)) return labels;
  const names = new Map(found.map((label) => [label, nameOf(renaming, label)]));
  return labels.map((label) => (label === null ? null : (names.get(label) ?? label)));
}
