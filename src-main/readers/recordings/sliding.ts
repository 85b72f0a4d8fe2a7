/** Windows that slide along a whole recording, or along a label that lasts. */
import { median, sum } from "d3-array";
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { endOf } from "../../formats/recordings/stretches.ts";
import type { Outline, RecordedEvent, Stretch } from "../../formats/recordings/types.ts";
import { recipeOf } from "./recipes.ts";

/** Long enough for a spectrum in steps of 0.5 Hz. */
const DEFAULT_WINDOW: [number, number] = [0, 2];
/** Seconds. An event that lasts longer than this is a state, not a trial. */
const LONGEST_TRIAL = 30;
const STAGE = /sleep|stage|^(n?rem|n[1-4]|w|wake)$/i;
const SLEEP_EPOCH = 30;

type Span = Pick<Stretch, "start" | "length">;

function windowOf(options: ReadOptions): [number, number] {
  return options.window ?? recipeOf(options)?.options.window ?? DEFAULT_WINDOW;
}

/** The times of made-up events whose windows start `step` apart, or follow each other, and stay within a span. */
function slideAlong(
  spans: Span[],
  outline: Outline,
  options: ReadOptions,
  [first, last]: [number, number],
): number[][] {
  const [from, to] = windowOf(options);
  const step = options.step ?? to - from;
  const rate = Math.max(...outline.channels.map((channel) => channel.rate));
  if (step * rate < 1 - 1e-9) {
    const option = options.step ? "step" : "window";
    throw new UserError(
      `${outline.name}: a ${option} of ${step} s is shorter than a sample. Choose a longer one.`,
      "bad-input",
      option,
    );
  }
  const counts = spans.map(({ length }) => Math.max(0, Math.floor((length - (last - first) + 0.25 / rate) / step) + 1));
  checkLimit("events", sum(counts), outline.name, "Choose a longer step.");
  return spans.map(({ start }, span) =>
    Array.from({ length: counts[span] }, (_, at) => start + Math.round(at * step * rate) / rate - first),
  );
}

/** Windows all along each stretch, with their baselines. */
export function slidingEvents(outline: Outline, options: ReadOptions, name: string): RecordedEvent[] {
  const window = windowOf(options);
  const ends = [...window, ...(options.baseline ?? [])];
  const times = slideAlong(outline.stretches, outline, options, [Math.min(...ends), Math.max(...ends)]);
  return times.flat().map((time) => ({ name, time, duration: window[1], sliding: true }));
}

function usualDuration(events: RecordedEvent[]): number {
  return median(events, ({ duration }) => duration || 0) ?? 0;
}

function areStates(events: RecordedEvent[]): boolean {
  return usualDuration(events) >= LONGEST_TRIAL && events.some(({ duration = 0 }) => duration > LONGEST_TRIAL);
}

/** The window for labels that last, where the user gives none. Undefined for any other events. */
export function lastingWindow(events: RecordedEvent[]): [number, number] | undefined {
  const isLasting = events.every(({ lasting }) => lasting);
  if (!isLasting && !areStates(events)) return undefined;
  const areEpochs =
    events.every(({ duration = 0 }) => duration >= SLEEP_EPOCH) &&
    (events.some(({ name }) => STAGE.test(name)) ||
      (isLasting && events.every(({ duration = 0 }) => duration % SLEEP_EPOCH === 0)));
  if (areEpochs) return [0, SLEEP_EPOCH];
  return usualDuration(events) >= 4 * DEFAULT_WINDOW[1] ? DEFAULT_WINDOW : [0, 1];
}

/** Whether any event lasts long enough for a second window. */
export function haveRoom(events: RecordedEvent[], options: ReadOptions): boolean {
  const [from, to] = windowOf(options);
  return events.some(({ duration = 0, sliding }) => !sliding && duration >= to + (options.step ?? to - from) - 1e-6);
}

/** Whether the window slides along each event. It does not where the options lock it to the event's start. */
export function slidesAlongLabels(events: RecordedEvent[], options: ReadOptions): boolean {
  if (!haveRoom(events, options)) return false;
  const [from, to] = windowOf(options);
  const isLocked = from !== 0 || options.recipe !== undefined || options.baseline !== undefined;
  const areMarkedStates = events.every(({ lasting }) => lasting) && !isLocked && usualDuration(events) >= to;
  return options.step !== undefined || areStates(events) || areMarkedStates;
}

/** The fact that tells the windows of one event from those of another. */
export const EPISODE = "episode";

/** Each event as the windows that fit within it and the recording. A cue that is too short for one still gives one. */
export function alongLabels(outline: Outline, events: RecordedEvent[], options: ReadOptions): RecordedEvent[] {
  const end = endOf(outline.stretches);
  const spans = events.map(({ time, duration }) => ({ start: time, length: Math.min(duration || 0, end - time) }));
  const times = slideAlong(spans, outline, options, [0, windowOf(options)[1]]);
  const windows = events.flatMap((event, at): RecordedEvent[] => {
    const facts = new Map(event.facts).set(EPISODE, String(at + 1));
    return times[at].length > 0 || event.lasting
      ? times[at].map((time) => ({ name: event.name, time, sliding: true, facts }))
      : [{ ...event, facts }];
  });
  return windows.sort((a, b) => a.time - b.time);
}
