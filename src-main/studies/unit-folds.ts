/** Folds that keep the independent units whole, and give each fold its share of every class. */
import { least } from "d3-array";
import { blockFolds, groupFolds, membersBy } from "../../native-workers/learning/folds.ts";
import type { Annotations } from "../data/records.ts";
import { blocksOf, comeInStretches, haveOneClass, labelled } from "./units.ts";

/** The groups of each class, where every group has a single class; else all groups in one list. */
export function groupsByClass(pool: Int32Array, groups: Int32Array, labels: Int32Array): number[][][] {
  const pools = haveOneClass(labelled(pool, labels), groups) ? [...membersBy(pool, labels).values()] : [pool];
  return pools.map((own) => [...membersBy(Int32Array.from(own), groups).values()]);
}

/** A fold with more than its share of a class is tested by a model that saw too little of it, and scores below chance. */
export function wholeGroupFolds(pool: Int32Array, groups: Int32Array, labels: Int32Array, count: number): Int32Array[] {
  const classes = groupsByClass(pool, groups, labels);
  if (classes.length === 1 || classes.flat().length <= count) return groupFolds(pool, groups, count);
  const folds = Array.from({ length: count }, () => ({ members: [] as number[], ofClass: 0 }));
  for (const own of classes) {
    for (const fold of folds) fold.ofClass = 0;
    for (const group of own.sort((first, second) => second.length - first.length)) {
      const emptiest = least(folds, (a, b) => a.ofClass - b.ofClass || a.members.length - b.members.length) ?? folds[0];
      emptiest.members = emptiest.members.concat(group);
      emptiest.ofClass += group.length;
    }
  }
  return folds.map(({ members }) => Int32Array.from(members).sort());
}

/** The positions in `pool` where it can be cut without parting a stretch of one class. Null where any will do. */
export function cutsBetweenStretches(data: Annotations, pool: Int32Array): number[] | null {
  if (!comeInStretches(data)) return null;
  const blocks = blocksOf(data);
  return [...pool.keys()].filter((at) => at > 0 && blocks[pool[at]] !== blocks[pool[at - 1]]);
}

/** Consecutive folds of about one size, which end between stretches if there are enough of those. */
export function wholeBlockFolds(data: Annotations, pool: Int32Array, count: number): Int32Array[] {
  const cuts = cutsBetweenStretches(data, pool);
  if (!cuts || cuts.length < count - 1) return blockFolds(pool, count);
  const ends = [0];
  for (let fold = 1; fold < count; fold++) {
    const free = cuts.slice(0, cuts.length - (count - 1 - fold)).filter((cut) => cut > ends[fold - 1]);
    ends.push(least(free, (cut) => Math.abs(cut - (fold * pool.length) / count)) ?? free[0]);
  }
  return ends.map((start, fold) => pool.slice(start, ends[fold + 1]));
}
