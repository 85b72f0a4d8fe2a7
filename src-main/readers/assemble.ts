import { UserError } from "../../native-workers/base/errors.ts";
import { range, type Shape } from "../../native-workers/base/samples.ts";
import { counted, namesOf } from "../base/words.ts";
import type { Interpretation } from "../data/interpretation.ts";
import { classFilter, distinct, toClasses, toGrouping } from "../data/labels.ts";
import type { ReadOptions } from "../data/read-options.ts";
import type { LabelledData, Preparation, Progress, UnlabelledData } from "../data/types.ts";
import { type Filled, fillSamples, type RawSample, type Run } from "./fill.ts";

/** What a reader has to say so far. It is passed along, so that `inspect` can show it even if no dataset results. */
export interface Notes {
  guesses: string[];
  warnings: string[];
  /** The options as applied, guesses included. */
  options: ReadOptions;
  reading: Interpretation;
}

export interface LabelledRun extends Run {
  /** Null where a sample has no label. */
  labels: (string | null)[];
  groups: string[] | null;
  /** Who each sample came from, where the files say. */
  people?: string[] | null;
  isTest(index: number): boolean;
}

/** What a reader knows of its samples beside their shape and its options. */
export type Description = Omit<Preparation, "options" | "shape">;

export interface NewRun extends Run {
  labels: (string | null)[] | null;
}

export function startNotes(options: ReadOptions): Notes {
  return { guesses: [], warnings: [], options: { ...options }, reading: {} };
}

/** One dataset from several runs: the training samples in the order of the files, then the test samples. */
export function assemble(
  runs: LabelledRun[],
  describe: (filled: Filled) => Description,
  shape: Shape,
  notes: Notes,
  progress: Progress,
): LabelledData {
  const subject = namesOf(runs);
  const present = runs.flatMap((run) => distinct(run.labels));
  if (present.length === 0) throw new UserError(`${subject}: no sample has a label. Check where the labels are.`);
  const isKept = classFilter(present, notes.options.classes, subject);
  const places = runs.map((run) => new Int32Array(run.count).fill(-1));
  const [labels, groups, people]: string[][] = [[], [], []];
  const [trainCount, count] = [false, true].map((test) => {
    runs.forEach((run, at) =>
      run.labels.forEach((label, index) => {
        if (label === null || run.isTest(index) !== test || !isKept(label)) return;
        places[at][index] = labels.push(label) - 1;
        // Samples of unknown groups stay together, file by file.
        groups.push(run.groups?.[index] ?? run.name);
        people.push(run.people?.[index] ?? run.name);
      }),
    );
    return labels.length;
  });
  if (trainCount === 0)
    throw new UserError(`${subject}: every labelled sample is in the test part. Add training data.`);
  const named = toClasses(labels, subject);
  const filled = fillSamples(runs, places, shape, "dataset", progress);
  notes.warnings.push(...runs.flatMap(unlabelledNotice), ...named.warnings, ...filled.warnings);
  return {
    samples: filled.samples,
    classes: named.classes,
    labels: named.labels,
    groups: runs.some((run) => run.groups) ? toGrouping(groups) : null,
    subjects: runs.some((run) => run.people) ? toGrouping(people) : null,
    testCount: count - trainCount,
    names: filled.names,
    overlapping: false,
    preparation: { ...describe(filled), shape, options: notes.options },
    guesses: [...new Set(notes.guesses)],
    warnings: [...new Set(notes.warnings)],
  };
}

/** All samples of all runs, in order. */
export function assembleNew(runs: NewRun[], shape: Shape, warnings: string[], progress: Progress): UnlabelledData {
  let count = 0;
  const places = runs.map((run) => {
    count += run.count;
    return range(count - run.count, count);
  });
  const filled = fillSamples(runs, places, shape, "new", progress);
  const truth = runs.flatMap((run) => run.labels ?? new Array<null>(run.count).fill(null));
  return {
    samples: filled.samples,
    names: filled.names,
    truth: truth.some((label) => label !== null) ? truth : null,
    warnings: [...new Set([...warnings, ...filled.warnings])],
  };
}

/** The same run, with each sample's values converted. */
export function converted<Own extends Run>(run: Own, convert: (values: ArrayLike<number>) => ArrayLike<number>): Own {
  function* samples(isWanted: (index: number) => boolean): Generator<RawSample> {
    for (const sample of run.samples(isWanted)) yield { ...sample, values: convert(sample.values) };
  }
  return { ...run, samples };
}

function unlabelledNotice({ name, labels }: LabelledRun): string[] {
  const count = labels.filter((label) => label === null).length;
  return count > 0 ? [`${name}: left out ${counted(count, "sample")} with no label.`] : [];
}
