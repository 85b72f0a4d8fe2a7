import { UserError } from "../../../native-workers/errors.ts";
import type { Notes } from "../assemble.ts";
import { heldOutPart, partOfName } from "../parts.ts";
import { counted, listed } from "../wording.ts";
import { closest, companionsOf, couldBeSamples, describeHoldings, findVariables, likelyLabels } from "./companions.ts";
import { describeValue, valueCount } from "./leaves.ts";
import { isLabelName, isSamplesName, listLength, listOf } from "./lists.ts";
import { type ArrayFile, type Leaf, nameOfLeaf } from "./open.ts";
import { axesOf } from "./stack.ts";

/** Samples, and their labels where any were found. */
export interface Pair {
  samples: Leaf;
  labels: Leaf | null;
  isTest: boolean;
  companions: Leaf[];
}

/** The variables in files that hold no samples, such as a file of labels. */
export function looseLeaves(files: ArrayFile[], samples: Leaf[]): Leaf[] {
  const taken = new Set(samples.map(({ file }) => file));
  return files.filter((file) => !taken.has(file)).flatMap((file) => file.leaves);
}

/** Finds each file's samples, part by part, and the labels that go with them. */
export function pairVariables(files: ArrayFile[], notes: Notes): Pair[] {
  const { x, y, xTest, yTest, sampleAxis } = notes.options;
  const named = (wanted: string | undefined, option: string): Leaf[] | null =>
    wanted === undefined ? null : findVariables(files, wanted, option);
  const [ownX, ownY, testX, testY] = [named(x, "x"), named(y, "y"), named(xTest, "xTest"), named(yTest, "yTest")];
  const isReserved = (leaf: Leaf): boolean => [ownY, testX, testY].some((leaves) => leaves?.includes(leaf));
  const candidates =
    ownX ?? files.flatMap((file) => file.leaves).filter((leaf) => couldBeSamples(leaf) && !isReserved(leaf));
  const loose = looseLeaves(files, [...candidates, ...(testX ?? [])]);

  function pairOf(samples: Leaf, chosen: Leaf[] | null, isTest: boolean): Pair & { rivals: Leaf[] } {
    const companions = companionsOf(samples, loose);
    const reachable = chosen?.filter((leaf) => leaf.file === samples.file || loose.includes(leaf));
    const axes = axesOf(samples);
    const counts = sampleAxis && axes.length > 1 ? [axes[sampleAxis - 1]] : axes;
    const [labels = null, ...rivals] = reachable
      ? closest(samples, reachable)
      : likelyLabels(samples, companions, counts);
    return { samples, labels, rivals, isTest, companions };
  }

  const all = candidates.map((samples) => pairOf(samples, ownY, false));
  let pairs = ownX
    ? all
    : files.flatMap((file) =>
        bestOfFile(
          all.filter(({ samples }) => samples.file === file),
          ownY !== null,
        ),
      );
  if (testX) {
    pairs = [
      ...pairs.filter(({ samples }) => ownX || samples.part !== "test"),
      ...testX.map((leaf) => pairOf(leaf, testY, true)),
    ];
  } else {
    const held = heldOutPart(pairs.map(({ samples }) => samples.part));
    pairs = pairs.map((pair) =>
      held && pair.samples.part === held ? pairOf(pair.samples, testY ?? ownY, true) : pair,
    );
  }
  for (const { samples, labels, rivals } of pairs) {
    if (!labels || rivals.length === 0) continue;
    const names = listed([labels, ...rivals].map(({ path }) => path));
    throw new UserError(
      `${nameOfLeaf(samples)}: ${names} could each be its labels. Choose with --y.`,
      "ambiguous",
      "y",
    );
  }
  return pairs;
}

/** For each part that the variables' names tell apart, the likeliest samples. Several only if they are sessions of one struct. */
function bestOfFile<Found extends Pair>(pairs: Found[], justOne: boolean): Found[] {
  const fits = ({ samples, labels }: Pair): boolean => labels !== null && axesOf(samples).includes(listLength(labels));
  const score = (pair: Pair): number =>
    (fits(pair) ? 4 : 0) +
    (pair.labels && fits(pair) && isLabelName(pair.labels) ? 2 : 0) +
    (isSamplesName(pair.samples) ? 1 : 0);
  const partOf = ({ samples }: Pair): unknown => partOfName(samples.path);
  const agrees = (pair: Pair): number => (justOne && pair.labels?.part === pair.samples.part ? 1 : 0);
  const ranked = pairs.toSorted(
    (a, b) => score(b) - score(a) || agrees(b) - agrees(a) || valueCount(b.samples.value) - valueCount(a.samples.value),
  );
  const hasTrain = ranked.some((pair) => partOf(pair) === "train" && score(pair) >= score(ranked[0]) - 1);
  const parts = justOne ? ranked.slice(0, 1).map(partOf) : [hasTrain ? "train" : null, "validation", "test"];
  const stem = ({ samples }: Pair): string => samples.path.replace(/[{(]\d+[})](?=\.)/g, "");
  return parts.flatMap((part) => {
    const [best, next] = ranked.filter((pair) => partOf(pair) === part);
    if (!best) return [];
    const isTie =
      next && stem(next) !== stem(best) && fits(best) && score(next) === score(best) && agrees(next) === agrees(best);
    if (isTie && valueCount(next.samples.value) === valueCount(best.samples.value)) {
      const names = `${best.samples.path} and ${next.samples.path}`;
      throw new UserError(
        `${best.samples.file.name}: ${names} could each be the samples. Choose with --x.`,
        "ambiguous",
        "x",
      );
    }
    return pairs.filter((pair) => pair === best || (stem(pair) === stem(best) && fits(best) && fits(pair)));
  });
}

export function lacksLabels({ samples, labels, companions }: Pair, files: ArrayFile[]): UserError {
  const subject = `${nameOfLeaf(samples)} is ${describeValue(samples.value)}`;
  const meant =
    labels ??
    closest(
      samples,
      companions.filter((leaf) => isLabelName(leaf) && listLength(leaf) > 0),
    ).at(0);
  if (meant && listLength(meant) === 0) {
    const problem = `${nameOfLeaf(meant)} (${describeValue(meant.value)}) is no list of labels.`;
    return new UserError(`${problem} Name a row or a column with --y.`, "bad-input", "y");
  }
  if (meant && !axesOf(samples).includes(listLength(meant))) {
    const problem = `${subject}, but ${meant.path} has ${counted(listOf(meant)?.length ?? 0, "label")}, which fits no axis.`;
    return new UserError(`${problem} Give one label for each sample, or name others with --y.`, "bad-input", "y");
  }
  const cure = "Name a variable of classes with --y, or add a file of labels.";
  const related = files.filter((file) => file === samples.file || companions.some((leaf) => leaf.file === file));
  return new UserError(`${subject}, but no labels go with it. ${describeHoldings(related)} ${cure}`, "bad-input", "y");
}

/** The axis that counts each pair's samples, from 0. Where two fit, another pair may settle it. */
export function chooseAxes(pairs: Pair[], files: ArrayFile[], chosen: number | undefined): number[] {
  const fitting = pairs.map((pair) => {
    const count = pair.labels ? listLength(pair.labels) : 0;
    const axes = [...axesOf(pair.samples).entries()].filter(([, length]) => length === count).map(([axis]) => axis);
    if (count === 0 || axes.length === 0) throw lacksLabels(pair, files);
    return axes;
  });
  return pairs.map(({ samples }, at) => {
    const rank = axesOf(samples).length;
    const subject = `${nameOfLeaf(samples)} is ${describeValue(samples.value)}`;
    const numbers = listed(fitting[at].map((axis) => String(axis + 1)));
    if (chosen !== undefined && samples.value.kind !== "pieces") {
      if (fitting[at].includes(chosen - 1)) return chosen - 1;
      const message = `${subject}, and axis ${chosen} is not as long as the labels. That is true of axis ${numbers}.`;
      throw new UserError(message, "bad-input", "sampleAxis");
    }
    const alike = fitting.filter((_, other) => axesOf(pairs[other].samples).length === rank);
    const agreed = fitting[at].filter((axis) => alike.every((axes) => axes.includes(axis)));
    if (fitting[at].length === 1 || agreed.length === 1) return agreed[0] ?? fitting[at][0];
    const message = `${subject}, and axes ${numbers} are as long as the labels. Say which counts the samples with --sample-axis.`;
    throw new UserError(message, "ambiguous", "sampleAxis");
  });
}
