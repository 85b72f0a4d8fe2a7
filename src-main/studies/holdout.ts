import { Random } from "../../native-workers/base/random.ts";
import { range } from "../../native-workers/base/samples.ts";
import { membersBy, without } from "../../native-workers/learning/folds.ts";
import { listed } from "../base/words.ts";
import type { Annotations } from "../data/records.ts";
import type { TrainSettings } from "./settings.ts";

export const DEFAULT_HOLDOUT = 0.3;

/** That share of each class, leaving at least one sample of it on either side where it has two. */
export function stratifiedHoldout(pool: Int32Array, labels: Int32Array, share: number, random: Random): Int32Array {
  const held = [...membersBy(pool, labels).values()].flatMap((members) => {
    const count = Math.min(members.length - 1, Math.max(1, Math.round(share * members.length)));
    return random.shuffle(members).slice(0, count);
  });
  return Int32Array.from(held).sort();
}

/** Whole groups, drawn at random, for as long as each brings the size nearer to that share. */
function groupHoldout(pool: Int32Array, groups: Int32Array, share: number, random: Random): Int32Array {
  const [first, ...others] = random.shuffle([...membersBy(pool, groups).values()]);
  const held = [first];
  let size = first.length;
  for (const members of others.slice(0, -1)) {
    if (size + members.length / 2 >= share * pool.length) continue;
    held.push(members);
    size += members.length;
  }
  return Int32Array.from(held.flat()).sort();
}

export interface TrainSplit {
  description: string;
  train: Int32Array;
  test: Int32Array;
  /** Whether single samples were drawn at random. */
  shuffled?: boolean;
}

const GROUP_DRAWS = 20;

/** The one split of a train run. It keeps groups and overlapping trials together wherever the classes allow. */
export function splitForTraining(data: Annotations, settings: TrainSettings): TrainSplit {
  const { count } = data.samples;
  const pool = range(0, count - data.testCount);
  if (settings.test !== undefined || settings.holdout === 0) {
    return { description: "no test part", train: pool, test: new Int32Array() };
  }
  if (settings.holdout === undefined && data.testCount > 0) {
    return { description: "the dataset's own test part", train: pool, test: range(pool.length, count) };
  }
  const share = settings.holdout ?? DEFAULT_HOLDOUT;
  const percent = `${Math.round(100 * share)}%`;
  const random = new Random(settings.seed, "split", 0, 0);
  const holding = (test: Int32Array, description: string): TrainSplit => ({
    description,
    train: without(pool, test),
    test,
  });
  const hasEveryClass = ({ train, test }: TrainSplit): boolean =>
    [train, test].every((part) => membersBy(part, data.labels).size === data.classes.length);

  const { groups } = data;
  if (groups && membersBy(pool, groups.index).size > 1) {
    for (let draw = 0; draw < GROUP_DRAWS; draw++) {
      const test = groupHoldout(pool, groups.index, share, random);
      const names = [...membersBy(test, groups.index).keys()].map((group) => groups.names[group]);
      const split = holding(test, `the held-out group${names.length > 1 ? "s" : ""} ${listed(names, 3)}`);
      if (hasEveryClass(split)) return split;
    }
  }
  if (data.overlapping) {
    const split = holding(pool.slice(Math.round((1 - share) * pool.length)), `the last ${percent} of the trials`);
    if (hasEveryClass(split)) return split;
  }
  const test = stratifiedHoldout(pool, data.labels, share, random);
  return { ...holding(test, `a stratified ${percent} hold-out`), shuffled: true };
}
