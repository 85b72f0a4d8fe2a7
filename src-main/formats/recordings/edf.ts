/** EDF, EDF+ and their 24-bit sibling BDF. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { damaged, viewOf } from "../bytes/disk.ts";
import { decode, ENCODINGS, type Encoding } from "./binary.ts";
import { checkChannelCount } from "./channels.ts";
import { readAnnotations } from "./edf-annotations.ts";
import { fixedText, headerNumber } from "./header-text.ts";
import { countRecords, describeSignal, layOut, readSignal, recordBytes, type Signal } from "./records.ts";
import { joinBlocks } from "./stretches.ts";
import type { Decoded, Opening, Stretch } from "./types.ts";

/** The size of the fixed header, and of each signal's. */
const BLOCK = 256;
/** Seconds. Writers round a record's start, some to the millisecond. */
const ONSET_ROUNDING = 0.0011;
/** Seconds. A file that calls itself continuous is believed unless its records' times jump by more than this. */
const CLEAR_JUMP = 0.1;

function readSignals(bytes: Uint8Array, count: number, encoding: Encoding): Signal[] {
  return Array.from({ length: count }, (_, signal) => {
    // Each field is stored for all signals before the next begins.
    const text = (before: number, width: number): string =>
      fixedText(bytes, BLOCK + before * count + signal * width, width);
    const number = (before: number): number => headerNumber(text(before, 8));
    return {
      label: text(0, 16),
      unit: text(96, 8),
      physical: [number(104), number(112)],
      digital: [number(120), number(128)],
      perRecord: number(216),
      encoding,
    };
  });
}

function findStretches(onsets: number[], records: number, length: number, gapped: boolean, file: string): Stretch[] {
  const ordered = onsets.every((onset, at) => onset >= (at > 0 ? onsets[at - 1] + length - 2 * ONSET_ROUNDING : 0));
  if (onsets.length > 0 && ordered) {
    const blocks = onsets.map((start) => ({ start, length }));
    return joinBlocks(blocks, gapped ? ONSET_ROUNDING : CLEAR_JUMP);
  }
  if (gapped) throw damaged(file, "it has gaps, but the times of its records are missing or out of order");
  return [{ start: 0, offset: 0, length: records * length }];
}

/** Seconds since 1970, with the header's local time taken as UTC. Its years run from 1985 to 2084. */
function startOf(bytes: Uint8Array): number {
  const [day, month, year, hours, minutes, seconds] = [168, 171, 174, 176, 179, 182].map((at) =>
    headerNumber(fixedText(bytes, at, 2)),
  );
  return Date.UTC(year + (year < 85 ? 2000 : 1900), month - 1, day, hours, minutes, seconds) / 1000;
}

export function readEdf(source: Opening): Decoded {
  const { file, name } = source;
  const bytes = file.read();
  const isBdf = bytes[0] === 255;
  if (bytes.length < BLOCK) throw damaged(name, "it ends within its header");
  if (!isBdf && fixedText(bytes, 0, 8) !== "0") {
    throw new UserError(`${name} does not begin as an EDF, BDF or GDF file does. Export the recording again.`);
  }
  const count = checkChannelCount(headerNumber(fixedText(bytes, 252, 4)), name);
  const dataStart = BLOCK * (count + 1);
  if (bytes.length < dataStart) throw damaged(name, "it ends within its header");

  const signals = readSignals(bytes, count, isBdf ? ENCODINGS.int24 : ENCODINGS.int16);
  const size = recordBytes(signals, name);
  const records = countRecords(headerNumber(fixedText(bytes, 236, 8)), bytes.length - dataStart, size, source);
  const layouts = layOut(signals, dataStart, size, records);
  const holdsText = signals.map(({ label }) => /^[EB]DF Annotations$/i.test(label));
  const annotations = layouts.filter((_, signal) => holdsText[signal]);
  const { onsets, events } = readAnnotations(bytes, annotations);

  const recordLength = headerNumber(fixedText(bytes, 244, 8));
  const sampled = [...signals.keys()].filter((signal) => !holdsText[signal] && signals[signal].perRecord > 0);
  const channels = sampled.map((index) => describeSignal(signals[index], recordLength, name));
  const variant = /^[EB]DF\+([CD])/.exec(fixedText(bytes, 192, 44))?.[1];
  const view = viewOf(bytes);
  const started = startOf(bytes);
  return {
    format: (isBdf ? "BDF" : "EDF") + (variant ? "+" : "") + (variant === "D" ? "D" : ""),
    channels,
    stretches: channels.length > 0 ? findStretches(onsets, records, recordLength, variant === "D", name) : [],
    events,
    timeOf: (stamp) => stamp - started,
    read(channel, spare) {
      const index = sampled[channel];
      // BioSemi keeps the amplifier's own flags in the top byte of its Status channel.
      if (isBdf && channels[channel].type === "trigger")
        return decode(view, layouts[index]).map((code) => code & 0xffff);
      return readSignal(view, signals[index], layouts[index], spare);
    },
  };
}
