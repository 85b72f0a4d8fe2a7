import { timeOfSample } from "./stretches.ts";
import type { RecordedEvent, Recording } from "./types.ts";

/** Neuromag systems sum their trigger lines into one of these. */
const SUMMED = /^STI ?(101|014)$/;
/** A channel that changes in more than this share of its samples carries a signal, not codes. */
const MOST_CHANGES = 0.25;

/** An event wherever the code changes to another that is not zero. Null where it changes too often to be a code. */
function eventsOf(recording: Recording, channel: number, mayLast: boolean): RecordedEvent[] | null {
  const codes = recording.read(channel).map(Math.round);
  const { rate } = recording.channels[channel];
  const events: RecordedEvent[] = [];
  for (let at = 1; at < codes.length; at++) {
    if (codes[at] === codes[at - 1] || !codes[at]) continue;
    let end = at + 1;
    while (mayLast && codes[end] === codes[at]) end++;
    const event = { name: String(codes[at]), time: timeOfSample(recording.stretches, at, rate) };
    const count = events.push(mayLast ? { ...event, duration: (end - at) / rate } : event);
    if (count > MOST_CHANGES * codes.length) return null;
  }
  return events;
}

/**
 * Adds the events of the channel that the user chose, or else of the first trigger channel that has any. They have
 * durations only where `mayLast`, for a window that is to slide along them.
 */
export function addTriggerEvents(recording: Recording, chosen: number | undefined, mayLast: boolean): void {
  const { name, channels } = recording;
  const triggers = [...channels.keys()].filter((index) => channels[index].type === "trigger");
  const summed = triggers.filter((index) => SUMMED.test(channels[index].name));
  for (const channel of chosen === undefined ? new Set([...summed, ...triggers]) : [chosen]) {
    channels[channel].type = "trigger";
    const events = eventsOf(recording, channel, mayLast);
    if (!events) recording.warnings.push(`${name}: ${channels[channel].name} changes too often to be read as events.`);
    if (!events?.length) continue;
    recording.events = recording.events.concat(events);
    recording.guesses.push(`Each change of the channel ${channels[channel].name} to a code other than 0 is an event.`);
    return;
  }
}
