import { Random } from "../../native-workers/base/random.ts";
import { range } from "../../native-workers/base/samples.ts";
import { membersBy, stratifiedFolds, without } from "../../native-workers/learning/folds.ts";
import { counted, quoted } from "../base/words.ts";
import type { Annotations } from "../data/records.ts";
import { DEFAULT_HOLDOUT, stratifiedHoldout } from "./holdout.ts";
import { refuse, type StudySettings } from "./settings.ts";
import { wholeBlockFolds, wholeGroupFolds } from "./unit-folds.ts";
import { areConsecutive, groupingOf } from "./units.ts";

export interface Fold {
  repeat: number;
  fold: number;
  /** The group or subject that is left out, if one is. */
  group?: string;
  /** In a within-subject study, the subject whose other samples train. Otherwise all other samples do. */
  subject?: number;
  test: number[];
}

export interface Split {
  cv: NonNullable<StudySettings["cv"]>;
  description: string;
  folds: Fold[];
}

const DEFAULT_FOLDS = 5;
/** With more groups than this, leaving each out in turn is not the default. */
const MOST_SINGLE_GROUPS = 10;

export function trainingPart(data: Annotations, fold: Fold): Int32Array {
  const all = range(0, data.samples.count);
  return without(
    fold.subject === undefined ? all : all.filter((index) => data.subjects?.index[index] === fold.subject),
    fold.test,
  );
}

function chooseCv(data: Annotations, pools: { pool: Int32Array }[], settings: StudySettings): Split["cv"] {
  if (settings.cv) return settings.cv;
  if (settings.holdout !== undefined) return "holdout";
  const groups = groupingOf(data, settings.subjects);
  if (settings.subjects === "across" || (groups && pools.some(({ pool }) => membersBy(pool, groups.index).size > 1)))
    return "group";
  return areConsecutive(data) ? "blocks" : "kfold";
}

export function isShuffled(cv: Split["cv"]): boolean {
  return cv === "kfold" || cv === "holdout";
}

function checkSettings(data: Annotations, name: string, settings: StudySettings): void {
  const { cv, subjects } = settings;
  if (subjects === "within" && !data.subjects)
    refuse(
      `${name} names no subjects. Import files named as BIDS does (sub-01_…), or leave out --subjects.`,
      "subjects",
    );
  if (subjects === "across" && cv && cv !== "group")
    refuse("An across-subject study splits by group. Leave out --cv.", "cv");
  if (cv === "given" && (data.testCount === 0 || subjects)) {
    const cause = `${name} has no test part of its own${subjects ? " for each subject" : ""}`;
    refuse(`${cause}. Choose another --cv, such as kfold.`, "cv");
  }
}

/** The held-out indices of one round over `pool`. */
function heldOut(
  data: Annotations,
  name: string,
  pool: Int32Array,
  cv: Split["cv"],
  settings: StudySettings,
  random: Random,
): Int32Array[] {
  const count = settings.folds ?? DEFAULT_FOLDS;
  const tooMany = (have: string, most: number): never => {
    const cure = most >= 2 ? `Use --folds ${most} or fewer.` : "Add samples, or leave the class out with --classes.";
    return refuse(`${name}: ${have}, too few for ${count} folds. ${cure}`, "folds");
  };
  switch (cv) {
    case "given":
      return [pool.slice(pool.length - data.testCount)];
    case "holdout":
      return [stratifiedHoldout(pool, data.labels, settings.holdout ?? DEFAULT_HOLDOUT, random)];
    case "blocks":
      if (count > pool.length) tooMany(`there are ${counted(pool.length, "sample")}`, pool.length);
      return wholeBlockFolds(data, pool, count);
    case "kfold": {
      const [[label, { length: size }]] = [...membersBy(pool, data.labels)].sort((a, b) => a[1].length - b[1].length);
      if (count > size) tooMany(`the class ${quoted(data.classes[label])} has ${counted(size, "sample")}`, size);
      return stratifiedFolds(pool, data.labels, count, random);
    }
    case "group": {
      const groups = groupingOf(data, settings.subjects);
      const present = groups ? membersBy(pool, groups.index).size : 0;
      if (!groups || present < 2) {
        const cure = "Import several files with --group file, name a column with --group, or choose another --cv.";
        refuse(`${name} has fewer than two groups to split by. ${cure}`, "cv");
      }
      if (settings.folds && settings.folds > present) tooMany(`there are ${present} groups`, present);
      const asked = settings.cv === "group" || settings.subjects === "across";
      const folds = settings.folds ?? (asked || present <= MOST_SINGLE_GROUPS ? present : DEFAULT_FOLDS);
      return wholeGroupFolds(pool, groups.index, data.labels, folds);
    }
  }
}

function describe(cv: Split["cv"], folds: Fold[], settings: StudySettings, unit: string): string {
  const count = Math.max(...new Set(folds.map(({ fold }) => fold))) + 1;
  const share = Math.round(100 * (settings.holdout ?? DEFAULT_HOLDOUT));
  const kinds = {
    given: "the file's own test part",
    holdout: `a stratified ${100 - share}/${share} split`,
    kfold: `${count}-fold stratified cross-validation`,
    blocks: `cross-validation in ${count} consecutive blocks`,
    group: folds.every(({ group }) => group)
      ? `leave-one-${unit}-out cross-validation`
      : `${count}-fold cross-validation by ${unit}`,
  };
  const repeats = (settings.repeats ?? 1) > 1 ? `, repeated ${settings.repeats} times` : "";
  return `${kinds[cv]}${settings.subjects === "within" ? " within each subject" : ""}${repeats}`;
}

/** A study's folds on one dataset. They depend on its labels and the seed alone, so every method gets the same. */
export function splitDataset(data: Annotations, dataset: string, settings: StudySettings): Split {
  checkSettings(data, quoted(dataset), settings);
  const all = range(0, data.samples.count);
  const subjects = settings.subjects === "within" ? data.subjects : null;
  const pools = subjects
    ? [...membersBy(all, subjects.index)].map(([subject, members]) => ({ subject, pool: Int32Array.from(members) }))
    : [{ subject: undefined, pool: all }];
  const cv = chooseCv(data, pools, settings);
  const groups = cv === "group" ? groupingOf(data, settings.subjects) : null;
  const folds = pools.flatMap(({ subject, pool }) => {
    const subjectName = subject === undefined ? undefined : subjects?.names[subject];
    const name = subjectName === undefined ? quoted(dataset) : `${quoted(dataset)}, subject ${quoted(subjectName)}`;
    const own = subjects && !settings.cv ? chooseCv(data, [{ pool }], settings) : cv;
    return [...range(0, settings.repeats ?? 1)].flatMap((repeat) => {
      const random = new Random(settings.seed, "split", repeat, subject ?? 0);
      return heldOut(data, name, pool, own, settings, random).map((test, fold): Fold => {
        const single = groups && own === cv && test.every((index) => groups.index[index] === groups.index[test[0]]);
        const group = single ? groups.names[groups.index[test[0]]] : subjectName;
        return { repeat, fold, group, subject, test: [...test] };
      });
    });
  });
  const unit = settings.subjects === "across" || (groups && groups === data.subjects) ? "subject" : "group";
  const isMixed = groups && pools.some(({ pool }) => membersBy(pool, groups.index).size === 1);
  const remark = isMixed ? " (those with one group are split within it)" : "";
  return { cv, description: describe(cv, folds, settings, unit) + remark, folds };
}
