import { UserError } from "../../native-workers/base/errors.ts";
import { allocateSamples, range, sizeOf, storedSample } from "../../native-workers/base/samples.ts";
import { without } from "../../native-workers/learning/folds.ts";
import { quoted, quotedList } from "../base/words.ts";
import { toGrouping } from "./labels.ts";
import type { Grouping, LabelledData } from "./types.ts";

export interface Edits {
  exclude: number[];
  relabel: { index: number; label: string }[];
}

/** A copy of the data with the training samples edited, and `test`, untouched, as its own test part. */
export function editData(data: LabelledData, test: number[], { exclude, relabel }: Edits): LabelledData {
  const trainingPart = range(0, data.samples.count - data.testCount);
  const train = without(trainingPart, test);
  const editable = new Set(train);
  const forbidden = [...exclude, ...relabel.map(({ index }) => index)].find((index) => !editable.has(index));
  if (forbidden !== undefined) {
    throw new UserError(
      `Sample ${forbidden} is not one that this run trained on. Test samples are never edited, as that would flatter the score.`,
    );
  }
  const labels = data.labels.slice();
  for (const { index, label } of relabel) {
    labels[index] = data.classes.indexOf(label);
    if (labels[index] < 0)
      throw new UserError(`There is no class ${quoted(label)}. Choose among ${quotedList(data.classes)}.`);
  }
  const tested = data.testCount > 0 && test.length === 0 ? range(trainingPart.length, data.samples.count) : test;
  const order = [...without(train, exclude), ...tested];
  const samples = { ...allocateSamples(order.length, data.samples.shape), origin: data.samples.origin };
  order.forEach((index, position) =>
    samples.values.set(storedSample(data.samples, index), position * sizeOf(samples.shape)),
  );
  const regroup = (grouping: Grouping | null): Grouping | null =>
    grouping && toGrouping(order.map((index) => grouping.names[grouping.index[index]]));
  const positions = new Map(order.map((index, position) => [index, position]));
  return {
    ...data,
    samples,
    labels: Int32Array.from(order, (index) => labels[index]),
    names: order.map((index) => data.names[index]),
    groups: regroup(data.groups),
    subjects: regroup(data.subjects),
    duplicates: data.duplicates
      ?.map((same) => same.flatMap((index) => positions.get(index) ?? []))
      .filter((same) => same.length > 1),
    testCount: tested.length,
  };
}
