/** Neuroscan's continuous files. The structures are described at https://paulbourke.net/dataformats/eeg/. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { damaged, viewOf } from "../bytes/disk.ts";
import { decode, ENCODINGS, layoutOf } from "./binary.ts";
import { checkChannelCount, checkEventCount, checkRate, describeChannel, MICROVOLTS } from "./channels.ts";
import { fixedText } from "./header-text.ts";
import { splitAt } from "./stretches.ts";
import type { Decoded, Opening, RecordedEvent } from "./types.ts";

/** Places in the header, and in the description of each electrode, which follow it. */
const SETUP = { channels: 370, rate: 376, samples: 864, eventTable: 886, blockBytes: 894, size: 900 };
const ELECTRODE = { bad: 14, x: 19, y: 23, baseline: 47, sensitivity: 59, calibration: 71, size: 75 };
/** µV for a stored step are sensitivity × calibration ÷ this. */
const STEPS = 204.8;
/** The high half of an event's fourth byte. */
const MARKS = { rejected: 0xc, accepted: 0xd, paused: 0xe };
const TABLE_HEADER = 9;

interface Frames {
  start: number;
  /** Of one sample of all channels. */
  bytes: number;
  rate: number;
}

/** Whether every second 16-bit word barely changes from one 32-bit sample to the next, as their high halves do. */
function looksWide(data: DataView, channels: number): boolean {
  const change = [0, 0];
  const lag = 4 * channels;
  const end = Math.min(data.byteLength - 1, 1 << 22);
  for (let at = lag; at < end; at += 2) {
    change[(at / 2) % 2] += Math.abs(data.getInt16(at, true) - data.getInt16(at - lag, true));
  }
  return change[1] < change[0] / 20;
}

/** The header does not say whether samples have 16 or 32 bits, and its count of them is often wrong. */
function sampleBytes(data: DataView, channels: number, claimed: number): number {
  const exact = [2, 4].find((bytes) => bytes * channels * claimed === data.byteLength);
  return exact ?? (looksWide(data, channels) ? 4 : 2);
}

/** Named and timed as MNE does. A span that was rejected in Scan becomes a bad one. */
function readEvents(table: Uint8Array, frames: Frames, file: string): RecordedEvent[] {
  const view = viewOf(table);
  const version = table[0];
  if (![1, 2, 3].includes(version)) throw damaged(file, "its table of events is not where its header says");
  const size = version === 1 ? 8 : 19;
  const count = Math.floor(Math.min(view.getUint32(1, true), table.length - TABLE_HEADER) / size);
  checkEventCount(count, file);
  const events: RecordedEvent[] = [];
  let rejected: RecordedEvent | undefined;
  for (let at = TABLE_HEADER; at < TABLE_HEADER + count * size; at += size) {
    const [stimulus, key, pad, mark] = [
      view.getUint16(at, true),
      table[at + 2],
      table[at + 3] & 15,
      table[at + 3] >> 4,
    ];
    const place = view.getUint32(at + 4, true) * (version === 3 ? frames.bytes : 1);
    const time = Math.max(0, Math.floor((place - frames.start) / frames.bytes) - 1) / frames.rate;
    if (mark === MARKS.rejected) events.push((rejected = { time, name: "BAD_rejected", duration: Infinity }));
    else if (mark === MARKS.accepted) {
      if (rejected) rejected.duration = time - rejected.time;
      rejected = undefined;
    } else if (pad > 0) events.push({ time, name: `KeyPad Response ${pad}` });
    else if (key > 0) events.push({ time, name: `Keyboard Response ${key}` });
    else if (stimulus > 0) events.push({ time, name: String(stimulus) });
    else if (mark === MARKS.paused) events.push({ time, name: "boundary" });
  }
  return events;
}

export function readCnt({ file, name, guesses, warnings }: Opening): Decoded {
  const bytes = file.read();
  if (/^(RIFF|RF64)/.test(fixedText(bytes, 0, 4))) {
    throw new UserError(`${name} is ANT Neuro's CNT, not Neuroscan's. Export it from eego as BrainVision or EDF.`);
  }
  if (bytes.length < SETUP.size) throw damaged(name, "it ends within its header");
  const view = viewOf(bytes);
  const count = checkChannelCount(view.getUint16(SETUP.channels, true), name);
  const rate = checkRate(view.getUint16(SETUP.rate, true), name);
  const start = SETUP.size + count * ELECTRODE.size;
  const tableStart = view.getUint32(SETUP.eventTable, true);
  const hasTable = tableStart >= start && tableStart + TABLE_HEADER <= bytes.length;
  const data = viewOf(bytes.subarray(start, hasTable ? tableStart : undefined));
  const width = sampleBytes(data, count, view.getUint32(SETUP.samples, true));
  // SynAmps writes a block of each channel in turn.
  const run = Math.max(1, Math.floor(view.getInt32(SETUP.blockBytes, true) / width));
  const runs = Math.floor(data.byteLength / (width * count * run));
  if (runs < 1) throw damaged(name, "it holds no samples");

  const electrodes = Array.from({ length: count }, (_, index) => {
    const at = SETUP.size + index * ELECTRODE.size;
    const number = (field: number): number => view.getFloat32(at + field, true);
    const gain = (number(ELECTRODE.sensitivity) * number(ELECTRODE.calibration)) / STEPS;
    const isCalibrated = Number.isFinite(gain) && gain !== 0;
    const channel = describeChannel(fixedText(bytes, at, 10), isCalibrated ? MICROVOLTS : "", rate);
    return {
      // The places are on a screen, whose y runs down.
      channel: {
        ...channel,
        bad: bytes[at + ELECTRODE.bad] !== 0,
        location: [number(ELECTRODE.x), -number(ELECTRODE.y)],
      },
      gain: isCalibrated ? gain : 1,
      baseline: view.getInt16(at + ELECTRODE.baseline, true),
    };
  });
  const events = hasTable ? readEvents(bytes.subarray(tableStart), { start, bytes: width * count, rate }, name) : [];
  const pauses = events.filter((event) => event.name === "boundary").map(({ time }) => Math.round(time * rate) + 1);
  const encoding = width === 2 ? ENCODINGS.int16 : ENCODINGS.int32;
  const turns = { encoding, little: true, channels: count, run, runs };
  guesses.push(`The samples are taken to have ${8 * width} bits.`);
  if (!hasTable) warnings.push(`${name} is cut off before its table of events; it was read as far as it goes.`);
  return {
    format: "Neuroscan CNT",
    channels: electrodes.map(({ channel }) => channel),
    stretches: splitAt(pauses, run * runs, rate),
    events,
    read(channel, spare) {
      const { gain, baseline } = electrodes[channel];
      return decode(data, layoutOf(channel, turns), gain, -gain * baseline, spare);
    },
  };
}
