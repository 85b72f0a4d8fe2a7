/** Gives the events their classes, where their own names are none: from a column about them, or from their file. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { unlessRefused } from "../../base/refusals.ts";
import { listed, namesIn, quoted } from "../../base/words.ts";
import { spellingsOf, type Texts } from "../../data/labels.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Outline } from "../../formats/recordings/types.ts";
import { type Notes, startNotes } from "../assemble.ts";
import { chooseClass } from "../labels/choose-class.ts";
import { asLabel } from "../labels/fields.ts";
import { isPersonName } from "../labels/from-people.ts";
import { fieldsOf, subjectOf } from "../labels/index.ts";
import { splitRatings } from "../labels/ratings.ts";
import { type Field, RANK } from "../labels/types.ts";
import {
  defaultKinds,
  eventsOf,
  findKind,
  isHousekeeping,
  kindsOf,
  mayBeTrial,
  requireKinds,
  UNLABELLED,
} from "./choose-events.ts";
import { classFacts, guessClassFact, nameByFact } from "./facts.ts";
import { slidingEvents } from "./sliding.ts";
import type { Survey } from "./survey.ts";

const MOST_OFFERED = 3;

/**
 * Makes the whole recording one class: the events that the `around` option names, or its saved trials, or else windows
 * all along it. Bad spans stay marked.
 */
export function labelWhole(outline: Outline, name: string, options: ReadOptions): void {
  if (outline.channels.length === 0) return;
  const { events, epoch } = outline;
  const kinds = kindsOf(events);
  const wanted = options.around?.flatMap((event) => findKind(kinds, event)?.spellings ?? []);
  const starts = wanted
    ? events.filter((event) => wanted.includes(event.name))
    : epoch
      ? events
      : slidingEvents(outline, options, name);
  const marks = events.filter((event) => !mayBeTrial(event) && !epoch);
  outline.events = marks.concat(starts.map((event) => ({ ...event, name })));
}

function labelFiles({ files, listing }: Survey, field: Field, notes: Notes): void {
  const labels: Texts = splitRatings(field.values, notes, subjectOf(listing));
  const lacking = files.filter(({ index }) => labels[index] === null).map(({ name }) => name);
  if (lacking.length > 0) notes.warnings.push(`Left out for having no class: ${listed(lacking)}.`);
  for (const file of files) labelWhole(file, labels[file.index] ?? UNLABELLED, notes.options);
}

/** The kinds of event that recur in every continuous recording, and so may mark its trials. */
function sharedEvents(outlines: Outline[]): string[] {
  const kinds = outlines.map(({ events, epoch }) => spellingsOf(epoch ? [] : namesIn(events.filter(mayBeTrial))));
  const shared = [...kinds[0]].filter(([key]) => kinds.every((own) => (own.get(key)?.count ?? 0) > 2));
  return shared.map(([, { name }]) => name);
}

/** Where the files give the classes, their events are cut around on request, or if they are all of one kind. */
function classesOfFiles(survey: Survey, notes: Notes): void {
  const { files, listing, isLabelOfFiles } = survey;
  const { options, reading } = notes;
  const shared = sharedEvents(files);
  if (!isLabelOfFiles && shared.length === 1) options.around ??= shared;
  if (options.around) requireKinds(files, options.around, "around");
  const offers = shared.slice(0, MOST_OFFERED).filter((name) => !options.around?.includes(name));
  const alternatives = offers.map((name) => ({
    words: `a trial around each ${quoted(name)}`,
    options: { around: [name] },
  }));
  reading.sample = { words: "", alternatives };
  const field = chooseClass(fieldsOf(listing), true, notes, subjectOf(listing));
  if (field) labelFiles(survey, field, notes);
}

/** With the `threshold` option, events that are named by numbers become "low" and "high". */
export function splitEventRatings(outlines: Outline[], notes: Notes, subject: string): void {
  const events = eventsOf(outlines).filter((event) => !isHousekeeping(event));
  const names = splitRatings(namesIn(events), notes, subject);
  events.forEach((event, at) => (event.name = names[at] ?? event.name));
}

/** What the files' folders, names or sheets suggest, without committing to it. */
function suggestFromFiles({ listing }: Survey, notes: Notes): { field: Field | undefined; aside: Notes } {
  const aside = startNotes({ ...notes.options, label: undefined });
  // Where several fit, the choice is refused, and `aside` offers them.
  return { field: unlessRefused(() => chooseClass(fieldsOf(listing), true, aside, subjectOf(listing))), aside };
}

/** Sex, folders of people and the names of continuous recordings are too seldom the class to be taken for it unasked. */
function isEvident({ keys, values, asClass }: Field, outlines: Outline[]): boolean {
  if (asClass === RANK.covariate) return false;
  return keys[0] === "file"
    ? outlines.every(({ epoch }) => epoch)
    : !values.every((value) => isPersonName(value ?? ""));
}

export function giveClasses(survey: Survey, notes: Notes): void {
  const { files: outlines, listing, isLabelOfFiles } = survey;
  const subject = subjectOf(listing);
  const isBare = notes.options.label === undefined && defaultKinds(outlines).length < 2;
  const { field, aside } = suggestFromFiles(survey, notes);
  const ofFiles = [...(field ? [asLabel(field)] : []), ...(aside.reading.label?.alternatives ?? [])];
  const ofEvents = classFacts(outlines).map(asLabel);
  const alternatives = [...ofEvents.slice(0, MOST_OFFERED), ...ofFiles.slice(0, MOST_OFFERED)];
  notes.reading.label = { words: "", alternatives };

  const title = isBare ? guessClassFact(outlines) : undefined;
  const needsFiles = (isBare && title === undefined) || notes.options.around !== undefined;
  if (isLabelOfFiles || (needsFiles && field !== undefined && isEvident(field, outlines)))
    return classesOfFiles(survey, notes);
  if (notes.options.around) {
    const message = `${subject}: --around is for recordings that have one class each. Name that with --label, or choose events with --classes.`;
    throw new UserError(message, "bad-input", "around");
  }
  if (title !== undefined) {
    for (const outline of outlines) nameByFact(outline, title);
    notes.options.label = title;
    notes.guesses.push(`Each trial's class is its ${title}.`);
  }
  const { label, y, threshold } = notes.options;
  const words = label === undefined ? "the name of its event" : `its ${label}`;
  // Beside events of several kinds, the files' own names are no likely classes.
  const passedOver = [label, ...(isBare ? [] : ["file"])];
  notes.reading.label = {
    words,
    alternatives: alternatives.filter(({ options }) => !passedOver.includes(options.label)),
  };
  const mayBeRatings =
    [label, y, threshold].some((option) => option !== undefined) || outlines.some(({ epoch }) => epoch);
  if (mayBeRatings) splitEventRatings(outlines, notes, subject);
}
