/** Which events become classes. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { listed, namesIn, namesOf, quoted, quotedList } from "../../base/words.ts";
import { classMeant } from "../../data/class-names.ts";
import { sortClasses, type Spelled, spellingsOf } from "../../data/labels.ts";
import { findTypos } from "../../data/typos.ts";
import { GDF_BREAK } from "../../formats/recordings/gdf.ts";
import type { Notes, Outline, RecordedEvent } from "../../formats/recordings/types.ts";

/** Spans that were marked as artefacts, in MNE or in BrainVision Analyzer. */
export const BAD_SPAN = /^(bad[_ ]|BAD$)/i;
/** The name of a trial whose class is not known. */
export const UNLABELLED = "unlabelled";
const HOUSEKEEPING = new RegExp(
  `^(${UNLABELLED}$|sleep stage \\?$|new segment/|time 0/|syncstatus/|dc correction/|edge boundary$|boundary$|${GDF_BREAK}$)`,
  "i",
);

/** Mind Monitor's own notes, Neuroscan's answers and a sleep lab's remarks. They are classes only for want of others. */
const INCIDENTAL = /^\/muse\/|^Key(Pad|board) Response|^Lights o(n|ff)|^Movement time$/i;

/** Whether an event is about the recording rather than the experiment. */
export function isHousekeeping({ name, duration = 0 }: RecordedEvent): boolean {
  return HOUSEKEEPING.test(name) || (BAD_SPAN.test(name) && (duration > 0 || name.startsWith("BAD")));
}

/** Of the experiment, whether or not its class is known. */
export function mayBeTrial(event: RecordedEvent): boolean {
  return event.name === UNLABELLED || !isHousekeeping(event);
}

/** Events whose names differ only in case or spacing are one kind. */
export function kindsOf(events: RecordedEvent[]): Spelled[] {
  return [...spellingsOf(events.map(({ name }) => name)).values()];
}

/** By its full name or, where only one fits, by what follows its type: S1 finds "Stimulus/S  1". */
export function findKind(kinds: Spelled[], wanted: string): Spelled | undefined {
  const meant = classMeant(namesIn(kinds), wanted);
  return kinds.find(({ name }) => name === meant);
}

export function eventsOf(outlines: Outline[]): RecordedEvent[] {
  return outlines.flatMap(({ events }) => events);
}

export function requireKinds(outlines: Outline[], wanted: string[], option = "classes"): Spelled[] {
  const kinds = kindsOf(eventsOf(outlines));
  const found = wanted.map((name) => findKind(kinds, name));
  const unknown = wanted.filter((_, at) => !found[at]).map(quoted);
  if (unknown.length === 0) return [...new Set(found)].filter((kind) => kind !== undefined);
  const choices =
    kinds.length > 0 ? `Choose among ${quotedList(sortClasses(namesIn(kinds)), 60)}.` : "There are no events at all.";
  throw new UserError(`${namesOf(outlines)}: there is no event ${listed(unknown)}. ${choices}`, "bad-input", option);
}

/** All events of the experiment. Those that occur once, such as "start", are no class where others recur. */
export function defaultKinds(outlines: Outline[]): Spelled[] {
  const kinds = kindsOf(eventsOf(outlines).filter((event) => !isHousekeeping(event)));
  // A stage may well come only once.
  const isEach = outlines.some(({ epoch, events }) => epoch !== undefined || events.some(({ lasting }) => lasting));
  const recurring = kinds.filter(({ count }) => isEach || count > 1);
  const planned = recurring.filter(({ name }) => !INCIDENTAL.test(name));
  return [planned, recurring].find(({ length }) => length >= 2) ?? kinds;
}

export function chooseEvents(outlines: Outline[], wanted: string[] | undefined, notes: Notes): Spelled[] {
  const kinds = wanted ? requireKinds(outlines, wanted) : defaultKinds(outlines);
  if (kinds.length === 0) {
    const cure =
      "Put an events.tsv or events.csv beside it, or name the marker column or trigger channel with --label. " +
      "Where whole recordings have one class each, give --label folder, --label file, or a column of a sheet that lists them.";
    throw new UserError(
      `${namesOf(outlines)}: there are no events to cut trials around. ${cure}`,
      "bad-input",
      "label",
    );
  }
  for (const { name, spellings } of kinds.filter((kind) => kind.spellings.length > 1)) {
    notes.warnings.push(`The events ${quotedList(spellings)} are taken as one class, ${quoted(name)}.`);
  }
  if (!wanted) {
    const [events, used] = [eventsOf(outlines), classesOf(kinds)];
    const others = new Set(namesIn(events).filter((name) => !used.has(name)));
    for (const { name, meant } of findTypos(kindsOf(events))) {
      if (others.has(name))
        notes.warnings.push(`The event ${quoted(name)} is left out. Is it a slip for ${quoted(meant)}?`);
    }
    const without = others.size > 0 ? ` Left out as single or technical events: ${quotedList([...others])}.` : "";
    notes.guesses.push(`The classes are the events ${quotedList(sortClasses(namesIn(kinds)))}.${without}`);
  }
  return kinds;
}

/** From each spelling of these events to the name of its class. */
export function classesOf(kinds: Spelled[]): Map<string, string> {
  return new Map(kinds.flatMap(({ name, spellings }) => spellings.map((spelling) => [spelling, name])));
}
