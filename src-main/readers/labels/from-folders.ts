/** A folder for each class, with folders of people or sessions above or below. */
import { basename, dirname } from "node:path";
import { quotedList } from "../../base/words.ts";
import { partOfName } from "../parts.ts";
import { isPersonName } from "./from-people.ts";
import { type Placed, subfoldersRepeat } from "./places.ts";
import { type Field, type Listing, RANK } from "./types.ts";

const OCCASION = /^(ses|session|run|day|visit|batch|plate|block|fold)[-_ ]?\d+$/i;

/** The level that names classes: the first that is not one of people or occasions, unless all are. */
function classLevel(items: Placed[], areClasses: boolean[]): number {
  // Several paths that each hold the same folders are several batches of the same classes.
  const isNamed = ({ file, levels }: Placed): boolean => file.parts[0].replace(/\.zip$/i, "") === levels[0];
  if (items.every(isNamed) && subfoldersRepeat(items)) return 1;
  const level = Math.max(0, areClasses.indexOf(true));
  return items.every(({ levels }) => level in levels) ? level : 0;
}

export function fromFolders({ items }: Listing): Field[] {
  const depth = items.reduce((most, { levels }) => Math.max(most, levels.length), 0);
  if (depth === 0) {
    const values = items.map(({ file }) => basename(dirname(file.path)));
    return [{ keys: ["folder"], words: "its folder", values, asClass: RANK.onRequest }];
  }
  const names = Array.from({ length: depth }, (_, level) => [
    ...new Set(items.flatMap(({ levels }) => levels.slice(level, level + 1))),
  ]);
  const areClasses = names.map((list) => !list.every((name) => isPersonName(name) || OCCASION.test(name)));
  const likeliest = classLevel(items, areClasses);
  return names.map((list, level): Field => {
    const values = items.map(({ levels }) => levels[level] ?? null);
    const words = `its folder (${quotedList(list, 3)})`;
    if (level === likeliest) {
      // A sheet or a name says more of the class than a folder for each person does.
      const rank = areClasses[level] ? RANK.folder : RANK.file;
      const asClass = list.every(partOfName) ? RANK.onRequest : rank;
      return { keys: ["folder", `${level + 1}`], words, values, asClass, asGroup: RANK.name, mustNest: true };
    }
    const isWhole = items.every(({ levels }) => level in levels);
    const asGroup = !isWhole ? RANK.onRequest : list.every((name) => /\d/.test(name)) ? RANK.hinted : RANK.column;
    const isRival = level < 2 && areClasses[level] && subfoldersRepeat(items) && list.some((name) => /\D/.test(name));
    const asClass = isRival ? RANK.name : RANK.onRequest;
    return { keys: [`${level + 1}`], words, values, asClass, asGroup, mustNest: true };
  });
}
