/** Gives the events their classes, where their own names are none: from a column about them, or from their file. */
import { listed } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import type { Outline } from "../../formats/recordings/types.ts";
import { type Notes, startNotes } from "../assemble.ts";
import { chooseClass } from "../labels/choose-class.ts";
import { isPersonName } from "../labels/from-people.ts";
import { fieldsOf, subjectOf } from "../labels/index.ts";
import { splitRatings } from "../labels/ratings.ts";
import type { Field, Texts } from "../labels/types.ts";
import { defaultKinds, isHousekeeping, UNLABELLED } from "./choose-events.ts";
import { classFacts, guessClassFact, nameByFact } from "./facts.ts";
import { slidingEvents } from "./sliding.ts";
import type { Survey } from "./survey.ts";

const MOST_OFFERED = 3;

/** Makes the whole recording one class: its saved trials, or else windows all along it. Bad spans stay marked. */
export function labelWhole(outline: Outline, name: string, options: ReadOptions): void {
  if (outline.epoch) outline.events = outline.events.map((event) => ({ ...event, name }));
  else if (outline.channels.length > 0)
    outline.events = outline.events.filter(isHousekeeping).concat(slidingEvents(outline, options, name));
}

function labelFiles({ files, listing }: Survey, field: Field, notes: Notes, keepsEvents: boolean): void {
  const labels: Texts = splitRatings(field.values, notes, subjectOf(listing));
  const lacking = files.filter(({ index }) => labels[index] === null).map(({ outline }) => outline.name);
  if (lacking.length > 0) notes.warnings.push(`Left out for having no class: ${listed(lacking)}.`);
  for (const { outline, index } of files) {
    const name = labels[index] ?? UNLABELLED;
    if (keepsEvents)
      outline.events = outline.events.map((event) =>
        isHousekeeping(event) && event.name !== UNLABELLED ? event : { ...event, name },
      );
    else labelWhole(outline, name, notes.options);
  }
}

/** With the `threshold` option, events that are named by numbers become "low" and "high". */
export function splitEventRatings(outlines: Outline[], notes: Notes, subject: string): void {
  const events = outlines.flatMap((outline) => outline.events.filter((event) => !isHousekeeping(event)));
  const names = splitRatings(
    events.map(({ name }) => name),
    notes,
    subject,
  );
  events.forEach((event, at) => (event.name = names[at] ?? event.name));
}

/** What the files' folders, names or sheets suggest, without committing to it. */
function suggestFromFiles({ listing }: Survey, notes: Notes): { field: Field | undefined; aside: Notes } {
  const aside = startNotes({ ...notes.options, label: undefined });
  try {
    return { field: chooseClass(fieldsOf(listing), true, aside, subjectOf(listing)), aside };
  } catch {
    // Several fit, and `aside` offers them.
    return { field: undefined, aside };
  }
}

/** The names of continuous recordings, and folders of people, are too often just that to be taken for classes unasked. */
function isEvident({ keys, values }: Field, outlines: Outline[]): boolean {
  return keys[0] === "file"
    ? outlines.every(({ epoch }) => epoch)
    : !values.every((value) => isPersonName(value ?? ""));
}

export function giveClasses(survey: Survey, notes: Notes): void {
  const { listing, isLabelOfFiles } = survey;
  const outlines = survey.files.map(({ outline }) => outline);
  const subject = subjectOf(listing);
  const isBare = notes.options.label === undefined && defaultKinds(outlines).length < 2;
  const { field, aside } = suggestFromFiles(survey, notes);
  const ofFiles = [
    ...(field ? [{ words: field.words, options: { label: field.keys[0] } }] : []),
    ...(aside.reading.label?.alternatives ?? []),
  ];
  const ofEvents = classFacts(outlines).map(({ words, keys }) => ({ words, options: { label: keys[0] } }));
  const alternatives = [...ofEvents.slice(0, MOST_OFFERED), ...ofFiles.slice(0, MOST_OFFERED)];
  notes.reading.label = { words: "", alternatives };

  const title = isBare ? guessClassFact(outlines) : undefined;
  const isOfFiles =
    isLabelOfFiles || (isBare && title === undefined && field !== undefined && isEvident(field, outlines));
  if (isOfFiles) {
    const chosen = chooseClass(fieldsOf(listing), true, notes, subject);
    // Events of one kind in every file mark its trials. A start and an end mark none.
    const keepsEvents =
      !isLabelOfFiles && outlines.every(({ events }) => events.filter((event) => !isHousekeeping(event)).length > 2);
    if (chosen) labelFiles(survey, chosen, notes, keepsEvents);
    return;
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
