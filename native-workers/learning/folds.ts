import type { Random } from "../base/random.ts";

function sorted(folds: number[][]): Int32Array[] {
  return folds.map((fold) => Int32Array.from(fold).sort());
}

/** The indices that share each key (a class or a group), in the order of the keys. */
export function membersBy(indices: Int32Array, keys: Int32Array): Map<number, number[]> {
  const members = new Map<number, number[]>();
  for (const index of indices) {
    const list = members.get(keys[index]);
    if (list) list.push(index);
    else members.set(keys[index], [index]);
  }
  return new Map([...members].sort(([first], [second]) => first - second));
}

/** Deals each class's shuffled samples round the folds, so that sizes differ by at most one, overall and by class. */
export function stratifiedFolds(indices: Int32Array, labels: Int32Array, count: number, random: Random): Int32Array[] {
  const folds = Array.from({ length: count }, (): number[] => []);
  let dealt = 0;
  for (const members of membersBy(indices, labels).values()) {
    for (const index of random.shuffle(members)) folds[dealt++ % count].push(index);
  }
  return sorted(folds);
}

/** Runs of consecutive samples; the first ones are longer by one where the count does not divide. */
export function blockFolds(indices: Int32Array, count: number): Int32Array[] {
  const ordered = indices.toSorted();
  const start = (fold: number): number =>
    fold * Math.floor(ordered.length / count) + Math.min(fold, ordered.length % count);
  return Array.from({ length: count }, (_, fold) => ordered.slice(start(fold), start(fold + 1)));
}

/** Keeps groups whole. With no more groups than `count`, each group is a fold, in the groups' order. */
export function groupFolds(indices: Int32Array, groups: Int32Array, count: number): Int32Array[] {
  const members = [...membersBy(indices, groups).values()];
  if (members.length <= count) return sorted(members);
  const folds = Array.from({ length: count }, (): number[][] => []);
  const sizes = new Array<number>(count).fill(0);
  for (const group of members.sort((first, second) => second.length - first.length)) {
    const smallest = sizes.indexOf(Math.min(...sizes));
    folds[smallest].push(group);
    sizes[smallest] += group.length;
  }
  return sorted(folds.map((fold) => fold.flat()));
}

/** The indices that are not among `removed`. */
export function without(indices: Int32Array, removed: Iterable<number>): Int32Array {
  const gone = new Set(removed);
  return indices.filter((index) => !gone.has(index));
}
