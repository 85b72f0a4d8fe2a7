/** Completes the labels and groups that tables and arrays hold themselves. */
import { greatest } from "d3-array";
import { UserError } from "../../../native-workers/base/errors.ts";
import type { Texts } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { type LabelledRun, type NewRun, type Notes, startNotes } from "../assemble.ts";
import { chooseClass } from "./choose-class.ts";
import { chooseGroup } from "./choose-group.ts";
import { asLabel, distinctCount, findField, splitAlike } from "./fields.ts";
import { fieldsOf, subjectOf, truthOf } from "./index.ts";
import { splitRatings } from "./ratings.ts";
import { isSubjectName } from "./titles.ts";
import { type Field, type Listing, RANK } from "./types.ts";

/** Its labels and groups are null where it holds none. */
export type OwnRun = Omit<LabelledRun, "labels"> & { labels: Texts | null };

/** Facts that a layout found inside the files. */
export interface Facts {
  /** With a value for each run. */
  ofRuns?: Field[];
  /** With a value for each sample of all runs. */
  ofSamples?: Field[];
  /** The runs' own labels are a column that no name or option singles out. */
  isGuessed?: boolean;
  /** The refusal where nothing gives classes. */
  noClass?(): UserError;
}

function repeated<Item>(item: Item, count: number): Item[] {
  return new Array<Item>(count).fill(item);
}

/** For each sample its class, as a list. The test part has no say in how folds are made. */
function trainingClasses(runs: OwnRun[], labels: Texts): string[][] {
  const lists = new Map<string | null, string[]>([...new Set(labels)].map((label) => [label, label ? [label] : []]));
  const areTest = runs.flatMap((run) => Array.from({ length: run.count }, (_, index) => run.isTest(index)));
  return labels.map((label, at) => (areTest[at] ? [] : (lists.get(label) ?? [])));
}

/** Offers the files' classes beside those within them, and asks where those were only guessed from a column's place. */
function offerOthers(fields: Field[], own: Texts, { reading: { label }, warnings }: Notes, isGuessed = false): void {
  const likely = fields.filter(({ asClass = 0 }) => asClass > RANK.onRequest);
  const differing = likely.filter(({ values }) => !splitAlike(values, own));
  const other = greatest(differing, ({ asClass }) => asClass);
  if (!label || !other) return;
  const areWords = other.values.every((value) => !/\d/.test(value ?? ""));
  label.alternatives.splice(isGuessed && areWords ? 0 : Infinity, 0, asLabel(other));
  if (!isGuessed || !areWords) return;
  label.isDoubtful = true;
  warnings.push(`The class could come from ${other.words} instead. If it does, use --label ${other.keys[0]}.`);
}

/** `listing` has an item for each run. */
export function labelRuns(runs: OwnRun[], listing: Listing, notes: Notes, facts: Facts = {}): LabelledRun[] {
  const { label: wantedLabel = "", group: wantedGroup = "" } = notes.options;
  const [subject, hasMany] = [subjectOf(listing), runs.some(({ count }) => count > 1)];
  const isTelling = (field: Field): boolean =>
    distinctCount(field.values) > 1 || [wantedLabel, wantedGroup].some((wanted) => findField([field], wanted));
  const ofRuns = [...(facts.ofRuns ?? []), ...fieldsOf(listing, hasMany)].filter(isTelling);
  const spread = (values: Texts): Texts => runs.flatMap(({ count }, at) => repeated(values[at], count));
  const fields = [...ofRuns.map((field) => ({ ...field, values: spread(field.values) })), ...(facts.ofSamples ?? [])];

  const own = runs.some((run) => run.labels) ? runs.flatMap((run) => run.labels ?? repeated(null, run.count)) : null;
  const found = own ?? chooseClass(fields, hasMany, notes, subject)?.values;
  if (!found) {
    const cure =
      "Put each class in a folder of its own, add a sheet of file names and labels, or say with --label where the class is.";
    throw (
      facts.noClass?.() ?? new UserError(`${subject}: nothing gives the samples a class. ${cure}`, "ambiguous", "label")
    );
  }
  if (own) offerOthers(fields.slice(0, ofRuns.length), own, notes, facts.isGuessed);
  const labels = splitRatings(found, notes, subject);

  const hasGroups = runs.some((run) => run.groups);
  const population = { classes: fields.length > 0 ? trainingClasses(runs, labels) : [], hasMany: false };
  const { group, people } = chooseGroup(fields, population, hasGroups ? startNotes({}) : notes, subject);
  let end = 0;
  return runs.map((run) => {
    end += run.count;
    const ofRun = (values: Texts): Texts => values.slice(end - run.count, end);
    // A sample with no group is a group of its own.
    const named = (field?: Field): string[] | null =>
      field ? ofRun(field.values).map((value, index) => value ?? `${run.name}, ${index + 1}`) : null;
    const groups = hasGroups ? run.groups : named(group);
    const arePeople = hasGroups && isSubjectName(wantedGroup);
    return { ...run, labels: ofRun(labels), groups, people: arePeople ? groups : named(people) };
  });
}

/** New runs with their own labels, or else their files' classes, and with ratings split as in training. */
export function withTruth(
  runs: NewRun[],
  listing: Listing,
  trained: ReadOptions,
  notes: Notes,
  own: Field[] = [],
): NewRun[] {
  const { threshold = trained.threshold } = notes.options;
  const ofFiles = runs.some((run) => run.labels) ? null : truthOf(listing, trained, notes, own);
  return runs.map((run, at) => {
    if (!run.labels) return { ...run, labels: ofFiles && repeated(ofFiles[at], run.count) };
    const areNumbers = run.labels.every((label) => Number.isFinite(Number(label)));
    return threshold !== undefined && areNumbers
      ? { ...run, labels: splitRatings(run.labels, startNotes({ threshold }), run.name) }
      : run;
  });
}
