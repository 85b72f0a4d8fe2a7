/** What a FIF file says of its channels, its annotations and its epochs. */
import { damaged, viewOf } from "../bytes/disk.ts";
import { checkChannelCount, checkRate, describeChannel } from "./channels.ts";
import { type Block, findBlocks, findTag, nameListIn, numbersIn, textIn } from "./fif-tags.ts";
import { fixedText } from "./header-text.ts";
import type { Channel, ChannelType, RecordedEvent } from "./types.ts";

const BLOCKS = { info: 101, longChannel: 113, bad: 359, annotations: 3810, metadata: 3811 };
const TAGS = { rate: 201, channel: 203, date: 204, comment: 206, longName: 258, names: 3507, onsets: 3568, ends: 3569 };
const CHANNEL_BYTES = 96;
const KINDS = new Map<number, ChannelType>([
  [1, "MEG"],
  [2, "EEG"],
  [3, "trigger"],
  [202, "EOG"],
  [302, "EMG"],
  [402, "ECG"],
  [802, "EEG"],
  [803, "EEG"],
  [902, "EEG"],
]);
const VOLTS = 107;
/** Tesla and tesla per metre, in the units that MEG is reported in. */
const MAGNETIC = new Map([
  [112, { unit: "fT", scale: 1e15 }],
  [201, { unit: "fT/cm", scale: 1e13 }],
]);

export interface FifInfo {
  rate: number;
  channels: Channel[];
  /** By channel. Raw samples are multiplied by both, epochs by `calibration` alone. */
  gains: { range: number; calibration: number }[];
  /** Seconds since 1970, where the file says. */
  date: number | undefined;
}

function dateIn(block: Block | undefined): number | undefined {
  const parts = numbersIn(findTag(block, TAGS.date));
  return parts.length > 0 ? parts[0] + (parts.at(1) ?? 0) / 1e6 : undefined;
}

export function readInfo(root: Block, file: string): FifInfo {
  const info = findBlocks(root, BLOCKS.info).at(0);
  if (!info) throw damaged(file, "it does not describe its channels");
  const rate = checkRate(numbersIn(findTag(info, TAGS.rate))[0], file);
  const described = info.tags.filter(({ kind }) => kind === TAGS.channel).map(({ data }) => data);
  checkChannelCount(described.length, file);
  if (described.some(({ length }) => length < CHANNEL_BYTES))
    throw damaged(file, "a channel's description is cut short");

  // Names of over 15 characters stand in blocks of their own.
  const longNames = findBlocks(info, BLOCKS.longChannel).map((block) => textIn(findTag(block, TAGS.longName)));
  const bad = new Set(findBlocks(info, BLOCKS.bad).flatMap((block) => nameListIn(findTag(block, TAGS.names))));
  const channels = described.map((data, index) => {
    const [kind, unit] = [8, 72].map((at) => viewOf(data).getInt32(at));
    const name = longNames.at(index) || fixedText(data, 80, 16);
    const type = KINDS.get(kind) ?? "other";
    const channel = describeChannel(name, unit === VOLTS && type !== "trigger" ? "V" : "", rate, type);
    // Only electrodes are in the head's coordinates; MEG sensors are in the device's.
    const location = type === "EEG" ? [24, 28, 32].map((at) => viewOf(data).getFloat32(at)) : undefined;
    return { ...channel, ...MAGNETIC.get(unit), bad: bad.has(name), location };
  });
  const gains = described.map(viewOf).map((view) => ({ range: view.getFloat32(12), calibration: view.getFloat32(16) }));
  return { rate, channels, gains, date: dateIn(info) };
}

/** With times from the start of the acquisition, which may lie before the file's first sample. */
export function readFifAnnotations(root: Block, info: FifInfo): RecordedEvent[] {
  const block = findBlocks(root, BLOCKS.annotations).at(0);
  const origin = dateIn(block);
  const shift = origin === undefined || info.date === undefined ? 0 : origin - info.date;
  const ends = numbersIn(findTag(block, TAGS.ends));
  const names = nameListIn(findTag(block, TAGS.comment));
  return numbersIn(findTag(block, TAGS.onsets))
    .slice(0, names.length)
    .map((onset, at) => ({ time: onset + shift, name: names[at], duration: ends[at] - onset }));
}

/** The table that MNE keeps with epochs, which it writes as JSON with a record for each. Empty where there is none. */
export function readMetadata(epochs: Block, count: number, file: string): Map<string, string>[] {
  const text = textIn(findTag(findBlocks(epochs, BLOCKS.metadata).at(0), TAGS.comment));
  if (text === "") return [];
  let records: unknown;
  try {
    records = JSON.parse(text);
  } catch {
    // Refused below.
  }
  if (!Array.isArray(records) || records.length !== count) throw damaged(file, "its metadata do not fit its epochs");
  const cellOf = (value: unknown): string =>
    typeof value === "string" ? value : value === null ? "" : JSON.stringify(value);
  return records.map(
    (record: unknown) => new Map(Object.entries(record ?? {}).map(([title, value]) => [title, cellOf(value)])),
  );
}
