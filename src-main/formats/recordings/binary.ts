type Getter = (view: DataView, at: number, little: boolean) => number;

/** A way of storing one number. */
export interface Encoding {
  bytes: number;
  get: Getter;
}

export const ENCODINGS = {
  int8: { bytes: 1, get: (view, at) => view.getInt8(at) },
  uint8: { bytes: 1, get: (view, at) => view.getUint8(at) },
  int16: { bytes: 2, get: (view, at, little) => view.getInt16(at, little) },
  uint16: { bytes: 2, get: (view, at, little) => view.getUint16(at, little) },
  // Only little-endian formats have 24-bit samples.
  int24: { bytes: 3, get: (view, at) => view.getUint16(at, true) | (view.getInt8(at + 2) << 16) },
  uint24: { bytes: 3, get: (view, at) => view.getUint16(at, true) | (view.getUint8(at + 2) << 16) },
  int32: { bytes: 4, get: (view, at, little) => view.getInt32(at, little) },
  uint32: { bytes: 4, get: (view, at, little) => view.getUint32(at, little) },
  int64: { bytes: 8, get: (view, at, little) => Number(view.getBigInt64(at, little)) },
  uint64: { bytes: 8, get: (view, at, little) => Number(view.getBigUint64(at, little)) },
  float32: { bytes: 4, get: (view, at, little) => view.getFloat32(at, little) },
  float64: { bytes: 8, get: (view, at, little) => view.getFloat64(at, little) },
} satisfies Record<string, Encoding>;

/** Where one channel lies among the others: `runs` runs of `run` samples, whose starts are `stride` bytes apart. */
export interface Layout {
  encoding: Encoding;
  little: boolean;
  start: number;
  run: number;
  runs: number;
  stride: number;
}

/** Each stored number times `gain`, plus `shift`. The caller has checked that the layout fits the bytes. */
export function decode(view: DataView, layout: Layout, gain = 1, shift = 0, spare?: Float64Array): Float64Array {
  const { little, start, run, runs, stride } = layout;
  const { bytes, get } = layout.encoding;
  const values = spare?.length === run * runs ? spare : new Float64Array(run * runs);
  if (layout.encoding === ENCODINGS.int16 && little && (view.byteOffset + start) % 2 === 0 && stride % 2 === 0) {
    // The usual case, which a typed array reads several times faster.
    const stored = new Int16Array(view.buffer, view.byteOffset + start, (view.byteLength - start) >> 1);
    for (let out = 0, runStart = 0; out < values.length; runStart += stride >> 1) {
      for (let at = runStart; at < runStart + run; at++) values[out++] = stored[at] * gain + shift;
    }
    return values;
  }
  for (let out = 0, runStart = start; out < values.length; runStart += stride) {
    for (let at = runStart, end = out + run; out < end; at += bytes)
      values[out++] = get(view, at, little) * gain + shift;
  }
  return values;
}

/** Channels that take turns, a run each. Multiplexed ones have runs of one sample, and vectorized ones a single run. */
type Turns = Omit<Layout, "start" | "stride"> & { channels: number };

export function layoutOf(channel: number, { encoding, little, channels, run, runs }: Turns): Layout {
  const bytes = run * encoding.bytes;
  return { encoding, little, start: channel * bytes, run, runs, stride: channels * bytes };
}
