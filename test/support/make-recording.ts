/** What the generators of every recording format start from. */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { Random } from "../../native-workers/base/random.ts";
import { encodeNumbers, type NumberType } from "./make-arrays.ts";

export interface PlainRecording {
  names: string[];
  rate: number;
  /** By channel, in µV. */
  signals: number[][];
  events: { time: number; name: string; duration?: number }[];
}

/** By path within a folder. */
export type Files = Record<string, Uint8Array | string>;

/** Noise in steps of 0.5 µV, with the events "1" and "2" in turn at 1, 3, 5, … s. */
export function plainRecording({
  names = ["C3", "Cz", "C4"],
  rate = 100,
  seconds = 10,
  seed = 0,
} = {}): PlainRecording {
  const random = new Random(seed, "recording");
  const signals = names.map(() => Array.from({ length: Math.round(rate * seconds) }, () => random.below(121) / 2 - 30));
  const events = Array.from({ length: Math.floor(seconds / 2) }, (_, at) => ({
    time: 2 * at + 1,
    name: String(1 + (at % 2)),
  }));
  return { names, rate, signals, events };
}

/** Sample by sample, all channels at each. */
export function interleave(signals: number[][]) {
  return signals[0].flatMap((_, at) => signals.map((signal) => signal[at]));
}

export function packNumbers(type: NumberType, values: number[], littleEndian = true) {
  return encodeNumbers(values, type, littleEndian);
}

export function packText(text: string, width: number) {
  const bytes = Buffer.alloc(width);
  bytes.write(text);
  return bytes;
}

/** Gives the files' paths. */
export function writeRecordingFiles(folder: string, files: Files) {
  return Object.entries(files).map(([name, content]) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  });
}
