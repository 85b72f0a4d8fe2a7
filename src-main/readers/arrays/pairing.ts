import { UserError } from "../../../native-workers/base/errors.ts";
import { listed } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { heldOutPart, type Part, partOfName } from "../parts.ts";
import { closest, companionsOf, couldBeSamples, findVariables, likelyLabels, looseLeaves } from "./companions.ts";
import { type ArrayFile, type Leaf, nameOfLeaf, valueCount } from "./leaves.ts";
import { isLabelName, isSamplesName, listLength, sessionName } from "./lists.ts";
import { axesOf } from "./stack.ts";

/** Samples, and their labels where any were found. */
export interface Pair {
  samples: Leaf;
  labels: Leaf | null;
  /** Other lists that are just as likely to be the labels. */
  rivals: Leaf[];
  isTest: boolean;
  companions: Leaf[];
}

/** Finds each file's samples, part by part, and the labels that go with them. */
export function pairVariables(files: ArrayFile[], options: ReadOptions): Pair[] {
  const [x, y, xTest, yTest] = (["x", "y", "xTest", "yTest"] as const).map((key) => {
    const wanted = options[key];
    return wanted === undefined ? null : findVariables(files, wanted, key);
  });
  const reserved = new Set([y, xTest, yTest].flat());
  const candidatesIn = (file: ArrayFile): Leaf[] =>
    file.leaves.filter((leaf) => couldBeSamples(leaf) && !reserved.has(leaf));
  const loose = looseLeaves(files, [...(x ?? files.flatMap(candidatesIn)), ...(xTest ?? [])]);

  function pairOf(samples: Leaf, isTest: boolean): Pair {
    const companions = companionsOf(samples, loose);
    const named = isTest ? (yTest ?? (xTest ? null : y)) : y;
    const reachable = named?.filter((leaf) => leaf.file === samples.file || loose.includes(leaf));
    const axes = axesOf(samples);
    const onChosenAxis = options.sampleAxis ? likelyLabels(samples, companions, [axes[options.sampleAxis - 1]]) : [];
    const guessed = onChosenAxis.length > 0 ? onChosenAxis : likelyLabels(samples, companions, axes);
    const [labels = null, ...rivals] = reachable ? closest(samples, reachable) : guessed;
    return { samples, labels, rivals, isTest, companions };
  }

  const pairsIn = (file: ArrayFile): Pair[] => candidatesIn(file).map((samples) => pairOf(samples, false));
  const found = x ?? files.flatMap((file) => bestOfFile(pairsIn(file), y !== null)).map(({ samples }) => samples);
  const held = heldOutPart(found.map(({ part }) => part));
  const test = xTest ?? found.filter(({ part }) => held !== null && part === held);
  const train = xTest && x ? x : found.filter(({ part }) => held === null || part !== held);
  const pairs = [...train.map((leaf) => pairOf(leaf, false)), ...test.map((leaf) => pairOf(leaf, true))];
  for (const { samples, labels, rivals } of pairs) {
    if (!labels || rivals.length === 0) continue;
    const problem = `${listed([labels, ...rivals].map(({ path }) => path))} could each be its labels`;
    throw new UserError(`${nameOfLeaf(samples)}: ${problem}. Choose with --y.`, "ambiguous", "y");
  }
  return pairs;
}

/** The variable that was meant as a pair's labels, whether or not it fits. */
export function intendedLabels({ samples, labels, companions }: Pair): Leaf | undefined {
  const named = companions.filter((leaf) => isLabelName(leaf) && listLength(leaf) > 0);
  return labels ?? closest(samples, named).at(0);
}

function fits({ samples, labels }: Pair): boolean {
  return labels !== null && axesOf(samples).includes(listLength(labels));
}

/** Labels that fit count most; then that they are named as labels; then the samples' own name. */
function scoreOf(pair: Pair): number {
  const { samples, labels } = pair;
  const name = isSamplesName(samples) ? 1 : 0;
  if (!labels || !fits(pair)) return name;
  return 4 + (isLabelName(labels) ? 2 : 0) + name + (labels.part === samples.part ? 0.5 : 0);
}

/** The likeliest samples of each part that names tell apart, or of one part alone. Sessions of one struct all count. */
function bestOfFile(pairs: Pair[], onePart: boolean): Pair[] {
  const sizeOf = ({ samples }: Pair): number => valueCount(samples.value);
  const partOf = ({ samples }: Pair): Part | null => partOfName(samples.path);
  const ranked = pairs.toSorted((a, b) => scoreOf(b) - scoreOf(a) || sizeOf(b) - sizeOf(a));
  // Beside X_train, a plain X is the whole, of which the parts are copies.
  const hasTrain = ranked.some((pair) => partOf(pair) === "train" && scoreOf(pair) >= scoreOf(ranked[0]) - 1);
  const parts = onePart ? ranked.slice(0, 1).map(partOf) : [hasTrain ? "train" : null, "validation", "test"];
  return parts.flatMap((part) => {
    const [best, next] = ranked.filter((pair) => partOf(pair) === part);
    if (!best) return [];
    if (!fits(best)) return [best];
    const isSession = ({ samples }: Pair): boolean => sessionName(samples.path) === sessionName(best.samples.path);
    if (next && !isSession(next) && scoreOf(next) === scoreOf(best) && sizeOf(next) === sizeOf(best)) {
      const problem = `${best.samples.path} and ${next.samples.path} could each be the samples`;
      throw new UserError(`${best.samples.file.name}: ${problem}. Choose with --x.`, "ambiguous", "x");
    }
    return pairs.filter(isSession);
  });
}
