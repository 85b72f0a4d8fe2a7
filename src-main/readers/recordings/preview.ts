/** What the Import screen shows of a set of recordings. */
import { namesIn } from "../../base/words.ts";
import { sortClasses, tally } from "../../data/labels.ts";
import type { Preview } from "../../data/types.ts";
import { stretchAt } from "../../formats/recordings/stretches.ts";
import type { Outline, RecordedEvent } from "../../formats/recordings/types.ts";
import { type FileTrials, keptTrials } from "./gather.ts";
import type { Trial } from "./place.ts";
import type { Plan } from "./plan.ts";
import { suggest } from "./suggest.ts";
import type { Survey } from "./survey.ts";
import { channelsToDraw, NO_TRACES, viewAt } from "./traces.ts";
import { idleOptions } from "./unused-options.ts";

type RecordingPreview = Extract<Preview, { kind: "recording" }>;

/** Seconds. */
const BEFORE_EVENT = 1;

/** For a recording that cannot be opened until an option says how. */
export function emptyPreview(file: string): RecordingPreview {
  return { kind: "recording", files: [], file, ...NO_TRACES, channels: [], events: [], idle: [], suggested: null };
}

/** Just before the event, but within its stretch or its saved trial. */
function startBefore({ stretches, epoch }: Outline, event: RecordedEvent | undefined): number {
  if (!event || stretches.length === 0) return 0;
  const { start } = stretches[stretchAt(stretches, event.time + (epoch?.[0] ?? 0) + 1e-6)];
  return epoch ? start : Math.max(start, event.time - BEFORE_EVENT);
}

/** The events of these trials, and those that make none. */
export function eventsToMark({ events }: Outline, trials: Trial[]): RecordedEvent[] {
  const cut = new Set(trials.map(({ event }) => event.name));
  return [...events.filter(({ name }) => !cut.has(name)), ...trials.map(({ event }) => event)].sort(
    (a, b) => a.time - b.time,
  );
}

/** `placed` is empty where the options make no plan. */
export async function previewOf(survey: Survey, placed: FileTrials[], plan?: Plan): Promise<RecordingPreview> {
  const recorded = survey.files.filter(({ channels }) => channels.length > 0);
  const file = plan?.files[0] ?? recorded.at(0) ?? survey.files[0];
  const names = plan?.steps.channels ?? channelsToDraw(file);
  const isUsed = (name: string): boolean => plan?.classOf.has(name) === true;
  const dropped = new Set(keptTrials(placed, ({ fault }) => fault !== undefined).map(({ event }) => event));
  const trialsOf = new Map(placed.map((each) => [each.file, each.trials]));
  const marked = survey.files.map((each) => eventsToMark(each, trialsOf.get(each) ?? []));
  const counts = tally(marked.flatMap(namesIn));
  const losses = tally([...dropped].map(({ name }) => name));
  const events = marked[survey.files.indexOf(file)];
  const start = startBefore(file, events.find(({ name }) => isUsed(name)) ?? events.at(0));
  return {
    kind: "recording",
    files: namesIn(recorded),
    ...viewAt(await file.open(), events, start, plan?.steps, () => dropped),
    channels: file.channels.map(({ name, type, rate }) => ({ name, type, rate, used: names.includes(name) })),
    events: sortClasses([...counts.keys()]).map((name) => ({
      name,
      count: counts.get(name) ?? 0,
      used: isUsed(name),
      dropped: losses.get(name) ?? 0,
    })),
    idle: idleOptions(survey.files),
    suggested: suggest(recorded),
  };
}
