import { sort } from "d3-array";
import { UserError } from "../../native-workers/base/errors.ts";
import { Random } from "../../native-workers/base/random.ts";
import { range } from "../../native-workers/base/samples.ts";
import { membersBy, without } from "../../native-workers/learning/folds.ts";
import { listed, quoted, quotedList } from "../base/words.ts";
import type { Annotations } from "../data/records.ts";
import type { TrainSettings } from "./settings.ts";
import { cutsBetweenStretches, groupsByClass } from "./unit-folds.ts";
import { areConsecutive, groupingOf } from "./units.ts";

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
function groupHoldout(groups: number[][], share: number, random: Random): number[] {
  const [first, ...others] = random.shuffle([...groups]);
  const wanted = share * groups.flat().length;
  let held = first;
  for (const members of others.slice(0, -1)) if (held.length + members.length / 2 < wanted) held = held.concat(members);
  return held;
}

export interface TrainSplit {
  description: string;
  train: Int32Array;
  test: Int32Array;
  /** Whether single samples were drawn at random. */
  shuffled?: boolean;
}

/** How many splits are tried for one that has every class on both sides. */
const DRAWS = 20;

/** The samples that a train run may learn from. */
export function trainingPool({ samples, testCount, subjects }: Annotations, { final }: TrainSettings): Int32Array {
  const pool = range(0, final ? samples.count : samples.count - testCount);
  if (final?.subject === undefined) return pool;
  const subject = subjects?.names.indexOf(final.subject) ?? -1;
  if (subject >= 0) return pool.filter((index) => subjects?.index[index] === subject);
  const cure = subjects ? `Choose among ${quotedList(subjects.names, 40)}.` : "The data name no subjects.";
  throw new UserError(`There is no subject ${quoted(final.subject)}. ${cure}`, "not-found", "subject");
}

/** The one split of a train run. It keeps groups and overlapping trials together wherever the classes allow. */
export function splitForTraining(data: Annotations, settings: TrainSettings): TrainSplit {
  const { count } = data.samples;
  const pool = trainingPool(data, settings);
  if (settings.final && (settings.holdout || settings.test !== undefined))
    throw new UserError("A final model is fitted on every sample. Leave out --holdout and --test.");
  if (settings.final || settings.test !== undefined || settings.holdout === 0) {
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

  const groups = groupingOf(data);
  if (groups && membersBy(pool, groups.index).size > 1) {
    const classes = groupsByClass(pool, groups.index, data.labels);
    for (let draw = 0; draw < DRAWS; draw++) {
      const test = Int32Array.from(classes.flatMap((own) => groupHoldout(own, share, random))).sort();
      const names = [...membersBy(test, groups.index).keys()].map((group) => groups.names[group]);
      const split = holding(test, `the held-out group${names.length > 1 ? "s" : ""} ${listed(names, 3)}`);
      if (hasEveryClass(split)) return split;
    }
  }
  if (areConsecutive(data)) {
    const wanted = Math.round((1 - share) * pool.length);
    const cuts = sort(cutsBetweenStretches(data, pool) ?? [wanted], (cut) => Math.abs(cut - wanted));
    for (const cut of cuts.slice(0, DRAWS)) {
      const held = cut === wanted ? percent : `${Math.round(100 - (100 * cut) / pool.length)}%`;
      const split = holding(pool.slice(cut), `the last ${held} of the trials`);
      if (hasEveryClass(split)) return split;
    }
  }
  const test = stratifiedHoldout(pool, data.labels, share, random);
  return { ...holding(test, `a stratified ${percent} hold-out`), shuffled: true };
}
