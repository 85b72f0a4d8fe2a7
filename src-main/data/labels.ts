import { UserError } from "../../native-workers/base/errors.ts";
import { checkLimit } from "../base/limits.ts";
import { listed, quoted, quotedList } from "../base/words.ts";
import type { DataSummary, Grouping, LabelledData } from "./types.ts";

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** Stricter than for numbers, since "none" and "-" are classes often enough. */
const NO_LABEL = /^(|\?|n\/?a|nan|null|<na>|#n\/a)$/i;

/** A text for each item; null where it has none. */
export type Texts = (string | null)[];

/** Each text once, in the order in which they first appear. */
export function distinct(texts: Texts): string[] {
  return [...new Set(texts)].filter((text) => text !== null);
}

/** Null where the text stands for no label at all. */
export function labelOrNull(text: string): string | null {
  return NO_LABEL.test(text.trim()) ? null : text;
}

function tidy(text: string): string {
  return text
    .normalize("NFC")
    .replace(/[\u200b\ufeff]/g, "")
    .replace(/\s+/g, " ")
    .trim();
}

/** Equal for texts that differ only in case or spacing, and for spellings of one number (1, +1, 1.0). */
export function labelKey(text: string): string {
  const key = tidy(text).toLowerCase();
  return NUMBER.test(key) && key.length < 16 ? String(Number(key)) : key;
}

export function tally<Item>(items: Iterable<Item>): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}

/** Of equally common items, the first. */
export function commonest<Item>(items: Item[]): Item {
  return [...tally(items)].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

/** By value if all are numbers, else by code point. */
export function sortClasses(names: string[]): string[] {
  if (names.every((name) => NUMBER.test(name))) return names.toSorted((a, b) => Number(a) - Number(b));
  return names.toSorted((a, b) => Buffer.compare(Buffer.from(a), Buffer.from(b)));
}

/** One label, however it is spelled. */
export interface Spelled {
  /** The commonest spelling, which is also the first of `spellings`. */
  name: string;
  spellings: string[];
  count: number;
}

/** By `labelKey`. */
export function spellingsOf(texts: readonly string[]): Map<string, Spelled> {
  const labels = new Map<string, Spelled>();
  for (const [text, count] of [...tally(texts)].sort((a, b) => b[1] - a[1])) {
    const label = labels.get(labelKey(text)) ?? { name: text, spellings: [], count: 0 };
    label.spellings.push(text);
    label.count += count;
    labels.set(labelKey(text), label);
  }
  return labels;
}

/** Classes from each sample's label. Spellings of one label become one class, named by the commonest. */
export function toClasses(
  texts: readonly string[],
  subject: string,
): { classes: string[]; labels: Int32Array; warnings: string[] } {
  const found = [...spellingsOf(texts).values()];
  checkLimit("classes", found.length, subject, "Check that the labels are classes, not measurements or ids.");
  const classes = sortClasses(found.map(({ name }) => tidy(name)));
  const positions = new Map<string, number>();
  const warnings: string[] = [];
  for (const { name, spellings } of found) {
    for (const text of spellings) positions.set(text, classes.indexOf(tidy(name)));
    if (spellings.length > 1)
      warnings.push(`The labels ${quotedList(spellings)} are taken as one class, ${quoted(tidy(name))}.`);
  }
  return { classes, labels: new Int32Array(texts.map((text) => positions.get(text) ?? 0)), warnings };
}

/** A test for the labels that the `classes` option keeps. Refuses a class that is not among `present`. */
export function classFilter(present: Texts, wanted: string[] | undefined, subject: string): (label: string) => boolean {
  if (!wanted) return () => true;
  const keys = new Map(distinct(present).map((text) => [text, labelKey(text)]));
  const known = new Map([...keys].map(([text, key]) => [key, tidy(text)]));
  const unknown = wanted.filter((name) => !known.has(labelKey(name)));
  if (unknown.length > 0) {
    const choices = listed(sortClasses([...known.values()]).map(quoted), 40);
    const message = `${subject} has no class ${listed(unknown.map(quoted))}. Choose among ${choices}.`;
    throw new UserError(message, "bad-input", "classes");
  }
  const kept = new Set(wanted.map(labelKey));
  return (label) => kept.has(keys.get(label) ?? labelKey(label));
}

/** Groups from each sample's group name, in the order in which they first appear. */
export function toGrouping(texts: readonly string[]): Grouping {
  const names = [...new Set(texts)];
  const positions = new Map(names.map((name, position) => [name, position]));
  return { names, index: new Int32Array(texts.map((text) => positions.get(text) ?? 0)) };
}

export function summarise(data: LabelledData): DataSummary {
  const countsOf = (names: string[], index: Int32Array): { name: string; count: number }[] => {
    const counts = tally(index);
    return names.map((name, position) => ({ name, count: counts.get(position) ?? 0 }));
  };
  return {
    samples: data.samples.count,
    testSamples: data.testCount,
    shape: data.samples.shape,
    classes: countsOf(data.classes, data.labels),
    groups: data.groups ? countsOf(data.groups.names, data.groups.index) : [],
  };
}
