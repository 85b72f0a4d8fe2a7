/** Columns of facts about events, such as the metadata of epochs, as their classes or groups. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { listed, namesOf } from "../../base/words.ts";
import { labelOrNull } from "../../data/labels.ts";
import type { Outline, RecordedEvent } from "../../formats/recordings/types.ts";
import { rankColumn } from "../labels/columns.ts";
import { titleKey } from "../labels/titles.ts";
import { type Field, RANK } from "../labels/types.ts";
import { eventsOf, mayBeTrial, UNLABELLED } from "./choose-events.ts";

export function factTitles(events: RecordedEvent[]): string[] {
  const titles = new Set<string>();
  for (const { facts } of events) for (const title of facts?.keys() ?? []) titles.add(title);
  return [...titles];
}

export function findFact(events: RecordedEvent[], wanted: string): string | undefined {
  return factTitles(events).find((title) => titleKey(title) === titleKey(wanted));
}

/** Each column as a field with a value for each event, ranked as a table's columns are. */
export function factFields(events: RecordedEvent[]): Field[] {
  return factTitles(events).map((title) => {
    const values = events.map(({ facts }) => labelOrNull(facts?.get(title) ?? ""));
    return rankColumn({ keys: [title], words: `its ${title}`, values }, title);
  });
}

export function nameByFact(outline: Outline, title: string): void {
  outline.events = outline.events.map((event) => {
    if (!mayBeTrial(event)) return event;
    return { ...event, name: labelOrNull(event.facts?.get(title) ?? "") ?? UNLABELLED };
  });
}

/** The columns that could be classes, the likeliest first. */
export function classFacts(outlines: Outline[]): Field[] {
  const rankOf = ({ asClass = 0 }: Field): number => asClass;
  const recurs = ({ values }: Field): boolean => 2 * new Set(values).size <= values.length;
  const fields = factFields(eventsOf(outlines)).filter((field) => rankOf(field) > RANK.onRequest && recurs(field));
  return fields.filter(({ values }) => new Set(values.filter(Boolean)).size > 1).sort((a, b) => rankOf(b) - rankOf(a));
}

/** For events that are all of one kind: the likeliest column, or a question where several are alike. */
export function guessClassFact(outlines: Outline[]): string | undefined {
  const fields = classFacts(outlines).filter(({ asClass = 0 }) => asClass > RANK.covariate);
  const ties = fields.filter(({ asClass }) => asClass === fields[0].asClass).map(({ keys }) => keys[0]);
  // FieldTrip's tutorials put the condition's code first.
  if (ties.length < 2 || ties[0].startsWith("trialinfo")) return ties.at(0);
  const message = `${namesOf(outlines)}: it is not clear what holds the class. Choose with --label among ${listed(ties)}.`;
  throw new UserError(message, "ambiguous", "label");
}
