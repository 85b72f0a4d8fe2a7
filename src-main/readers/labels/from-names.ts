/** Classes and replicates in the names of files, and in a table's ids: cat.12.jpg, 309_1. */
import { quotedList } from "../../base/words.ts";
import { tally } from "../../data/labels.ts";
import { stemOf } from "../../formats/bytes/files.ts";
import { partOfName } from "../parts.ts";
import { isPersonName } from "./from-people.ts";
import { FEWEST_REPLICATED, type Field, type Listing, RANK } from "./types.ts";

const MOST_PARTS = 6;
const MOST_NUMBERED = 10;
const SEPARATED = /[^\s_.,()#-]+/g;
/** 309a, M309r1. */
const JOINED = /\D*\d+|\D+/g;

/** Whether there are several values, none of them alone. */
function recur(values: string[]): boolean {
  const counts = [...tally(values).values()];
  return counts.length > 1 && !values.includes("") && counts.every((count) => count > 1);
}

function example(values: string[]): string {
  return `(${quotedList([...new Set(values)], 3)})`;
}

/** What is left of each name without its numbers, and without the words that all names have. */
function wordField(names: string[], key: string, noun: string): Field[] {
  const wordsIn = (name: string): string[] => name.match(/\p{L}+/gu)?.filter((word) => !partOfName(word)) ?? [];
  const lists = new Map(
    [...new Set(names.map((name) => name.replace(/\d+/g, "0")))].map((name) => [name, wordsIn(name)]),
  );
  const uses = tally([...lists.values()].flatMap((words) => [...new Set(words)]));
  const own = (words: string[]): string[] => words.filter((word) => uses.get(word) !== lists.size);
  // Beside "no_mask", "mask" has no word of its own.
  const kept = [...lists.values()].every((words) => own(words).length > 0) ? own : (words: string[]): string[] => words;
  const values = names.map((name) => kept(lists.get(name.replace(/\d+/g, "0")) ?? []).join("_"));
  if (!recur(values)) return [];
  // A lone letter may lead a name as its class, as in h01 and s01. Elsewhere it is part of a code.
  const isCode =
    values.every(({ length }) => length === 1) && !values.every((letter, at) => names[at].startsWith(letter));
  const asClass = isCode ? RANK.onRequest : RANK.name;
  return [{ keys: [key], words: `the words in ${noun} ${example(values)}`, values, asClass }];
}

/** Whether many numbered starts each go on with the same few endings: 309_1 to 309_15, or P01_pre and P01_post. */
function areReplicates(names: string[], starts: string[]): boolean {
  const [distinct, endings] = [new Set(starts), new Set(names.map((name, at) => name.slice(starts[at].length)))];
  const each = names.length / distinct.size;
  if (
    distinct.size < FEWEST_REPLICATED ||
    endings.size > 1.5 * each ||
    ![...distinct].every((start) => /\d/.test(start))
  )
    return false;
  return (each >= 3 && [...endings].every((ending) => /\d/.test(ending))) || [...distinct].every(isPersonName);
}

/** Whether a part of the names is a class's number: 7_jackson_3, or Im001_0, where the rest tells the files apart. */
function isClassNumber(values: string[], isFirst: boolean, others: string[]): boolean {
  const count = new Set(values).size;
  const areFew =
    values.every((value) => /^\d{1,2}$/.test(value)) && count <= MOST_NUMBERED && 5 * count <= values.length;
  return areFew && (isFirst || new Set(others).size === others.length);
}

/** `key` and `noun` are what options and sentences call the names. */
export function nameFields(names: string[], key: string, noun: string): Field[] {
  const pattern = names.some((name) => (name.match(SEPARATED)?.length ?? 0) > 1) ? SEPARATED : JOINED;
  const parts = names.map((name) => [...name.matchAll(pattern)]);
  const lengths = new Set(parts.map(({ length }) => length));
  if (lengths.has(0)) return [];
  /** The names up to the part at this position, which counts from their ends where it is negative. */
  const startsUpTo = (position: number, suffix: string): Field => {
    const values = parts.map((list, at) => {
      const last = list.at(position) ?? list[0];
      return names[at].slice(0, last.index + last[0].length);
    });
    const [keys, words] = [[`${key}:${suffix}`], `the start of ${noun} ${example(values)}`];
    return { keys, words, values, asGroup: RANK.name, isPerson: true, mustNest: !areReplicates(names, values) };
  };
  const positions = [...Array(Math.min(MOST_PARTS, ...lengths)).keys()];
  const starts =
    lengths.size > 1
      ? [startsUpTo(-2, "stem")]
      : positions.slice(0, -1).map((at) => startsUpTo(at, at === 0 ? "1" : `1-${at + 1}`));
  const firsts = parts.map(([[first]]) => first);
  const singles = positions.flatMap((at): Field[] => {
    const values = parts.map((list) => list[at][0]);
    const words = `part ${at + 1} of ${noun} ${example(values)}`;
    const isClass = isClassNumber(values, at === 0, firsts);
    const asked = { asClass: isClass ? RANK.name : RANK.onRequest, asGroup: RANK.onRequest };
    return recur(values) ? [{ keys: [`${key}:${at + 1}`], words, values, ...asked }] : [];
  });
  return [...wordField(names, key, noun), ...starts, ...singles];
}

export function fromNames({ items }: Listing): Field[] {
  const stems = items.map(({ file }) => stemOf(file));
  const fields = nameFields(stems, "name", "its file's name");
  // In folders, the numbers in names count the files of each.
  const areInFolders = items.some(({ levels }) => levels.length > 0);
  return fields.map((field) =>
    areInFolders && field.asClass && field.keys[0] !== "name" ? { ...field, asClass: RANK.onRequest } : field,
  );
}
