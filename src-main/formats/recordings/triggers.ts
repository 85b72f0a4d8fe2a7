import { requireChannels } from "./channels.ts";
import { timeOfSample } from "./stretches.ts";
import type { RecordedEvent, Recording } from "./types.ts";

/** Neuromag systems sum their trigger lines into one of these. */
const SUMMED = /^STI ?(101|014)$/;
/** A channel that changes in more than this share of its samples carries a signal, not codes. */
const MOST_CHANGES = 0.25;

/** An event wherever the code changes to another that is not zero. Null where it changes too often to be a code. */
function eventsOf(recording: Recording, channel: number): RecordedEvent[] | null {
  const codes = recording.read(channel).map(Math.round);
  const { rate } = recording.channels[channel];
  const events: RecordedEvent[] = [];
  for (let at = 1; at < codes.length; at++) {
    if (codes[at] === codes[at - 1] || !codes[at]) continue;
    const count = events.push({ name: String(codes[at]), time: timeOfSample(recording.stretches, at, rate) });
    if (count > MOST_CHANGES * codes.length) return null;
  }
  return events;
}

/** Adds the events of the channel that the user chose, or else of the first trigger channel that has any. */
export function addTriggerEvents(recording: Recording, chosen: string | undefined): void {
  const { name, channels } = recording;
  const triggers = [...channels.keys()].filter((index) => channels[index].type === "trigger");
  const summed = triggers.filter((index) => SUMMED.test(channels[index].name));
  const named =
    chosen && requireChannels(name, channels, [chosen], "Name its trigger channel, or leave --label out.", "label");
  for (const channel of named || new Set([...summed, ...triggers])) {
    channels[channel].type = "trigger";
    const events = eventsOf(recording, channel);
    if (!events) recording.warnings.push(`${name}: ${channels[channel].name} changes too often to be read as events.`);
    if (!events?.length) continue;
    recording.events = recording.events.concat(events);
    recording.guesses.push(`Each change of the channel ${channels[channel].name} to a code other than 0 is an event.`);
    return;
  }
}
