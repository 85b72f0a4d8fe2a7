/** What counts as one independent piece of evidence: a person, a group, a block of time, or a single sample. */
import { classSizes } from "../../native-workers/learning/auc.ts";
import type { Annotations } from "../data/records.ts";
import type { Grouping } from "../data/types.ts";
import { type Answer, type Clusters, guessedVariance, independentVariance } from "./statistics/effective-size.ts";
import { sum } from "./statistics/moments.ts";
import type { UnitKind } from "./types.ts";

/** The clusters that a dataset's samples lie in. It is plain JSON, since a study's plan keeps it. */
export interface Nesting {
  /** What one sample is called. */
  noun: string;
  person: number[] | null;
  group: number[] | null;
  block: number[] | null;
  /** Whether the dataset has so many groups that they are a sample of groups, however few are tested. */
  manyGroups: boolean;
}

type Labelled = Pick<Answer, "sample" | "truth">;

const MANY_GROUPS = 8;
/** Groups that each hold all classes are the units once this many are tested: of few groups, and of many. */
const GROUPS_TESTED = { few: 5, many: 3 };
/** The design effect of the labels beyond which classes are said to follow clusters. */
const FOLLOWS = 3;
/** Blocks are at least this long, where that leaves FEWEST_BLOCKS of them. */
const BLOCK_LENGTH = 10;
const FEWEST_BLOCKS = 30;

export function labelled(indices: ArrayLike<number>, labels: ArrayLike<number>): Labelled[] {
  return Array.from(indices, (sample) => ({ sample, truth: labels[sample] }));
}

export function countUnits(tested: Labelled[], clusters: Clusters | null): number {
  return new Set(tested.map(({ sample }) => clusters?.[sample] ?? sample)).size;
}

/** Whether every cluster holds one class, as when each patient has one diagnosis. */
export function haveOneClass(tested: Labelled[], clusters: Clusters): boolean {
  const classOf = new Map(tested.map(({ sample, truth }) => [clusters[sample], truth]));
  return tested.every(({ sample, truth }) => classOf.get(clusters[sample]) === truth);
}

/** Whether knowing a sample's cluster tells much about its class. */
export function classesFollow(tested: Labelled[], clusters: Clusters): boolean {
  if (haveOneClass(tested, clusters)) return countUnits(tested, clusters) < countUnits(tested, null);
  const sizes = new Map<number, number>();
  for (const { truth } of tested) sizes.set(truth, (sizes.get(truth) ?? 0) + 1);
  const answers = tested.map(({ sample, truth }) => ({ sample, truth, right: 1, weight: 1 / (sizes.get(truth) ?? 1) }));
  return guessedVariance(answers, clusters) > FOLLOWS * independentVariance(answers);
}

/** Whether a class lasts for many samples in a row: Wald and Wolfowitz's runs, far fewer than a shuffle would give. */
export function comeInStretches({ labels, classes }: Pick<Annotations, "labels" | "classes">): boolean {
  const changes = labels.filter((label, at) => at > 0 && label !== labels[at - 1]).length;
  const differ = 1 - sum(classSizes(labels, classes.length).map((size) => (size / labels.length) ** 2));
  const expected = labels.length * differ;
  return changes < 0.6 * expected && expected - changes > 3 * Math.sqrt(expected * (1 - differ));
}

/** Whether some class was recorded in a single stretch, so that time alone tells it from the others. */
export function areOneAfterAnother(data: Annotations): boolean {
  const { labels, classes } = data;
  const starts = labels.filter((label, at) => at === 0 || label !== labels[at - 1]);
  return comeInStretches(data) && classSizes(starts, classes.length).includes(1);
}

/** Whether samples are alike for being near in time, so that a shuffled split leaks. */
export function areConsecutive(data: Annotations): boolean {
  return data.overlapping || (data.preparation.kind === "recording" && comeInStretches(data));
}

/** Consecutive samples of one group and person. A block ends only where the class changes, so no stretch is cut. */
export function blocksOf({ labels, groups, subjects }: Annotations): number[] {
  const shortest = Math.min(BLOCK_LENGTH, labels.length / FEWEST_BLOCKS);
  const changes = (values: Int32Array | undefined, at: number): boolean => values?.[at] !== values?.[at - 1];
  let [block, start] = [0, 0];
  return Array.from(labels, (_, at) => {
    const isNew =
      changes(groups?.index, at) || changes(subjects?.index, at) || (changes(labels, at) && at - start >= shortest);
    if (at > 0 && isNew) [block, start] = [block + 1, at];
    return block;
  });
}

/** The people, unless there is one, or they are themselves the classes to be told apart. */
export function peopleOf({ subjects, classes }: Annotations): Grouping | null {
  return subjects && subjects.names.length > 1 && !subjects.names.every((name) => classes.includes(name))
    ? subjects
    : null;
}

/** What the folds keep whole, in the outer split and in tuning. */
export function groupingOf(data: Annotations, subjects?: "within" | "across"): Grouping | null {
  if (subjects === "across") return data.subjects ?? data.groups;
  const people = subjects === "within" ? null : peopleOf(data);
  const follow = people && classesFollow(labelled([...data.labels.keys()], data.labels), people.index);
  return follow ? people : data.groups;
}

function sampleNoun({ preparation }: Annotations): string {
  if (preparation.kind === "recording")
    return (preparation.options.step ?? preparation.options.label) === undefined ? "trial" : "window";
  return { table: "row", image: "picture", array: "sample" }[preparation.kind];
}

function nestingOf(data: Annotations, consecutive: boolean): Nesting {
  const people = peopleOf(data);
  const groupCount = data.groups?.names.length ?? 0;
  return {
    noun: sampleNoun(data),
    person: people && [...people.index],
    group: data.groups && groupCount > 1 ? [...data.groups.index] : null,
    block: consecutive ? blocksOf(data) : null,
    manyGroups: groupCount >= MANY_GROUPS,
  };
}

export function unitKind({ person, group, block, manyGroups }: Nesting, tested: Labelled[]): UnitKind {
  if (person) return "person";
  const enough = GROUPS_TESTED[manyGroups ? "many" : "few"];
  if (group && (countUnits(tested, group) >= enough || classesFollow(tested, group))) return "group";
  return block ? "block" : "sample";
}

export function clustersOf(nesting: Nesting, kind: UnitKind): number[] | null {
  return kind === "sample" ? null : nesting[kind];
}

export interface Parts {
  train: Int32Array;
  test: ArrayLike<number> & Iterable<number>;
}

/** The share of the test samples whose cluster also has samples in the training part, where there was a choice. */
export function straddling(clusters: Clusters, parts: Parts[]): number {
  const both = parts.map(({ train, test }) => {
    const trained = new Set(Array.from(train, (index) => clusters[index]));
    const shared = Array.from(test).filter((index) => trained.has(clusters[index])).length;
    // One cluster alone, such as a person's only file, has to be split.
    return trained.size === 1 && shared === test.length ? 0 : shared;
  });
  return sum(both) / sum(parts.map(({ test }) => test.length)) || 0;
}

/** A stray person or two on both sides of a large split cannot make a result. */
const MOST_STRADDLING = 0.02;

export interface Clustering {
  nesting: Nesting;
  /** The clusters that the split lets a model recognise in place of the class. */
  confounder: UnitKind | null;
}

/** `parts` are the folds of one round. */
export function clusteringOf(data: Annotations, parts: Parts[], inBlocks = false, withinPeople = false): Clustering {
  const nesting = nestingOf(data, inBlocks || areConsecutive(data));
  const confounder = (["person", "group", "block"] as const).find((kind) => {
    const clusters = kind === "person" && withinPeople ? null : nesting[kind];
    if (!clusters || straddling(clusters, parts) <= MOST_STRADDLING) return false;
    return kind === "block"
      ? comeInStretches(data)
      : classesFollow(labelled([...data.labels.keys()], data.labels), clusters);
  });
  return { nesting, confounder: confounder ?? null };
}

/** For a model that was trained on `data` and is scored on `other`. People are known by their names. */
export function clusteringOnOther(data: Annotations, other: Annotations): Clustering {
  const { nesting } = clusteringOf(other, []);
  const known = new Set(data.subjects?.names);
  const tested = labelled([...other.labels.keys()].slice(-other.testCount), other.labels);
  const isKnown = ({ sample }: Labelled): boolean =>
    known.has(other.subjects?.names[other.subjects.index[sample]] ?? "");
  const isOwnTestPart = other.testCount > 0 && other.names.join() === data.names.join();
  const recognised = !isOwnTestPart && tested.filter(isKnown).length > MOST_STRADDLING * tested.length;
  return {
    nesting,
    confounder: recognised && nesting.person && classesFollow(tested, nesting.person) ? "person" : null,
  };
}
