/** What EDF, BDF and GDF share: data records, each of which holds a run of samples from every signal in turn. */
import { damaged } from "../bytes/disk.ts";
import { decode, type Encoding, type Layout } from "./binary.ts";
import { checkRate, describeChannel } from "./channels.ts";
import type { Channel, Opening } from "./types.ts";

export interface Signal {
  label: string;
  unit: string;
  encoding: Encoding;
  perRecord: number;
  physical: [min: number, max: number];
  digital: [min: number, max: number];
}

export function recordBytes(signals: Signal[], file: string): number {
  const faulty = signals.find(({ perRecord }) => !Number.isInteger(perRecord) || perRecord < 0);
  if (faulty) throw damaged(file, `its header gives no number of samples for ${faulty.label}`);
  const bytes = signals.reduce((sum, { perRecord, encoding }) => sum + perRecord * encoding.bytes, 0);
  if (bytes === 0) throw damaged(file, "its records are empty");
  return bytes;
}

/** How many whole records `dataBytes` hold, with a warning where the header says otherwise. */
export function countRecords(claimed: number, dataBytes: number, size: number, { name, warnings }: Opening): number {
  const count = Math.floor(dataBytes / size);
  if (count < 1) throw damaged(name, "it ends before its first data record does");
  if (count !== claimed) {
    const claim = claimed >= 0 ? `gives ${claimed} records` : "does not give the number of records";
    warnings.push(`${name}: the header ${claim}; going by the file's size, ${count} were read.`);
  }
  if (dataBytes % size !== 0) warnings.push(`${name}: the last record is cut short, and was left out.`);
  return count;
}

export function layOut(signals: Signal[], dataStart: number, stride: number, runs: number): Layout[] {
  let next = dataStart;
  return signals.map(({ encoding, perRecord }) => {
    const start = next;
    next += perRecord * encoding.bytes;
    return { encoding, little: true, start, run: perRecord, runs, stride };
  });
}

function gainOf({ physical, digital }: Signal): number {
  return (physical[1] - physical[0]) / (digital[1] - digital[0]);
}

/** False where the ranges are missing or empty, so that nothing says what the stored numbers mean. */
function isCalibrated(signal: Signal): boolean {
  return Number.isFinite(gainOf(signal)) && gainOf(signal) !== 0;
}

/** `recordLength` is in seconds. */
export function describeSignal(signal: Signal, recordLength: number, file: string): Channel {
  const rate = checkRate(signal.perRecord / recordLength, file);
  return describeChannel(signal.label, isCalibrated(signal) ? signal.unit : "", rate);
}

/** In the signal's physical unit, or as stored where it is not calibrated. */
export function readSignal(view: DataView, signal: Signal, layout: Layout, spare?: Float64Array): Float64Array {
  if (!isCalibrated(signal)) return decode(view, layout);
  const gain = gainOf(signal);
  return decode(view, layout, gain, signal.physical[0] - gain * signal.digital[0], spare);
}
