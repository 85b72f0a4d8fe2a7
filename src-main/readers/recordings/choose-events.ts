/** Which events become classes. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { listed, namesOf, quoted } from "../../base/words.ts";
import { labelKey, sortClasses, tally } from "../../data/labels.ts";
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
export interface EventKind {
  /** The commonest spelling first. */
  spellings: string[];
  count: number;
}

/** By `labelKey`. */
export function kindsOf(events: RecordedEvent[]): Map<string, EventKind> {
  const kinds = new Map<string, EventKind>();
  for (const [name, count] of [...tally(events.map((event) => event.name))].sort((a, b) => b[1] - a[1])) {
    const kind = kinds.get(labelKey(name)) ?? { spellings: [], count: 0 };
    kind.spellings.push(name);
    kind.count += count;
    kinds.set(labelKey(name), kind);
  }
  return kinds;
}

/** By its full name or, where only one fits, by what follows its type: S1 finds "Stimulus/S  1". */
export function findKind(kinds: Map<string, EventKind>, name: string): EventKind | undefined {
  const squeezed = (text: string): string => labelKey(text).replaceAll(" ", "");
  const fits = (key: string): boolean => [key, key.slice(key.indexOf("/") + 1)].map(squeezed).includes(squeezed(name));
  const fitting = [...kinds].filter(([key]) => fits(key));
  return kinds.get(labelKey(name)) ?? (fitting.length === 1 ? fitting[0][1] : undefined);
}

function classNames(kinds: EventKind[]): string[] {
  return sortClasses(kinds.map(({ spellings }) => spellings[0]));
}

export function requireKinds(outlines: Outline[], wanted: string[], option = "classes"): EventKind[] {
  const kinds = kindsOf(outlines.flatMap(({ events }) => events));
  const found = wanted.map((name) => findKind(kinds, name));
  const unknown = wanted.filter((_, at) => !found[at]).map(quoted);
  if (unknown.length === 0) return [...new Set(found)].filter((kind) => kind !== undefined);
  const choices =
    kinds.size > 0
      ? `Choose among ${listed(classNames([...kinds.values()]).map(quoted), 60)}.`
      : "There are no events at all.";
  throw new UserError(`${namesOf(outlines)}: there is no event ${listed(unknown)}. ${choices}`, "bad-input", option);
}

/** All events of the experiment. Those that occur once, such as "start", are no class where others recur. */
export function defaultKinds(outlines: Outline[]): EventKind[] {
  const kinds = [
    ...kindsOf(outlines.flatMap(({ events }) => events.filter((event) => !isHousekeeping(event)))).values(),
  ];
  // A stage may well come only once.
  const isEach = outlines.some(({ epoch, events }) => epoch !== undefined || events.some(({ lasting }) => lasting));
  const recurring = kinds.filter(({ count }) => isEach || count > 1);
  const planned = recurring.filter(({ spellings }) => !INCIDENTAL.test(spellings[0]));
  return [planned, recurring].find(({ length }) => length >= 2) ?? kinds;
}

export function chooseEvents(outlines: Outline[], wanted: string[] | undefined, notes: Notes): EventKind[] {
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
  for (const { spellings } of kinds.filter((kind) => kind.spellings.length > 1)) {
    notes.warnings.push(`The events ${listed(spellings.map(quoted))} are taken as one class, ${quoted(spellings[0])}.`);
  }
  if (!wanted) {
    const used = new Set(kinds.flatMap(({ spellings }) => spellings));
    const others = new Set(
      outlines.flatMap(({ events }) => events.map(({ name }) => name).filter((name) => !used.has(name))),
    );
    const all = [...kindsOf(outlines.flatMap(({ events }) => events)).values()];
    for (const { name, meant } of findTypos(all.map(({ spellings, count }) => ({ name: spellings[0], count })))) {
      if (others.has(name))
        notes.warnings.push(`The event ${quoted(name)} is left out. Is it a slip for ${quoted(meant)}?`);
    }
    const without =
      others.size > 0 ? ` Left out as single or technical events: ${listed([...others].map(quoted))}.` : "";
    notes.guesses.push(`The classes are the events ${listed(classNames(kinds).map(quoted))}.${without}`);
  }
  return kinds;
}

/** From each spelling of these events to the name of its class. */
export function classesOf(kinds: EventKind[]): Map<string, string> {
  return new Map(
    kinds.flatMap(({ spellings }) => spellings.map((spelling): [string, string] => [spelling, spellings[0]])),
  );
}
