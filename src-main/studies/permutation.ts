import type { Random } from "../../native-workers/base/random.ts";
import { range } from "../../native-workers/base/samples.ts";
import { membersBy } from "../../native-workers/learning/folds.ts";
import type { Annotations } from "../data/records.ts";
import { areConsecutive, comeInStretches, haveOneClass, labelled, peopleOf } from "./units.ts";

/**
 * Labels as they might have been if they had nothing to do with the samples: shuffled among people or groups, where
 * each has a single class (a patient's diagnosis, say); else within each group, so that it keeps its mix of classes.
 * Classes that last for stretches of a recording are shifted round in time instead, which keeps the stretches.
 */
export function permuteLabels(data: Annotations, random: Random): Int32Array {
  const all = range(0, data.samples.count);
  const groupings = [peopleOf(data), data.groups].flatMap((grouping) => (grouping ? [grouping.index] : []));
  const labels = new Int32Array(all.length);
  const whole = groupings.find((index) => haveOneClass(labelled(all, data.labels), index));
  if (whole) {
    const units = [...membersBy(all, whole).values()];
    const drawn = random.shuffle(units.map(([first]) => data.labels[first]));
    units.forEach((members, unit) => members.forEach((index) => (labels[index] = drawn[unit])));
    return labels;
  }
  const shifts = areConsecutive(data) && comeInStretches(data);
  for (const members of membersBy(all, groupings.at(-1) ?? new Int32Array(all.length)).values()) {
    const own = members.map((index) => data.labels[index]);
    const drawn = shifts ? [...own.splice(random.below(own.length)), ...own] : random.shuffle(own);
    members.forEach((index, position) => (labels[index] = drawn[position]));
  }
  return labels;
}
