/** Simulated datasets in the designs that labs use. The classes differ only where an `effect` is asked for. */
import type { Random } from "../../native-workers/base/random.ts";
import { allocateSamples, type Shape } from "../../native-workers/base/samples.ts";
import { toGrouping } from "../../src-main/data/labels.ts";
import type { LabelledData } from "../../src-main/data/types.ts";

const SHAPE: Shape = [3, 4];
const SIZE = SHAPE[0] * SHAPE[1];

interface Row {
  values: number[];
  label: number;
  group?: number;
}

const times = <Value>(count: number, make: (at: number) => Value): Value[] =>
  Array.from({ length: count }, (_, at) => make(at));
const around = (centre: number[], spread: number, random: Random): number[] =>
  centre.map((value) => value + spread * random.normal());
const ORIGIN = times(SIZE, () => 0);

function datasetOf(rows: Row[], shape: Shape = SHAPE): LabelledData {
  const samples = allocateSamples(rows.length, shape);
  samples.values.set(rows.flatMap(({ values }) => values));
  return {
    samples,
    classes: times(1 + Math.max(...rows.map(({ label }) => label)), (label) => `class ${label}`),
    labels: Int32Array.from(rows, ({ label }) => label),
    groups: rows[0].group === undefined ? null : toGrouping(rows.map(({ group }) => `group ${group}`)),
    subjects: null,
    testCount: 0,
    names: times(rows.length, (at) => `row ${at + 1}`),
    overlapping: false,
    preparation: {
      kind: "table",
      shape,
      options: {},
      hints: { kind: "table" },
      rows: { label: "Row" },
      columns: { label: "Column" },
    },
    guesses: [],
    warnings: [],
  };
}

/** `sizes` has one count for each class. */
export function independentRows(sizes: number[], random: Random): LabelledData {
  const labels = random.shuffle(sizes.flatMap((size, label) => times(size, () => label)));
  return datasetOf(labels.map((label) => ({ label, values: around(ORIGIN, 1, random) })));
}

export interface GroupDesign {
  groups: number;
  /** 20 rows each, or from 3 to 60. */
  unequal?: boolean;
  /** Of a row about its group's centre. The centres have a standard deviation of 1. */
  noise?: number;
  /** The distance between the classes' centres. */
  effect?: number;
}

const groupSize = ({ unequal }: GroupDesign, random: Random): number =>
  unequal ? Math.round(3 * 20 ** random.uniform()) : 20;

/** Each group has one class, as a patient has one diagnosis. */
export function classesBetweenGroups(design: GroupDesign, random: Random): LabelledData {
  const { groups, noise = 0.5, effect = 0 } = design;
  const rows = times(groups, (group) => {
    const label = group % 2;
    const centre = around(ORIGIN, 1, random);
    centre[0] += effect * label;
    return times(groupSize(design, random), () => ({ group, label, values: around(centre, noise, random) }));
  });
  return datasetOf(rows.flat());
}

/** Each group has both classes. They differ within it by `quirk`, in a direction that no other group shares. */
export function classesWithinGroups(design: GroupDesign & { quirk: number }, random: Random): LabelledData {
  const rows = times(design.groups, (group) => {
    const centre = around(ORIGIN, 1, random);
    const centres = times(2, () => around(centre, design.quirk, random));
    const labels = random.shuffle(times(groupSize(design, random), (at) => at % 2));
    return labels.map((label) => ({ group, label, values: around(centres[label], design.noise ?? 1, random) }));
  });
  return datasetOf(rows.flat());
}

export function asPeople(data: LabelledData): LabelledData {
  return { ...data, subjects: data.groups };
}

const WINDOW = 5;

/** Windows that slide by a fifth of their length over a random walk, whose class changes after 10 to 30 of them. */
export function driftingWindows(stretches: number, random: Random): LabelledData {
  const labels = times(stretches, (at) => times(10 + random.below(21), () => at % 2)).flat();
  let level = ORIGIN;
  const signal = times(labels.length + WINDOW, () => around((level = around(level, 0.3, random)), 1, random));
  const windowAt = (start: number): number[] =>
    ORIGIN.map((_, entry) => signal.slice(start, start + WINDOW).reduce((total, point) => total + point[entry], 0));
  const rows = labels.map((label, start) => ({ label, values: windowAt(start) }));
  return { ...datasetOf(rows), overlapping: true };
}

const TRIAL = { shape: [3, 24] satisfies Shape, rate: 100 };

/** Trials of noise that is smooth in time, with an offset for each person. Classes are in random order. */
export function noiseTrials(people: number, each: number, random: Random): LabelledData {
  const [channels, length] = TRIAL.shape;
  const channel = (offset: number): number[] => {
    let level = random.normal();
    return times(length, () => offset + (level = 0.8 * level + 0.6 * random.normal()));
  };
  const rows = times(people, (person) => {
    const offsets = times(channels, () => random.normal());
    const labels = random.shuffle(times(each, (at) => at % 2));
    return labels.map((label) => ({ label, group: people > 1 ? person : undefined, values: offsets.flatMap(channel) }));
  });
  const data = asPeople(datasetOf(rows.flat(), TRIAL.shape));
  const columns = { label: "Time", unit: "s", values: times(length, (at) => at / TRIAL.rate) };
  const hints = { kind: "recording", rate: TRIAL.rate } as const;
  return {
    ...data,
    preparation: { ...data.preparation, kind: "recording", hints, rows: { label: "Channel" }, columns },
  };
}
