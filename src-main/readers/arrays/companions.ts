import { UserError } from "../../../native-workers/base/errors.ts";
import { listed, namesOf, quoted } from "../../base/words.ts";
import { likeness, type Part } from "../parts.ts";
import { type ArrayFile, describeValue, type Leaf, nameOfLeaf, squeezed, valueCount } from "./leaves.ts";
import { isChannelName, isGroupName, isLabelName, listLength, listOf, recurs } from "./lists.ts";

/** Whether a variable could be samples: it has two axes or more, or is a list of arrays, and is no labels. */
export function couldBeSamples(leaf: Leaf): boolean {
  const { value } = leaf;
  if (valueCount(value) === 0) return false;
  if (value.kind === "pieces") return !isLabelName(leaf) || squeezed(value.pieces[0].shape).length >= 2;
  return value.kind === "numeric" && listLength(leaf) === 0;
}

export function holdsLabels(leaf: Leaf): boolean {
  return isLabelName(leaf) && !couldBeSamples(leaf);
}

/** The variables in files that hold no samples, such as a file of labels. */
export function looseLeaves(files: ArrayFile[], samples: Leaf[]): Leaf[] {
  const taken = new Set(samples.map(({ file }) => file));
  return files.filter((file) => !taken.has(file)).flatMap((file) => file.leaves);
}

/** What files hold, in a sentence, with the cure for whatever cannot be read. */
export function describeHoldings(files: ArrayFile[]): string {
  const leaves = files.flatMap((file) => file.leaves);
  const cures = leaves.flatMap(({ path, value }) => (value.kind === "unreadable" ? [`${path}: ${value.cure}`] : []));
  const contents = leaves.map(({ path, value }) => `${path} (${describeValue(value)})`);
  const summary = `${files.length > 1 ? "They hold" : "It holds"} ${listed(contents, 12) || "nothing"}.`;
  return [summary, ...cures.slice(0, 3)].join(" ");
}

/** The variables of that name, in any of the files. A file that holds just one also goes by its own name. */
export function findVariables(files: ArrayFile[], wanted: string, option: string): Leaf[] {
  const leaves = files.flatMap((file) => file.leaves);
  const tests: ((leaf: Leaf) => boolean)[] = [
    ({ path }) => path === wanted,
    ({ path }) => path.toLowerCase() === wanted.toLowerCase(),
    ({ path }) => path.endsWith(`.${wanted}`),
    ({ file }) => file.leaves.length === 1 && file.name === wanted,
  ];
  const found = tests.map((test) => leaves.filter(test)).find((matches) => matches.length > 0);
  if (!found) {
    const problem = `${namesOf(files)}: there is no variable ${quoted(wanted)}.`;
    throw new UserError(`${problem} ${describeHoldings(files)}`, "bad-input", option);
  }
  for (const leaf of found) {
    if (leaf.value.kind !== "unreadable") continue;
    throw new UserError(`${nameOfLeaf(leaf)} is a ${leaf.value.what}. ${leaf.value.cure}`, "bad-input", option);
  }
  return found;
}

/** The variables that may describe these samples: those in the same file, and in files that hold no samples. */
export function companionsOf(samples: Leaf, loose: Leaf[]): Leaf[] {
  const side = (part: Part | null): Part => part ?? "train";
  const isSamePart = (leaf: Leaf): boolean => leaf !== samples && side(leaf.part) === side(samples.part);
  const hasOwn = samples.file.leaves.some(({ part }) => part !== samples.part);
  // With no other part in sight, test.npy may well go with labels.npy.
  const fits = (leaf: Leaf): boolean => isSamePart(leaf) || (!hasOwn && loose.every(({ part }) => part === null));
  return [
    ...samples.file.leaves.filter(isSamePart),
    ...loose.filter((leaf) => leaf.file !== samples.file && fits(leaf)),
  ];
}

function closeness(samples: Leaf, other: Leaf): number {
  const parentOf = ({ path }: Leaf): string => path.slice(0, path.lastIndexOf(".") + 1);
  if (other.file !== samples.file) return likeness(other.file.name, samples.file.name) / 100;
  return 8 + (parentOf(other) === parentOf(samples) ? 1 : 0) + likeness(other.path, samples.path) / 100;
}

/** The closest of `candidates` to the samples. Several, where nothing tells them apart. */
export function closest(samples: Leaf, candidates: Leaf[], bonus: (leaf: Leaf) => number = () => 0): Leaf[] {
  const scores = candidates.map((leaf) => closeness(samples, leaf) + bonus(leaf));
  const best = scores.reduce((most, score) => Math.max(most, score), -Infinity);
  return candidates.filter((_, at) => scores[at] === best);
}

/** The lists that are likeliest to label these samples, given the counts that the samples could have. */
export function likelyLabels(samples: Leaf, companions: Leaf[], counts: number[]): Leaf[] {
  const namesClasses = (leaf: Leaf): boolean =>
    /(names|classes)$/i.test(leaf.path) && new Set(listOf(leaf)).size === listLength(leaf);
  const lists = companions.filter((leaf) => listLength(leaf) > 0 && !isChannelName(leaf) && !namesClasses(leaf));
  // Labels that are named as such, but do not fit, are a fault to report, not a reason to take others.
  const titled = lists.filter((leaf) => isLabelName(leaf) && recurs(leaf));
  const named = closest(samples, titled);
  const isNear = (leaf: Leaf): boolean =>
    named.length === 0 || (isLabelName(leaf) && (leaf.file === samples.file || named.includes(leaf)));
  const fitting = lists.filter(
    (leaf) => counts.includes(listLength(leaf)) && isNear(leaf) && !isGroupName(leaf) && recurs(leaf),
  );
  const best = closest(samples, fitting, (leaf) => (new Set(listOf(leaf)).size > 1 ? 0.5 : 0));
  return best.filter((leaf, at) => at === 0 || listOf(leaf)?.join("\0") !== listOf(best[0])?.join("\0"));
}
