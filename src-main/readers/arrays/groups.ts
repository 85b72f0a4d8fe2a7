import { UserError } from "../../../native-workers/base/errors.ts";
import { nameFields } from "../labels/from-names.ts";
import { isSubjectName } from "../labels/titles.ts";
import { type Field, RANK } from "../labels/types.ts";
import { closest, findVariables } from "./companions.ts";
import { type ArrayFile, describeValue, type Leaf, nameOfLeaf } from "./leaves.ts";
import { coreName, isGroupName, listLength, listOf } from "./lists.ts";
import type { Pair } from "./pairing.ts";
import type { Stack } from "./stack.ts";

const ID_LIST = /(^|\.)((sample|specimen|file)_?)?(ids?|names?)$/i;

type Groups = { groups: string[]; source: Leaf };

/** Each of `count` samples' group, as the `group` option asks, or else from a variable such as `groups` or `subject`. */
export function findGroups(pair: Pair, count: number, files: ArrayFile[], wanted?: string): Groups | null {
  const { samples, companions } = pair;
  if (wanted === "none" || companions.length === 0) return null;
  const isGuess = wanted === undefined || (wanted === "subject" && companions.some(({ path }) => isSubjectName(path)));
  // These mean the files' own names, folders or cells.
  if (!isGuess && /^(file|subject(-by-class)?|folder|row|column|\d+(-by-class)?|.+:(stem|[\d-]+))$/.test(wanted))
    return null;
  const named = isGuess ? null : findVariables(files, wanted, "group")[0];
  const candidates = companions.filter((leaf) => {
    const isMeant = named ? coreName(leaf.path) === coreName(named.path) : isGroupName(leaf);
    // A single value is the whole file's.
    return isMeant && leaf !== pair.labels && [count, 1].includes(listLength(leaf));
  });
  const source = closest(samples, candidates).at(0);
  const list = source && listOf(source);
  if (!source || !list) {
    if (!named || pair.isTest) return null;
    const problem = `${wanted} (${describeValue(named.value)}) does not give a group for each of its ${count} samples.`;
    throw new UserError(`${nameOfLeaf(samples)}: ${problem} Name another variable, or "file".`, "bad-input", "group");
  }
  const groups = Array.from({ length: count }, (_, index) => list[index % list.length] ?? "unknown");
  const size = new Set(groups).size;
  const saysNothing = size === count || (size === 1 && files.length === 1 && samples.part === null);
  return wanted === undefined && saysNothing ? null : { groups, source };
}

/** What a list of the samples' ids or names says of replicates. */
export function idFields(pairs: (Pair & { stack: Stack })[]): Field[] {
  const lists = pairs.map(({ companions, stack }) =>
    companions.find((leaf) => ID_LIST.test(leaf.path) && listLength(leaf) === stack.count),
  );
  const [first] = lists;
  if (!first || lists.includes(undefined)) return [];
  const ids = lists
    .flatMap((leaf) => (leaf && listOf(leaf)) ?? [])
    .map((id) => id?.replace(/\.[a-z]{3,4}$/i, "") ?? "0");
  const words = `its entry in ${first.path}`;
  const repeats = { keys: [first.path], words, values: ids, asGroup: RANK.hinted, isPerson: true, mustNest: true };
  const parts = nameFields(ids, first.path, words).map((field) => ({ ...field, asClass: undefined }));
  // Each of several files may count its samples afresh.
  return pairs.length === 1 ? [repeats, ...parts] : parts;
}
