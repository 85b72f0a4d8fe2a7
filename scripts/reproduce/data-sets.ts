import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { UserError } from "../../native-workers/base/errors.ts";
import type { ModelOptions, ReadOptions } from "../../src-main/api/types.ts";
import type { PUBLISHED } from "./published.ts";

/** One of the paper's six data sets. */
export interface PaperSet {
  id: keyof typeof PUBLISHED;
  /** As the paper prints it. */
  title: string;
  /** The names of its files. */
  pattern: RegExp;
  /** The same, in words. */
  files: string;
  read: ReadOptions;
  model: ModelOptions;
  /** Its fits are slow and its test part is large, so a noise is drawn once unless a figure needs its spread. */
  large?: boolean;
  /** How our data differ from the paper's, where they do. */
  difference?: string;
}

/** The paper standardises each image by itself. It does not say how it scales the rest, or shapes a table. */
export const PAPER_SETS: PaperSet[] = [
  {
    id: "spambase",
    title: "SPAMBASE",
    pattern: /^spambase\.data$/i,
    files: "spambase.data",
    read: { label: "58", shape: [3, 19] },
    model: { scale: "entry" },
  },
  {
    id: "iono",
    title: "IONO",
    pattern: /^ionosphere\.data$/i,
    files: "ionosphere.data",
    read: { label: "35", shape: [17, 2] },
    model: { scale: "entry" },
  },
  {
    id: "cifar10",
    title: "CIFAR10",
    pattern: /^cifar10_airplane_automobile\.npz$/i,
    files: "cifar10_airplane_automobile.npz",
    read: {},
    model: { scale: "sample" },
    large: true,
    difference:
      "The paper does not say which 6,000 pictures of airplanes and automobiles it took, so ours may be others.",
  },
  {
    id: "caltechface",
    title: "CaltechFace",
    pattern: /^CaltechFace_LBP\.mat$/i,
    files: "CaltechFace_LBP.mat",
    read: {},
    model: { scale: "sample" },
    difference:
      "The authors' file holds texture histograms with a split of its own, not the 896 × 592 pictures of the paper's Table 1.",
  },
  {
    id: "bci",
    title: "BCI",
    pattern: /^S00[1-3]R(04|08|12)\.edf$/i,
    files: "runs 04, 08 and 12 of subjects S001 to S003, such as S001R04.edf",
    read: { recipe: "paper", classes: ["T1", "T2"], pad: true, group: "none" },
    model: { scale: "entry" },
    difference:
      "These are other data than the paper's: its recipe on PhysioNet's imagined left and right fist, in place of BCI Competition IV. " +
      "The published numbers cannot be compared with ours. Trials are split at random, so a recording falls on both sides of a split.",
  },
  {
    id: "wdbc",
    title: "WDBC",
    pattern: /^wdbc\.data$/i,
    files: "wdbc.data",
    read: { label: "2", ignore: ["1"], shape: [3, 10] },
    model: { scale: "entry" },
  },
];

function filesBelow(folder: string): string[] {
  try {
    return readdirSync(folder, { recursive: true, encoding: "utf8" }).toSorted();
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code;
    throw new UserError(`Cannot list ${folder} (${cause}). Name the folder that holds the data sets.`, "not-found");
  }
}

/** Each set's files, at any depth in the folder; none where it is missing. Of two copies of a file, the first counts. */
export function findSets(folder: string, sets: PaperSet[]): { set: PaperSet; paths: string[] }[] {
  const files = filesBelow(folder).filter((path) => sets.some(({ pattern }) => pattern.test(basename(path))));
  const distinct = files.filter((path, at) => files.findIndex((other) => basename(other) === basename(path)) === at);
  return sets.map((set) => ({
    set,
    paths: distinct.filter((path) => set.pattern.test(basename(path))).map((path) => join(folder, path)),
  }));
}
