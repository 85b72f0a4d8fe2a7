/** From a file to a recording, whatever its format. */
import { group } from "d3-array";
import { counted, listed } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { checkEventCount, makeNamesUnique } from "../../formats/recordings/channels.ts";
import { readCsv } from "../../formats/recordings/csv.ts";
import { recordingFormatOf } from "../../formats/recordings/formats.ts";
import { endOf } from "../../formats/recordings/stretches.ts";
import { addTriggerEvents } from "../../formats/recordings/triggers.ts";
import type { Outline, Recording, RecordingFile } from "../../formats/recordings/types.ts";
import { applyChannelsTable, applyEventsTable } from "./bids.ts";
import { isHousekeeping } from "./choose-events.ts";
import { BY_FOLDER, folderNameOf, slidingEvents } from "./sliding.ts";

/** Seconds. An event at the first sample may be written as this much earlier. */
const ONSET_ROUNDING = 0.01;

/** Sorts the events, and leaves out those that have no place in the recording or repeat the one before. */
function tidyEvents(outline: Outline): void {
  const { name, stretches, warnings } = outline;
  checkEventCount(outline.events.length, name);
  const isBounded = stretches.length > 0 && !outline.epoch;
  const [start, end] = isBounded ? [-ONSET_ROUNDING, endOf(stretches)] : [-Infinity, Infinity];
  const named = outline.events.filter((event) => event.name.trim() !== "");
  const inside = named.filter(({ time }) => Number.isFinite(time) && time > start && time <= end);
  const repeats = group(inside, (event) => `${event.time} ${event.name}`);
  const distinct = Array.from(repeats.values(), ([first]) => first);
  outline.events = distinct.sort((a, b) => a.time - b.time);
  const [outside, repeated] = [named.length - inside.length, inside.length - distinct.length];
  if (outside > 0) warnings.push(`${name}: left out ${counted(outside, "event")} with no time within the recording.`);
  if (repeated > 0) warnings.push(`${name}: left out ${counted(repeated, "event")} with the name and time of another.`);
}

/** Makes the whole recording one class: its saved trials, or else windows all along it. Bad spans stay marked. */
function labelByFolder(source: RecordingFile, outline: Outline, options: ReadOptions): void {
  const name = folderNameOf(source);
  if (outline.epoch) outline.events = outline.events.map(({ time }) => ({ time, name }));
  else if (outline.channels.length > 0)
    outline.events = outline.events.filter(isHousekeeping).concat(slidingEvents(outline, options, name));
}

export async function openRecording(source: RecordingFile, options: ReadOptions): Promise<Recording> {
  const reader = recordingFormatOf(source.file)?.read;
  const byFolder = options.label === BY_FOLDER;
  const recording = await (reader ?? readCsv)(source, byFolder ? { ...options, label: undefined } : options);
  const { name, channels, stretches, warnings } = recording;
  const doubled = makeNamesUnique(channels);
  if (doubled.length > 0) warnings.push(`${name}: channels that share a name were numbered: ${listed(doubled)}.`);
  applyChannelsTable(source, recording, options);
  if (byFolder) labelByFolder(source, recording, options);
  else {
    const hasTable = applyEventsTable(source, recording, options);
    if (reader && !hasTable && !recording.epoch) addTriggerEvents(recording, options.label);
    tidyEvents(recording);
  }
  if (stretches.length > 1 && !recording.epoch) {
    warnings.push(`${name} has ${counted(stretches.length - 1, "gap")}. No filter or trial reaches across one.`);
  }
  return recording;
}
