/** GDF 1 and 2, BioSig's format. */
import { UserError } from "../../../native-workers/base/errors.ts";
import { damaged, viewOf } from "../bytes/disk.ts";
import { ENCODINGS, type Encoding } from "./binary.ts";
import { checkChannelCount, checkEventCount } from "./channels.ts";
import { fixedText, headerNumber } from "./header-text.ts";
import { countRecords, describeSignal, layOut, readSignal, recordBytes, type Signal } from "./records.ts";
import { splitAt } from "./stretches.ts";
import type { Decoded, Opening, RecordedEvent } from "./types.ts";

const BLOCK = 256;
const { int8, uint8, int16, uint16, int24, uint24, int32, uint32, int64, uint64, float32, float64 } = ENCODINGS;
const TYPES = new Map<number, Encoding>([
  ...[int8, uint8, int16, uint16, int32, uint32, int64, uint64].map((type, at): [number, Encoding] => [at + 1, type]),
  [16, float32],
  [17, float64],
  [279, int24],
  [535, uint24],
]);
/** The codes of ISO/IEEE 11073, which GDF 2 gives beside or instead of a unit's name. */
const UNITS = new Map([
  [4256, "V"],
  [4274, "mV"],
  [4275, "uV"],
  [4276, "nV"],
]);
/** The event that starts a new segment after a break. */
export const GDF_BREAK = "32766";

function readSignals(bytes: Uint8Array, count: number, isSecond: boolean, file: string): Signal[] {
  const view = viewOf(bytes);
  return Array.from({ length: count }, (_, signal) => {
    // Each field is stored for all signals before the next begins.
    const place = (before: number, width: number): number => BLOCK + before * count + signal * width;
    const number = (before: number, encoding: Encoding): number =>
      encoding.get(view, place(before, encoding.bytes), true);
    const label = fixedText(bytes, place(0, 16), 16);
    const encoding = TYPES.get(number(220, uint32));
    if (!encoding) {
      throw new UserError(
        `${file} stores ${label} as type ${number(220, uint32)}, which cannot be read. Export it as EDF.`,
      );
    }
    const [unitWidth, digital] = isSecond ? [6, float64] : [8, int64];
    const codedUnit = isSecond ? UNITS.get(number(102, uint16)) : undefined;
    return {
      label,
      unit: codedUnit ?? fixedText(bytes, place(96, unitWidth), unitWidth),
      physical: [number(104, float64), number(112, float64)],
      digital: [number(120, digital), number(128, digital)],
      perRecord: number(216, uint32),
      encoding,
    };
  });
}

/** The table after the data: all positions, then all codes and, in mode 3, all channels and all durations. */
function readEvents(table: Uint8Array, version: number, signalRate: number, file: string): RecordedEvent[] {
  if (table.length < 8) return [];
  const view = viewOf(table);
  const [short, long] = [uint24.get(view, 1), version < 1.94 ? view.getUint32(4, true) : view.getFloat32(4, true)];
  const [count, statedRate] = version < 1.94 ? [long, short] : [short, long];
  const hasDurations = (table[0] & 2) !== 0;
  checkEventCount(count, file);
  if (8 + count * (hasDurations ? 12 : 6) > table.length) throw damaged(file, "it ends within its table of events");
  const rate = statedRate > 0 ? statedRate : signalRate;
  return Array.from({ length: count }, (_, event) => ({
    time: (view.getUint32(8 + 4 * event, true) - 1) / rate,
    name: String(view.getUint16(8 + 4 * count + 2 * event, true)),
    duration: hasDurations ? view.getUint32(8 + 8 * count + 4 * event, true) / rate : 0,
  }));
}

export function readGdf(source: Opening): Decoded {
  const { file, name } = source;
  const bytes = file.read();
  if (bytes.length < BLOCK) throw damaged(name, "it ends within its header");
  const view = viewOf(bytes);
  const version = headerNumber(fixedText(bytes, 4, 4));
  if (!(version > 0)) throw damaged(name, "its header gives no version");
  const isSecond = version >= 1.9;
  const count = checkChannelCount(view.getUint16(252, true), name);
  const dataStart = isSecond ? BLOCK * view.getUint16(184, true) : int64.get(view, 184, true);
  if (dataStart < BLOCK * (count + 1) || dataStart > bytes.length) throw damaged(name, "it ends within its header");

  const signals = readSignals(bytes, count, isSecond, name);
  const size = recordBytes(signals, name);
  const claimed = int64.get(view, 236, true);
  const dataBytes = Math.min(bytes.length - dataStart, claimed > 0 ? claimed * size : Infinity);
  const records = countRecords(claimed, dataBytes, size, source);
  const layouts = layOut(signals, dataStart, size, records);
  // A fraction until version 2.21, and a double since.
  const recordLength =
    version < 2.21 ? view.getUint32(244, true) / view.getUint32(248, true) : view.getFloat64(244, true);

  const sampled = [...signals.keys()].filter((signal) => signals[signal].perRecord > 0);
  const channels = sampled.map((index) => {
    const channel = describeSignal(signals[index], recordLength, name);
    const location = [0, 4, 8].map((at) => view.getFloat32(BLOCK + 224 * count + 12 * index + at, true));
    return isSecond ? { ...channel, location } : channel;
  });
  const rate = Math.max(...channels.map((channel) => channel.rate));
  const events = readEvents(bytes.subarray(dataStart + dataBytes), version, rate, name);
  const breaks = events.filter((event) => event.name === GDF_BREAK).map(({ time }) => Math.round(time * rate));
  return {
    format: `GDF ${isSecond ? 2 : 1}`,
    channels,
    stretches: splitAt(breaks, Math.round(records * recordLength * rate), rate),
    events,
    read: (channel, spare) => readSignal(view, signals[sampled[channel]], layouts[sampled[channel]], spare),
  };
}
