import type { Random } from "../../native-workers/base/random.ts";
import { range } from "../../native-workers/base/samples.ts";
import { membersBy } from "../../native-workers/learning/folds.ts";
import type { Annotations } from "../data/records.ts";

/**
 * Labels as they might have been if they had nothing to do with the samples: shuffled within each group, so that
 * groups keep their mix of classes; or among the groups, where each has a single class (a patient's diagnosis, say).
 */
export function permuteLabels(data: Annotations, random: Random): Int32Array {
  const { count } = data.samples;
  const groups = [...membersBy(range(0, count), data.groups?.index ?? new Int32Array(count)).values()];
  const labels = new Int32Array(count);
  if (groups.every((members) => members.every((index) => data.labels[index] === data.labels[members[0]]))) {
    const drawn = random.shuffle(groups.map(([first]) => data.labels[first]));
    groups.forEach((members, group) => members.forEach((index) => (labels[index] = drawn[group])));
    return labels;
  }
  for (const members of groups) {
    const drawn = random.shuffle(members.map((index) => data.labels[index]));
    members.forEach((index, position) => (labels[index] = drawn[position]));
  }
  return labels;
}
