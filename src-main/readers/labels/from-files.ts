/** A file for each class, or a file for each group. */
import { LIMITS } from "../../base/limits.ts";
import { partOfName, wordsOf } from "../parts.ts";
import { personIn } from "./from-people.ts";
import { LABEL_NAME } from "./titles.ts";
import { type Field, type Listing, RANK } from "./types.ts";

/** More files than this, whose names differ only in a number, are samples or sessions. Ten may be the digits. */
const MOST_NUMBERED = 10;
const MOST_NAMED = LIMITS.classes.most / 4;
const PLAIN_NAME = /^(x|data|samples?|features?|images?|trials?|runs?|sessions?|files?|matrix|mat|recordings?)$/;

/** "train/dry.csv" and "dry_test.npy" are both of the class "dry". */
function classOfFile(name: string): string {
  return name
    .replace(/\.[^./]*$/, "")
    .replace(/^(train|test)\w*\//i, "")
    .replace(/^(train|test)[ _-]|[ _-](train|test)$/i, "");
}

function couldBeClasses(names: string[]): boolean {
  const words = names.map((name) => wordsOf(name).filter((word) => !partOfName(word)));
  const letters = [...new Set(words.map((list) => list.filter((word) => !/^\d/.test(word)).join(" ")))];
  if (names.length < 2 || names.length > MOST_NAMED || words.some((list) => list.length === 0)) return false;
  if (letters.length > 1 || LABEL_NAME.test(letters[0])) return true;
  return names.length <= MOST_NUMBERED && (names.length <= 3 || !PLAIN_NAME.test(letters[0]));
}

export function fromFiles({ items }: Listing): Field[] {
  const classes = items.map(({ name }) => classOfFile(name));
  const arePeople = items.length > 3 && items.every(({ file }) => personIn(file));
  const asClass = !arePeople && couldBeClasses([...new Set(classes)]) ? RANK.file : RANK.onRequest;
  return [
    { keys: ["file"], words: "its file's name", values: classes, asClass },
    { keys: ["file"], words: "its file", values: items.map(({ name }) => name), asGroup: RANK.file, mustNest: true },
  ];
}
