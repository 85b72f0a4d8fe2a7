import { type InputFile, nameOf } from "../formats/bytes/files.ts";

/** The share of a dataset that a name announces. */
export type Part = "train" | "validation" | "test";

const AFFIX = "(?:[xy]|data|set|labels?|images?|features?)?";
const PART_WORDS: [Part, RegExp][] = [
  ["train", new RegExp(`^${AFFIX}(train|training|trn)${AFFIX}$|^[xy]tr$`)],
  ["validation", new RegExp(`^${AFFIX}(val|valid|validation)${AFFIX}$`)],
  ["test", new RegExp(`^${AFFIX}(test|testing|tst)${AFFIX}$|^[xy]te$`)],
];

/** "XTrain_02.npy" → x, train, 02, npy. MNIST calls its test part t10k. */
export function wordsOf(name: string): string[] {
  const spaced = name
    .replace(/\bt10k/i, "test")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, "$1 $2");
  return spaced.toLowerCase().match(/\p{L}+|\d+/gu) ?? [];
}

/** Null where the name says nothing, or both, as "train_test_split" does. */
export function partOfName(name: string): Part | null {
  const words = wordsOf(
    name.replace(/^([xy])_(tr|te)$/i, "$1$2").replace(/^([XY])(tr|te)$/, (all) => all.toLowerCase()),
  );
  const found = PART_WORDS.filter(([, pattern]) => words.some((word) => pattern.test(word)));
  return found.length === 1 ? found[0][0] : null;
}

/** Each file's path below the folder that all of them share, its own name last. */
export function stepsOf(files: InputFile[]): string[][] {
  const paths = files.map((file) => [...file.path.split(/[/\\]/).slice(0, -1), nameOf(file)]);
  let shared = 0;
  while (paths.every((steps) => shared < steps.length - 1 && steps[shared] === paths[0][shared])) shared++;
  return paths.map((steps) => steps.slice(shared));
}

/** What the file's name says, or else the nearest folder that says anything. */
export function partOfSteps(steps: string[]): Part | null {
  return steps.map(partOfName).findLast((part) => part !== null) ?? null;
}

/** The part to score on: the test part, or failing that the validation part. Null unless something is left to train on. */
export function heldOutPart(parts: (Part | null)[]): Part | null {
  const held = (["test", "validation"] as const).find((part) => parts.includes(part));
  return held && parts.some((part) => part !== held) ? held : null;
}

/** How many words two names share, for pairing samples with their labels. */
export function likeness(first: string, second: string): number {
  const words = new Set(wordsOf(first));
  return new Set(wordsOf(second).filter((word) => words.has(word))).size;
}
