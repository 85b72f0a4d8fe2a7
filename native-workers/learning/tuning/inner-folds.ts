import { Random } from "../../base/random.ts";
import { sizeOf, type Shape } from "../../base/samples.ts";
import { blockFolds, groupFolds, membersBy, stratifiedFolds } from "../folds.ts";
import { hasBothClasses, subset, type Pair, type Part } from "../multiclass/pairs.ts";
import type { Prepared } from "../preparation/prepare.ts";
import type { FitRequest } from "../types.ts";

/** With two groups, every inner fit would lose half of the samples and all variety between groups. */
const FEWEST_GROUPS = 3;

/** One inner fit: a pair of classes, less one fold. */
export interface Split {
  /** A position in the list of pairs that was split. */
  pair: number;
  fold: number;
  part: Part;
  held: Part;
  /** Set where the features are learned from labels, and so were learned again without this fold. */
  prepared?: Prepared;
}

/** A large training part gives steady estimates from fewer folds. */
export function innerFoldCount(trainCount: number): number {
  return trainCount < 2000 ? 5 : 3;
}

/** The most samples of one pair that tuning uses, which bounds the time and each thread's memory. */
export function tuningCap(shape: Shape): number {
  return Math.min(20_000, Math.max(2000, Math.floor(8e6 / sizeOf(shape))));
}

/** Each training sample's inner fold, by its index in the dataset. It does not depend on the method. */
export function assignFolds({ train, labels, groups, consecutive, seed }: FitRequest): Int32Array {
  const count = Math.min(innerFoldCount(train.length), train.length);
  const classes = [...membersBy(train, labels).values()].filter((members) => members.length > 1);
  const positions = (folds: Int32Array[]): Int32Array => {
    const foldOf = new Int32Array(labels.length);
    folds.forEach((fold, position) => fold.forEach((index) => (foldOf[index] = position)));
    return foldOf;
  };
  const spreadsEveryClass = (foldOf: Int32Array): boolean =>
    classes.every((members) => members.some((index) => foldOf[index] !== foldOf[members[0]]));

  if (groups && membersBy(train, groups).size >= FEWEST_GROUPS) {
    const byGroup = positions(groupFolds(train, groups, count));
    if (spreadsEveryClass(byGroup)) return byGroup;
  }
  if (!consecutive) return positions(stratifiedFolds(train, labels, count, new Random(seed, "inner folds")));
  const inBlocks = positions(blockFolds(train, count));
  if (spreadsEveryClass(inBlocks)) return inBlocks;
  // The classes were recorded one after the other, so each is cut into blocks by itself.
  const byClass = new Int32Array(labels.length);
  for (const members of classes) {
    members.forEach((index, at) => (byClass[index] = Math.floor((at * count) / members.length)));
  }
  return byClass;
}

/** At most about `cap` of a pair's samples. The classes keep their shares. */
export function thinned(pair: Pair, cap: number, seed: number): Pair {
  if (pair.indices.length <= cap) return pair;
  const random = new Random(seed, "tuning sample");
  const kept = [-1, 1].flatMap((sign) => {
    const members = pair.indices.filter((_, position) => pair.y[position] === sign);
    return [...random.shuffle(members).subarray(0, Math.ceil((cap * members.length) / pair.indices.length))];
  });
  const keep = new Set(kept);
  return { ...pair, ...subset(pair, (index) => keep.has(index)) };
}

/** In the order of the folds. A fold that holds all of one class is left out. */
export function splitsOf(pairs: Part[], foldOf: Int32Array, byFold?: Map<number, Prepared>): Split[] {
  const splits = pairs.flatMap((pair, position) =>
    [...membersBy(pair.indices, foldOf).keys()].map((fold) => ({
      pair: position,
      fold,
      prepared: byFold?.get(fold),
      part: subset(pair, (index) => foldOf[index] !== fold),
      held: subset(pair, (index) => foldOf[index] === fold),
    })),
  );
  return splits.filter(({ part }) => hasBothClasses(part)).sort((first, second) => first.fold - second.fold);
}
