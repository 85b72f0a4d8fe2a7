/** From a file to a recording, whatever its format. */
import { group } from "d3-array";
import { counted, listed } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { isArrayFile } from "../../formats/arrays/formats.ts";
import { applyHeadset, checkEventCount, makeNamesUnique } from "../../formats/recordings/channels.ts";
import { readCsv } from "../../formats/recordings/csv.ts";
import { recordingFormatOf } from "../../formats/recordings/formats.ts";
import { findHeadset } from "../../formats/recordings/headsets.ts";
import { endOf } from "../../formats/recordings/stretches.ts";
import type { Opening, Outline, Recording, RecordingFile } from "../../formats/recordings/types.ts";
import { readArrayRecording } from "./arrays/open.ts";
import { applyChannelsTable, applyElectrodesTable } from "./bids.ts";
import { findEvents } from "./find-events.ts";

/** Seconds. An event at the first sample may be written as this much earlier. */
const ONSET_ROUNDING = 0.01;

/** Sorts the events, and leaves out those that have no place in the recording or repeat the one before. */
function tidyEvents(outline: Outline): void {
  const { name, stretches, warnings } = outline;
  checkEventCount(outline.events.length, name);
  const isBounded = stretches.length > 0 && !outline.epoch;
  const [start, end] = isBounded ? [-ONSET_ROUNDING, endOf(stretches)] : [-Infinity, Infinity];
  for (const event of outline.events) event.name = event.name.normalize("NFC");
  const named = outline.events.filter((event) => event.name.trim() !== "");
  const inside = named.filter(({ time }) => Number.isFinite(time) && time > start && time <= end);
  const repeats = group(inside, (event) => `${event.time} ${event.name}`);
  const distinct = Array.from(repeats.values(), ([first]) => first);
  outline.events = distinct.sort((a, b) => a.time - b.time);
  const [outside, repeated] = [named.length - inside.length, inside.length - distinct.length];
  if (outside > 0) warnings.push(`${name}: left out ${counted(outside, "event")} with no time within the recording.`);
  if (repeated > 0) warnings.push(`${name}: left out ${counted(repeated, "event")} with the name and time of another.`);
}

async function readRecording(source: Opening): Promise<Recording> {
  const { file, name, guesses, warnings } = source;
  const format = recordingFormatOf(file);
  const read = format?.read ?? (isArrayFile(file) ? readArrayRecording : readCsv);
  const recording = { ...(await read(source)), name, guesses, warnings };
  const names = recording.channels.map(({ name }) => name);
  const headset = format && findHeadset(names);
  if (headset) guesses.push(applyHeadset(headset, recording.channels, names));
  return recording;
}

export async function openRecording(file: RecordingFile, options: ReadOptions): Promise<Recording> {
  const source: Opening = { ...file, options, guesses: [], warnings: [] };
  const recording = await readRecording(source);
  const { name, channels, stretches, runs = 1, warnings } = recording;
  const unused = new Set(channels.filter(({ type }) => type === "other").map((channel) => channel.name));
  const doubled = makeNamesUnique(channels).filter((title) => !unused.has(title));
  if (doubled.length > 0) warnings.push(`${name}: channels that share a name were numbered: ${listed(doubled)}.`);
  await applyChannelsTable(source, channels);
  await applyElectrodesTable(source, channels);
  await findEvents(recording, source);
  tidyEvents(recording);
  if (stretches.length > runs && !recording.epoch) {
    warnings.push(`${name} has ${counted(stretches.length - runs, "gap")}. No filter or trial reaches across one.`);
  }
  return recording;
}
