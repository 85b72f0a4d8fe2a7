import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { counted } from "../../base/words.ts";
import { standardCoordinates } from "../../signal/montage.ts";
import { electrodeOf, positionOf } from "../../signal/positions.ts";
import { damaged } from "../bytes/disk.ts";
import type { Headset } from "./headsets.ts";
import type { Channel, ChannelType, Outline } from "./types.ts";

export const MICROVOLTS = "µV";

/** In µV. The micro sign also comes as Greek mu, and as what a wrong code page makes of either. */
const VOLTAGES: [RegExp, number][] = [
  [/^(v|volts?)$/i, 1e6],
  [/^(mv|millivolts?)$/i, 1e3],
  [/^(u|Â?µ|μ|\x83Ê|mu|micro)(v|volts?)$/i, 1],
  [/^(nv|nanovolts?)$/i, 1e-3],
];
/** Units that no EEG has. */
const OTHER_UNITS = /^(%|[°o]?c|deg ?c?|[uµμ]?s|bpm|mmhg|cmh2o|k?ohms?|m?g|m\/s.*|l\/min|hz|aru|boolean)$/i;

/** What headsets write about themselves: motion, clocks, counters, battery and contact quality. */
const HOUSEKEEPING = /^(acc|gyro?|validation|headband|(cq|eq|hsi|mot)[._])|time|battery|counter|interpolated|raw_?cq/i;

const TYPES_BY_NAME: [RegExp, ChannelType][] = [
  [/^(status|(dig )?d?trig(gers?)?( ?\d+)?|sti(m(ulus)?)?[ _]?\d*|markers?\d*|events?)$/i, "trigger"],
  [/eog|^(loc|roc|[hv]eo[lrud]?)\b/i, "EOG"],
  [/e[ck]g/i, "ECG"],
  [/emg|^chin/i, "EMG"],
  [
    /aux|^(exg ?\d$|erg[o\d]|gsr|eda\b|resp|plet|temp(?!oral)|s[ap]o2|pulse|photic|misc|ppg|pol |dc ?\d|ref_)/i,
    "other",
  ],
  [HOUSEKEEPING, "other"],
  [/^(analog|digital|other|not used|unnamed|sync$)|marker/i, "other"],
  [/^(sample|index|packet|epoch|trial|block|run|session|subject)/i, "other"],
  // The band powers and scores that a headset's own program works out.
  [/^(pow|pm|delta|theta|alpha|beta|gamma)[._]/i, "other"],
];
/** As BIDS and EEGLAB spell them. */
const TYPES_BY_WORD: [RegExp, ChannelType][] = [
  [/^(eeg|ecog|seeg|dbs)$/i, "EEG"],
  [/^meg(mag|grad.*)?$/i, "MEG"],
  [/^[hv]?eog$/i, "EOG"],
  [/^e[ck]g$/i, "ECG"],
  [/^emg$/i, "EMG"],
  [/^(trig|stim)$/i, "trigger"],
  [/^(misc|ref|resp|gsr|temp|ppg|audio|pupil|eyegaze|sysclock|adc|dac|hlu|fiterr|other|megref.*)$/i, "other"],
];

function lookUp<Value>(table: [RegExp, Value][], text: string): Value | undefined {
  return table.find(([pattern]) => pattern.test(text))?.[1];
}

export function typeNamed(word: string): ChannelType | undefined {
  return lookUp(TYPES_BY_WORD, word);
}

export function isHousekeepingName(name: string): boolean {
  return HOUSEKEEPING.test(name);
}

/**
 * Leaves only the headset's own EEG as such, and says so. `names` are the channels' or, where a file has none, those
 * of its layout. EEG with no name stays numbered.
 */
export function applyHeadset(headset: Headset, channels: Channel[], names: string[]): string {
  const eeg = channels.filter((_, at) => headset.eeg.test(names[at]));
  channels.forEach((channel, at) => {
    if (eeg.includes(channel)) return;
    if (headset.markers?.includes(names[at])) channel.type = "trigger";
    else if (channel.type === "EEG") channel.type = "other";
    if (channel.name === "") Object.assign(channel, { name: names[at], alias: `Channel ${at + 1}` });
  });
  if (headset.electrodes?.length === eeg.length && !eeg.some(({ name }) => positionOf(name)))
    headset.electrodes.forEach((electrode, at) => (eeg[at].location = standardCoordinates(electrode)));
  return `The layout is ${headset.name}'s, with ${counted(eeg.length, "channel")} of EEG.`;
}

export function unitNamed(word: string): Pick<Channel, "unit" | "scale"> {
  const scale = lookUp(VOLTAGES, word);
  return scale === undefined ? { unit: word, scale: 1 } : { unit: MICROVOLTS, scale };
}

/** Where the file gives no type, the name and the unit tell it. */
export function describeChannel(name: string, unit: string, rate: number, type?: ChannelType): Channel {
  const byName = positionOf(name) ? undefined : lookUp(TYPES_BY_NAME, name);
  const guessed = byName ?? (OTHER_UNITS.test(unit) ? "other" : "EEG");
  return { name, type: type ?? guessed, rate, ...unitNamed(unit), bad: false };
}

export function checkChannelCount(count: number, file: string): number {
  if (!Number.isInteger(count) || count < 1) throw damaged(file, "its header gives no number of channels");
  checkLimit("channels", count, file, "Export fewer channels.");
  return count;
}

export function checkEventCount(count: number, file: string): void {
  checkLimit("events", count, file, "Split the recording, or remove events from it.");
}

export function checkRate(rate: number, file: string): number {
  if (rate >= 1e-6 && rate <= 1e7) return rate;
  throw damaged(file, "its header gives no possible sampling rate");
}

/** Gives a nameless channel its number, and doubles the endings -0, -1, … as MNE does. Tells which were doubled. */
export function makeNamesUnique(channels: Channel[]): string[] {
  channels.forEach((channel, index) => (channel.name ||= `Channel ${index + 1}`));
  const taken = new Set<string>();
  const doubled = new Set<string>();
  for (const { name } of channels) (taken.has(name) ? doubled : taken).add(name);
  for (const name of doubled) {
    let number = 0;
    for (const channel of channels.filter((each) => each.name === name)) {
      while (taken.has(`${name}-${number}`)) number++;
      taken.add((channel.name = `${name}-${number}`));
    }
  }
  return [...doubled];
}

/** Finds a channel by its exact name or else, where only one fits, by its electrode. Gives −1 for none. */
export function channelFinder(channels: Channel[]): (name: string) => number {
  const exact = new Map(channels.map(({ alias, name }, index) => [alias ?? name, index]));
  channels.forEach(({ name }, index) => exact.set(name, index));
  const byElectrode = new Map<string, number>();
  channels.forEach(({ name }, index) => {
    const electrode = electrodeOf(name);
    byElectrode.set(electrode, byElectrode.has(electrode) ? -1 : index);
  });
  return (name) => exact.get(name) ?? byElectrode.get(electrodeOf(name)) ?? -1;
}

/** The position of each named channel, or a refusal that lists those that the file has. */
export function requireChannels({ name: file, channels }: Outline, names: string[], cure: string): number[] {
  const indices = names.map(channelFinder(channels));
  const missing = names.filter((_, at) => indices[at] < 0);
  if (missing.length === 0) return indices;
  const has = channels.map(({ name }) => name).join(", ");
  throw new UserError(`${file} has no channel ${missing.join(", ")}. ${cure} It has: ${has}.`, "bad-input", "channels");
}
