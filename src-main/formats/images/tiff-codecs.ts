import { inflateSync } from "node:zlib";
import { BEST_RATIO } from "../bytes/inflate.ts";
import { openJpeg } from "./jpeg.ts";
import { damaged, unsupported } from "./raster.ts";
import { unpackFax } from "./tiff-fax.ts";
import type { Directory, Piece } from "./tiff-tags.ts";

interface Codec {
  /** No more bytes than this come out for each that goes in. */
  bestRatio: number;
  /** Whether the predictor tag applies. */
  predicts?: boolean;
  /** For black and white only. */
  bilevel?: boolean;
  /** The result is the caller's to change. It is short where the data end early. */
  unpack(packed: Uint8Array, piece: Piece, tags: Directory): Uint8Array | Promise<Uint8Array>;
}

export const LUMA_CHROMA = 6;
export const JPEG_COMPRESSION = 7;

function unpackRuns(packed: Uint8Array, { rows, rowBytes }: Piece): Uint8Array {
  const out = new Uint8Array(rows * rowBytes);
  let filled = 0;
  for (let at = 0; at + 1 < packed.length && filled < out.length;) {
    const code = packed[at++];
    if (code > 128) out.fill(packed[at++], filled, (filled += 257 - code));
    else if (code < 128) for (let left = code; left >= 0 && at < packed.length; left--) out[filled++] = packed[at++];
  }
  return out.subarray(0, filled);
}

const LZW = { clear: 256, end: 257, firstFree: 258, codes: 4096 };

/** Every string in the table has been written out before, so the table holds only where, and how long. */
function unpackLzw(packed: Uint8Array, { rows, rowBytes }: Piece): Uint8Array {
  const out = new Uint8Array(rows * rowBytes);
  const [starts, lengths] = [new Uint32Array(LZW.codes), new Uint16Array(LZW.codes)];
  let [filled, free, held, count] = [0, LZW.firstFree, 0, 0];
  for (let at = 0; filled < out.length;) {
    const bits = Math.min(12, 32 - Math.clz32(free));
    for (; count < bits && at < packed.length; count += 8) held = (held << 8) | packed[at++];
    if (count < bits) break;
    count -= bits;
    const code = (held >>> count) & ((1 << bits) - 1);
    if (code === LZW.end) break;
    if (code >= free) throw damaged("its pixels hold an unknown code");
    if (code === LZW.clear) {
      free = LZW.firstFree;
      continue;
    }
    const length = code < LZW.clear ? 1 : lengths[code];
    if (code < LZW.clear) out[filled] = code;
    else for (let byte = 0; byte < length; byte++) out[filled + byte] = out[starts[code] + byte];
    if (free < LZW.codes) {
      starts[free] = filled;
      lengths[free++] = length + 1;
    }
    filled += length;
  }
  return out.subarray(0, filled);
}

function unpackDeflate(packed: Uint8Array, { fullRows, rowBytes }: Piece): Uint8Array {
  try {
    return inflateSync(packed, { maxOutputLength: fullRows * rowBytes });
  } catch {
    throw damaged("its pixels are cut off or do not unpack");
  }
}

async function unpackJpeg(packed: Uint8Array, piece: Piece, tags: Directory): Promise<Uint8Array> {
  // The tables that all pieces share are a stream of their own, whose end marker must go.
  const stream = Buffer.concat([Uint8Array.from(tags.all("jpegTables").slice(0, -2)), packed]);
  const image = openJpeg(stream, tags.first("photometric", 1) === LUMA_CHROMA);
  const misfit = damaged("a part of it has the wrong size");
  if (image.width !== piece.width || image.height > piece.fullRows) throw misfit;
  const { values, channels } = await image.decode();
  const samples = piece.rowBytes / piece.width;
  if (samples !== 1 && samples !== 3) throw misfit;
  const kept = (_: number, at: number): number => values[channels * Math.floor(at / samples) + (at % samples)];
  return new Uint8Array(image.height * piece.rowBytes).map(kept);
}

const deflate: Codec = { bestRatio: BEST_RATIO, predicts: true, unpack: unpackDeflate };
/** One bit can stand for a whole row. */
const fax: Codec = { bestRatio: 30_000, bilevel: true, unpack: unpackFax };
const CODECS = new Map<number, Codec>([
  [1, { bestRatio: 1, unpack: (packed, { rows, rowBytes }) => new Uint8Array(packed.subarray(0, rows * rowBytes)) }],
  [2, fax],
  [3, fax],
  [4, fax],
  [5, { bestRatio: LZW.codes, predicts: true, unpack: unpackLzw }],
  [JPEG_COMPRESSION, { bestRatio: 2048, unpack: unpackJpeg }],
  [8, deflate],
  [32773, { bestRatio: 64, unpack: unpackRuns }],
  [32946, deflate],
]);
const OTHER_NAMES = new Map([
  [6, "old-style JPEG"],
  [34712, "JPEG 2000"],
  [34925, "LZMA"],
  [50000, "Zstandard"],
  [50001, "WebP"],
]);

export function codecOf(compression: number): Codec {
  const codec = CODECS.get(compression);
  if (!codec) throw unsupported(`the TIFF compression ${OTHER_NAMES.get(compression) ?? `number ${compression}`}`);
  return codec;
}
