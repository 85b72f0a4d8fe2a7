import { gunzipSync, inflateRawSync, inflateSync } from "node:zlib";
import { Gunzip, Inflate, Unzlib } from "fflate";
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { type ByteRange, chunksOfRange } from "./disk.ts";

/** Deflate cannot pack better than this (zlib's technical notes), so a larger claim is false. */
export const BEST_RATIO = 1032;
/** zlib is the faster, but needs its whole input in memory beside its output. */
const LARGEST_AT_ONCE = 64 << 20;
/** Even the best-packed step of this size unpacks to 32 MB or so. */
const STEP_BYTES = 1 << 15;

const CODECS = {
  raw: { atOnce: inflateRawSync, Stream: Inflate },
  zlib: { atOnce: inflateSync, Stream: Unzlib },
  gzip: { atOnce: gunzipSync, Stream: Gunzip },
};

/** Compressed bytes. `name` is the file's, for messages. */
export interface Packed {
  name: string;
  codec: keyof typeof CODECS;
  range: ByteRange;
}

export function checkUnpackedSize(size: number, name: string): void {
  checkLimit("unpackedBytes", size, name, "Split it into smaller files.");
}

export function damagedPacking(name: string): UserError {
  return new UserError(`${name}: its compressed data are damaged or cut off. Copy or download it again.`);
}

export function* inflateChunks({ name, codec, range }: Packed, step: number = STEP_BYTES): Generator<Uint8Array> {
  const ready: Uint8Array[] = [];
  const stream = new CODECS[codec].Stream((piece: Uint8Array) => ready.push(piece));
  let [taken, given] = [0, 0];
  for (const chunk of chunksOfRange(range, step)) {
    taken += chunk.length;
    try {
      stream.push(chunk, taken >= range.size);
    } catch {
      throw damagedPacking(name);
    }
    for (const piece of ready.splice(0)) {
      given += piece.length;
      checkUnpackedSize(given, name);
      yield piece;
    }
  }
}

/** The first `length` bytes, or all if there are fewer. */
export function inflateHead(packed: Packed, length: number): Uint8Array {
  const pieces: Uint8Array[] = [];
  let filled = 0;
  for (const piece of inflateChunks(packed, Math.min(STEP_BYTES, length + 512))) {
    pieces.push(piece);
    filled += piece.length;
    if (filled >= length) break;
  }
  return Buffer.concat(pieces, Math.min(filled, length));
}

/** All of it, or null where it does not unpack to the `size` that is claimed. Never takes more memory than that. */
export function inflateToSize(packed: Packed, size: number): Uint8Array | null {
  const { name, codec, range } = packed;
  checkUnpackedSize(size, name);
  if (size > range.size * BEST_RATIO) return null;
  if (range.size > LARGEST_AT_ONCE || size >= 2 ** 31) return inflateInSteps(packed, size);
  const input = range.slice(0, range.size);
  try {
    // One chunk that holds everything spares zlib from joining pieces in a second copy.
    const bytes = CODECS[codec].atOnce(input, { chunkSize: size + 64, maxOutputLength: Math.max(size, 1) });
    return bytes.length === size ? bytes : null;
  } catch {
    return null;
  }
}

function inflateInSteps(packed: Packed, size: number): Uint8Array | null {
  const bytes = new Uint8Array(size);
  let filled = 0;
  for (const piece of inflateChunks(packed)) {
    if (filled + piece.length > size) return null;
    bytes.set(piece, filled);
    filled += piece.length;
  }
  return filled === size ? bytes : null;
}
