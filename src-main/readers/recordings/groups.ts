/** Who each trial is of, and what keeps trials together in a fold. */
import { listed, namesIn } from "../../base/words.ts";
import { distinct, type Texts, toGrouping } from "../../data/labels.ts";
import type { Grouping, LabelledData } from "../../data/types.ts";
import { type Notes, startNotes } from "../assemble.ts";
import { describeGroup } from "../labels/choose-group.ts";
import { determines, findField } from "../labels/fields.ts";
import { fromPeople } from "../labels/from-people.ts";
import { labelItems, type Labelling } from "../labels/index.ts";
import type { Field } from "../labels/types.ts";
import { factFields } from "./facts.ts";
import type { TrialInFile } from "./gather.ts";
import { EPISODE } from "./sliding.ts";
import type { Survey } from "./survey.ts";

type Groupings = Pick<LabelledData, "groups" | "subjects">;
type LabelledTrial = TrialInFile & { label: string };

/** Whether folds that keep these groups whole can still train on every class. */
function canGroup(groups: Texts, trials: LabelledTrial[]): boolean {
  const firstGroups = new Map(trials.map(({ label }, at) => [label, groups[at]]));
  const spread = new Set(
    trials.filter(({ label }, at) => firstGroups.get(label) !== groups[at]).map(({ label }) => label),
  );
  return 2 * spread.size > firstGroups.size;
}

/** The columns about the trials. Any but the person counts anew in each file. */
function trialFields(trials: LabelledTrial[]): Field[] {
  const isSeveral = trials.some(({ file }) => file !== trials[0].file);
  return factFields(trials.map(({ event }) => event)).map((field) => {
    const words = field.keys[0] === EPISODE ? "the stretch in which its label lasts" : field.words;
    if (!isSeveral || field.keys.includes("subject")) return { ...field, words };
    const values = field.values.map((value, at) => `${trials[at].file.name}, ${value ?? ""}`);
    return { ...field, words, values };
  });
}

/** A column of people; or, in a lone file, what stands for its parts. The columns of a table of events wait to be asked. */
function likelyField(fields: Field[], trials: LabelledTrial[]): Field | undefined {
  const outline = trials[0].file;
  const isAlone = trials.every(({ file }) => file === outline);
  const parts = [EPISODE, ...((outline.runs ?? 1) > 1 ? ["run"] : []), ...(outline.epoch ? ["group", "groups"] : [])];
  const keys = ["subject", ...(isAlone ? parts : [])];
  return keys.map((key) => findField(fields, key)).find((field) => field && canGroup(field.values, trials));
}

/** People are the groups where BIDS or a sheet names them, or each file has one class. Otherwise the files are. */
function defaultGroup(
  { listing }: Survey,
  guessed: Texts | null,
  trials: LabelledTrial[],
  notes: Notes,
): string | undefined {
  const [labels, byFile] = [trials.map(({ label }) => label), trials.map(({ file }) => file.name)];
  const isStated = listing.sheets.length > 0 || guessed?.every((name) => name?.startsWith("sub-"));
  if (guessed && (isStated || determines(byFile, labels))) return undefined;
  if (new Set(byFile).size < 2) return "none";
  if (!canGroup(byFile, trials) && determines(byFile, labels)) {
    notes.warnings.push("A class comes from a single file, so a classifier may be telling files apart, not classes.");
    // Saved trials are often sorted into a file for each condition after the recording.
    if (trials[0].file.epoch) return "none";
  }
  notes.guesses.push("The trials of one file are a group, which folds keep together.");
  return "file";
}

function notePeople(names: Texts, notes: Notes): void {
  const people = distinct(names);
  if (people.every((name) => name.startsWith("sub-"))) return;
  const advice =
    notes.options.group === "file" && people.length > 1 ? " To test on people not trained on, group by subject." : "";
  notes.guesses.push(`Going by the names of the files and folders, the recordings are of ${listed(people)}.${advice}`);
}

function groupFiles(survey: Survey, trials: LabelledTrial[], notes: Notes): Pick<Labelling, "groups" | "people"> {
  const { files, listing } = survey;
  const classesIn = files.map((): string[] => []);
  for (const { file, label } of trials) if (!classesIn[file.index].includes(label)) classesIn[file.index].push(label);
  const contents = { hasMany: true, hasClasses: true, classesIn };
  const perTrial = (values: Texts | null | undefined): Texts | null =>
    values ? trials.map(({ file }) => values[file.index]) : null;
  const guessed = labelItems(listing, startNotes({ label: notes.options.label }), contents);
  notes.options.group ??= defaultGroup(survey, perTrial(guessed.groups), trials, notes);
  const { groups: chosen, people } = labelItems(listing, notes, contents);
  const groups = notes.options.group === "file" ? namesIn(files) : chosen;
  const named = fromPeople(listing).at(0)?.values;
  if (named) notePeople(named, notes);
  // Files of one class each are people, as far as the evidence goes, only where they could be held out.
  return { groups: perTrial(groups), people: perTrial(guessed.groups ? (people ?? named) : named) };
}

/** Follows the `group` option, or spells out its guess there. */
export function groupTrials(survey: Survey, trials: LabelledTrial[], notes: Notes): Groupings {
  const wanted = notes.options.group;
  const fields = trialFields(trials);
  const own =
    wanted === undefined ? likelyField(fields, trials) : wanted === "file" ? undefined : findField(fields, wanted);
  const byFile = groupFiles(survey, trials, own ? startNotes({ group: "none" }) : notes);
  if (own) {
    describeGroup(own.words, notes);
    notes.options.group = own.keys[0];
    if (wanted === undefined) notes.guesses.push(`Each sample's group is ${own.words}. Folds keep a group together.`);
  }
  const grouping = (values: Texts | null): Grouping | null =>
    values && toGrouping(values.map((value, at) => value ?? trials[at].file.name));
  return {
    groups: grouping(own?.values ?? byFile.groups),
    subjects: grouping(findField(fields, "subject")?.values ?? byFile.people),
  };
}
