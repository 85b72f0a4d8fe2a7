import { UserError } from "../../native-workers/base/errors.ts";
import { pickSamples } from "../../native-workers/base/samples.ts";
import { quoted } from "../base/words.ts";
import { toGrouping } from "./labels.ts";
import type { Grouping, LabelledData } from "./types.ts";

/** The samples at `train` and then those at `test`, which become the test part. Classes left empty go. */
export function subsetOf(data: LabelledData, train: number[], test: number[]): LabelledData {
  const order = [...train, ...test];
  const present = new Set(order.map((index) => data.labels[index]));
  const classes = data.classes.filter((_, label) => present.has(label));
  if (classes.length < 2 || train.length === 0) {
    const left = train.length === 0 ? "no training sample" : `only the class ${quoted(classes[0])}`;
    throw new UserError(`That would leave ${left}, and a classifier needs two classes to learn from. Keep more.`);
  }
  const newLabels = data.classes.map((name) => classes.indexOf(name));
  const regroup = (grouping: Grouping | null): Grouping | null =>
    grouping && toGrouping(order.map((index) => grouping.names[grouping.index[index]]));
  const positions = new Map(order.map((index, position) => [index, position]));
  const isWhole = order.length === data.samples.count && order.every((index, position) => index === position);
  return {
    ...data,
    samples: isWhole ? data.samples : pickSamples(data.samples, order),
    classes,
    labels: Int32Array.from(order, (index) => newLabels[data.labels[index]]),
    names: order.map((index) => data.names[index]),
    groups: regroup(data.groups),
    subjects: regroup(data.subjects),
    duplicates: data.duplicates
      ?.map((same) => same.flatMap((index) => positions.get(index) ?? []).sort((a, b) => a - b))
      .filter((same) => same.length > 1),
    testCount: test.length,
  };
}
