/** What an exported dataset holds. docs/exports.md lists the variables. */
import { readSample, type Samples, sizeOf } from "../../native-workers/base/samples.ts";
import type { Grouping, LabelledData, Preparation, UnlabelledData } from "../data/types.ts";
import { numbers, type Numbers, scalar, type Variable, type Variables } from "../formats/arrays/write/variables.ts";
import { digestOfSamples, STAMP, type Stamp } from "../readers/arrays/exported.ts";

export function samplesVariable({ count, shape, values, origin }: Samples): Numbers {
  if (!origin) return numbers(values, [count, ...shape], "float32");
  const size = sizeOf(shape);
  const at = (index: number): number => origin[index % size] + values[index];
  return { kind: "numbers", type: "float64", shape: [count, ...shape], at };
}

/** Numbers where every name is one and would be spelled the same again, so "01" and "+1" stay text. */
export function namesVariable(names: string[]): Variable {
  const values = names.map(Number);
  if (!values.every((value, at) => Number.isFinite(value) && String(value) === names[at])) return names;
  return numbers(values, [values.length], values.every(Number.isSafeInteger) ? "int64" : "float64");
}

function groupsVariable({ names, index }: Grouping): Variable {
  return namesVariable(Array.from(index, (position) => names[position]));
}

/** What the rows and columns stand for. With `isMapped` they are a feature map's, which keeps at most the channels. */
export function axisVariables({ rows, columns, table, hints, unit }: Preparation, isMapped: boolean): Variables {
  const channels = [rows, columns].find(({ label }) => label === "Channel")?.names;
  if (isMapped) return { channels };
  const times = [rows, columns].find(({ label }) => label === "Time")?.values;
  return {
    channels,
    times: times && numbers(times),
    rate: hints.rate === undefined ? undefined : scalar(hints.rate),
    unit,
    feature_names: table?.features,
  };
}

function stampVariable(samples: Samples, facts: Omit<Stamp, "sha256">): Variables {
  const sample = new Float64Array(sizeOf(samples.shape));
  const sha256 = digestOfSamples(samples.count, (index) => readSample(samples, index, sample));
  return { [STAMP]: JSON.stringify({ sha256, ...facts }) };
}

/** `preparation` is null where the samples are no longer as it made them. */
export function labelledVariables(data: LabelledData, preparation: Preparation | null): Variables {
  const { samples, classes, labels, groups, subjects, testCount, overlapping } = data;
  const { count } = samples;
  const bySample = (type: Numbers["type"], at: Numbers["at"]): Numbers => ({
    kind: "numbers",
    type,
    shape: [count],
    at,
  });
  return {
    X: samplesVariable(samples),
    y: groupsVariable({ names: classes, index: labels }),
    groups: groups ? groupsVariable(groups) : bySample("int64", (index) => index),
    subjects: subjects ? groupsVariable(subjects) : undefined,
    is_test: bySample("bool", (index) => Number(index >= count - testCount)),
    names: data.names,
    classes: namesVariable(classes),
    ...stampVariable(samples, { grouped: groups !== null, overlapping, preparation }),
  };
}

/** `y` is empty where a sample has no label, and left out where none has. */
export function unlabelledVariables(
  { samples, names, truth }: UnlabelledData,
  preparation: Preparation | null,
): Variables {
  return {
    X: samplesVariable(samples),
    y: truth ? namesVariable(truth.map((label) => label ?? "")) : undefined,
    names,
    ...stampVariable(samples, { grouped: false, overlapping: false, preparation }),
  };
}
