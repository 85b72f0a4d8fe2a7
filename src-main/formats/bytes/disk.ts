import { closeSync, openSync, readSync } from "node:fs";
import { UserError } from "../../../native-workers/base/errors.ts";

const CHUNK_BYTES = 1 << 18;
/** One system call reads less than 2 GiB. */
const LARGEST_READ = 1 << 30;

/** Bytes that can be read at any place: a file on disk, or one in memory. */
export interface ByteRange {
  size: number;
  /** Shorter than `length` where the bytes end first. */
  slice(offset: number, length: number): Uint8Array;
}

export function bytesInMemory(bytes: Uint8Array): ByteRange {
  return { size: bytes.length, slice: (offset, length) => bytes.subarray(offset, offset + length) };
}

export function bytesOnDisk(path: string, size: number): ByteRange {
  const roomFor = (offset: number, length: number): Uint8Array =>
    new Uint8Array(Math.max(0, Math.min(length, size - offset)));
  return { size, slice: (offset, length) => readInto(roomFor(offset, length), path, offset) };
}

/** Each chunk overwrites the last: fresh memory costs more than the reading does. */
export function* chunksOnDisk(path: string, size: number): Generator<Uint8Array> {
  const room = new Uint8Array(Math.min(size, CHUNK_BYTES));
  for (let offset = 0; offset < size; offset += CHUNK_BYTES)
    yield readInto(room.subarray(0, size - offset), path, offset);
}

export function partOfRange(range: ByteRange, start: number, size: number): ByteRange {
  return { size, slice: (offset, length) => range.slice(start + offset, Math.max(0, Math.min(length, size - offset))) };
}

export function* chunksOfRange(range: ByteRange, step: number = CHUNK_BYTES): Generator<Uint8Array> {
  for (let offset = 0; offset < range.size; offset += step) yield range.slice(offset, step);
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Reverses each run of `size` bytes, in place. */
export function swapBytes(bytes: Uint8Array, size: number): void {
  if (size === 1) return;
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)[size === 2 ? "swap16" : size === 4 ? "swap32" : "swap64"]();
}

export function damaged(name: string, cause: string): UserError {
  return new UserError(`${name} is damaged or cut off: ${cause}. Copy it or save it again.`);
}

/** Runs a call to the file system, and explains its failure. */
export function onDisk<Result>(path: string, call: () => Result): Result {
  try {
    return call();
  } catch (error) {
    const code = error instanceof Error && "code" in error ? error.code : undefined;
    if (code === "ENOENT" || code === "ENOTDIR") {
      throw new UserError(`${path} does not exist. Check the path and its spelling.`, "not-found");
    }
    if (code === "EACCES" || code === "EPERM") {
      throw new UserError(`${path} cannot be opened: permission is denied. Ask its owner for the right to read it.`);
    }
    if (code === "EBUSY") throw new UserError(`${path} is locked by another program. Close it there and try again.`);
    throw new UserError(`${path} cannot be read (${String(code ?? error)}). Check the path and the drive.`);
  }
}

function readInto(bytes: Uint8Array, path: string, offset: number): Uint8Array {
  const { length } = bytes;
  if (length === 0) return bytes;
  return onDisk(path, () => {
    const handle = openSync(path, "r");
    try {
      let filled = 0;
      while (filled < length) {
        const got = readSync(handle, bytes, filled, Math.min(length - filled, LARGEST_READ), offset + filled);
        if (got === 0) break;
        filled += got;
      }
      return bytes.subarray(0, filled);
    } finally {
      closeSync(handle);
    }
  });
}
