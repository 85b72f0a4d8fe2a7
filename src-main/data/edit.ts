/** Putting a dataset right. Each edit gives a copy, and says in words what it did. */
import { group } from "d3-array";
import { UserError } from "../../native-workers/base/errors.ts";
import { range } from "../../native-workers/base/samples.ts";
import { without } from "../../native-workers/learning/folds.ts";
import { counted, listed, quoted, quotedList } from "../base/words.ts";
import { findClass, nameOf, renameClasses } from "./class-names.ts";
import { copiesToDrop } from "./duplicates.ts";
import { findTwins, groupedByTwins } from "./leaks/twins.ts";
import { subsetOf } from "./subset.ts";
import type { Correction, LabelledData, Renaming } from "./types.ts";

/** A sample is given by its index or by its name. Classes go by the names that they have before the edit. */
export interface Edits {
  exclude?: (number | string)[];
  relabel?: { index: number | string; label: string }[];
  dropDuplicates?: boolean;
  /** Makes a group of each set of near-twins. */
  groupTwins?: boolean;
  /** The classes to keep. */
  keep?: string[];
  rename?: Renaming;
}

export interface Edited {
  data: LabelledData;
  /** Samples that were chosen one by one. */
  excluded: number;
  relabelled: number;
  changes: string[];
}

function indexOf({ names }: LabelledData, sample: number | string): number {
  const index = typeof sample === "number" ? sample : names.indexOf(sample);
  if (typeof sample === "string" && names.lastIndexOf(sample) !== index)
    throw new UserError(`Several samples are called ${quoted(sample)}. Give the index of the one that you mean.`);
  if (index >= 0 && index < names.length) return index;
  throw new UserError(
    `There is no sample ${quoted(String(sample))}. Give a name, such as ${quoted(names[0])}, or an index from 0 to ${names.length - 1}.`,
    "not-found",
  );
}

/** With `held`, the test samples of a run, only that run's training samples may be edited. */
function partsOf({ samples, testCount }: LabelledData, touched: number[], held?: number[]): [number[], number[]] {
  const trainingPart = range(0, samples.count - testCount);
  const train = [...without(trainingPart, held ?? [])];
  const editable = new Set(train);
  const forbidden = held && touched.find((index) => !editable.has(index));
  if (forbidden !== undefined) {
    throw new UserError(
      `Sample ${forbidden} is not one that this run trained on. Test samples are never edited, as that would flatter the score.`,
    );
  }
  return [train, held?.length ? held : [...range(trainingPart.length, samples.count)]];
}

function editSamples(data: LabelledData, edits: Edits, held?: number[]): Edited {
  const excluded = new Set(edits.exclude?.map((sample) => indexOf(data, sample)));
  const wanted = new Map(edits.relabel?.map(({ index, label }) => [indexOf(data, index), label]));
  const [train, test] = partsOf(data, [...excluded, ...wanted.keys()], held);
  const labels = data.labels.slice();
  for (const [index, label] of wanted) labels[index] = data.classes.indexOf(findClass(data.classes, label));
  const relabelled = [...wanted.keys()].filter((index) => labels[index] !== data.labels[index] && !excluded.has(index));
  const sets = edits.dropDuplicates ? (data.duplicates ?? []) : [];
  const included = sets.map((same) => same.filter((index) => !excluded.has(index)));
  const copies = included.flatMap((same) => copiesToDrop(same, { ...data, labels }));

  const gone = new Set([...excluded, ...copies]);
  const corrections: Correction[] = [
    ...(data.corrections ?? []),
    ...relabelled.map((index) => ({ name: data.names[index], label: data.classes[labels[index]] })),
    ...[...gone].map((index) => ({ name: data.names[index], label: null })),
  ];
  const sentence = (verb: string, noun: string, indices: number[]): string[] => {
    const names = indices.map((index) => data.names[index]);
    return names.length > 0 ? [`${verb} ${counted(names.length, noun)}: ${listed(names)}.`] : [];
  };
  const remaining = (part: number[]): number[] => part.filter((index) => !gone.has(index));
  const corrected = { ...data, labels, ...(corrections.length > 0 && { corrections }) };
  return {
    data: subsetOf(corrected, remaining(train), remaining(test)),
    excluded: excluded.size,
    relabelled: relabelled.length,
    changes: [
      ...sentence("Excluded", "sample", [...excluded]),
      ...sentence("Relabelled", "sample", relabelled),
      ...sentence("Dropped", "duplicate", copies),
    ],
  };
}

function keepClasses(data: LabelledData, kept: string[]): LabelledData {
  const [train, test] = partsOf(data, []).map((part) =>
    part.filter((index) => kept.includes(data.classes[data.labels[index]])),
  );
  const { preparation } = renameClasses(data, []);
  const renamed = preparation.renamed?.filter(([, name]) => kept.includes(name));
  const options = { ...preparation.options, classes: renamed?.map(([label]) => label) };
  return { ...subsetOf(data, train, test), preparation: { ...preparation, options, renamed } };
}

function editClasses(before: LabelledData, { keep, rename = [] }: Edits): Pick<Edited, "data" | "changes"> {
  const kept = keep?.map((word) => findClass(before.classes, word)) ?? before.classes;
  const dropped = before.classes.filter((name) => !kept.includes(name));
  const renaming: Renaming = rename.map(([word, name]) => [findClass(kept, word), name]);
  const changes =
    dropped.length > 0 ? [`Left out the class${dropped.length > 1 ? "es" : ""} ${quotedList(dropped)}.`] : [];
  for (const [name, olds] of group(kept, (old) => nameOf(renaming, old))) {
    if (olds.length > 1) changes.push(`Merged ${quotedList(olds)} as ${quoted(name)}.`);
    else if (olds[0] !== name) changes.push(`Renamed ${quoted(olds[0])} to ${quoted(name)}.`);
  }
  if (changes.length === 0) return { data: before, changes };
  const data = renameClasses(dropped.length > 0 ? keepClasses(before, kept) : before, renaming);
  if (data.classes.length < 2)
    throw new UserError("That would merge every class into one, and a classifier needs two.", "bad-input", "classes");
  const corrections = data.corrections?.map(({ name, label }) => ({ name, label: label && nameOf(renaming, label) }));
  return { data: { ...data, corrections }, changes };
}

/** With `held`, the test samples of a run become the copy's own test part, untouched. */
export function editData(data: LabelledData, edits: Edits, held?: number[]): Edited {
  const samples = editSamples(data, edits, held);
  const classes = editClasses(samples.data, edits);
  const changes = [...samples.changes, ...classes.changes];
  const twins = edits.groupTwins ? findTwins(classes.data) : null;
  if (twins) changes.push(`Put near-twins together, in ${counted(new Set(twins).size, "group")}.`);
  return { ...samples, data: twins ? groupedByTwins(classes.data, twins) : classes.data, changes };
}

/** Makes the same corrections in files that were read again, wherever a sample still has its name and class. */
export function correctAgain(data: LabelledData, corrections: Correction[]): Pick<Edited, "data" | "changes"> {
  const latest = new Map(corrections.map(({ name, label }) => [name, label]));
  const places = group(data.names.keys(), (index) => data.names[index]);
  const found = [...latest].flatMap(([name, label]) => {
    const [index, ...namesakes] = places.get(name) ?? [];
    const applies = index !== undefined && namesakes.length === 0 && (label === null || data.classes.includes(label));
    return applies ? { index, label } : [];
  });
  const edited = editSamples(data, {
    exclude: found.flatMap(({ index, label }) => (label === null ? index : [])),
    relabel: found.flatMap(({ index, label }) => (label === null ? [] : { index, label })),
  });
  const lost = counted(latest.size - found.length, "earlier correction");
  const remark =
    found.length < latest.size ? [`${lost} could not be made again, for want of the sample or its class.`] : [];
  return { data: edited.data, changes: [...edited.changes, ...remark] };
}
