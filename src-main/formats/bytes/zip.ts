import { crc32 } from "node:zlib";
import { sum } from "d3-array";
import { UserError } from "../../../native-workers/base/errors.ts";
import { checkLimit } from "../../base/limits.ts";
import { type ByteRange, chunksOfRange, partOfRange, viewOf } from "./disk.ts";
import { checkUnpackedSize, damagedPacking, inflateChunks, inflateHead, inflateToSize } from "./inflate.ts";
import { decodeHeaderText } from "./text.ts";

// Offsets and signatures follow PKWARE's APPNOTE.TXT, section 4.3.
export const [MEMBER, ENTRY, END, END_64, LOCATOR_64] = [0x04034b50, 0x02014b50, 0x06054b50, 0x06064b50, 0x07064b50];
export const IN_64_BITS = 0xffffffff;
const [STORED, DEFLATED] = [0, 8];

export interface ZipMember {
  /** As the archive spells it. Never use it as a path on disk. */
  name: string;
  size: number;
  read(length?: number): Uint8Array;
  chunks(): Iterable<Uint8Array>;
}

interface Entry {
  name: string;
  encrypted: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

/** The files in a zip, from its directory alone. A member is unpacked only when it is read. */
export function listZip(archive: ByteRange, name: string): ZipMember[] {
  const entries = readDirectory(archive, name).filter((entry) => !/[/\\]$/.test(entry.name));
  const size = sum(entries, (entry) => entry.size);
  checkUnpackedSize(size, name);
  return entries.map((entry) => memberOf(archive, entry, `${name}/${entry.name}`));
}

function damaged(name: string): UserError {
  return new UserError(`${name} is not a whole zip archive: it is damaged or cut off. Copy or download it again.`);
}

function locateDirectory(archive: ByteRange, name: string): { count: number; size: number; offset: number } {
  const tail = viewOf(archive.slice(Math.max(0, archive.size - 66_000), 66_000));
  let end = tail.byteLength - 22;
  while (end >= 0 && tail.getUint32(end, true) !== END) end--;
  if (end < 0) throw damaged(name);
  if (end < 20 || tail.getUint32(end - 20, true) !== LOCATOR_64) {
    const count = tail.getUint16(end + 10, true);
    return { count, size: tail.getUint32(end + 12, true), offset: tail.getUint32(end + 16, true) };
  }
  const record = viewOf(archive.slice(Number(tail.getBigUint64(end - 12, true)), 56));
  if (record.byteLength < 56 || record.getUint32(0, true) !== END_64) throw damaged(name);
  const [count, size, offset] = [32, 40, 48].map((at) => Number(record.getBigUint64(at, true)));
  return { count, size, offset };
}

function readDirectory(archive: ByteRange, name: string): Entry[] {
  const { count, size, offset } = locateDirectory(archive, name);
  const cure = "Split it into smaller archives.";
  checkLimit("files", count, name, cure);
  if (offset + size > archive.size) throw damaged(name);
  const bytes = archive.slice(offset, size);
  const view = viewOf(bytes);
  const entries: Entry[] = [];
  // Some writers let the 16-bit count wrap around, so the directory's size decides where it ends.
  for (let at = 0; at + 46 <= size && view.getUint32(at, true) === ENTRY;) {
    const extraAt = at + 46 + view.getUint16(at + 28, true);
    const commentAt = extraAt + view.getUint16(at + 30, true);
    if (commentAt > size) throw damaged(name);
    const narrow = [24, 20, 42].map((field) => view.getUint32(at + field, true));
    const [size64, packedSize, memberOffset] = widen(narrow, viewOf(bytes.subarray(extraAt, commentAt)));
    entries.push({
      name: decodeHeaderText(bytes.subarray(at + 46, extraAt)),
      encrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      checksum: view.getUint32(at + 16, true),
      size: size64,
      packedSize,
      offset: memberOffset,
    });
    checkLimit("files", entries.length, name, cure);
    at = commentAt + view.getUint16(at + 32, true);
  }
  if (entries.length < count) throw damaged(name);
  return entries;
}

/** Takes those fields that overflowed 32 bits from the Zip64 extra field. */
function widen(fields: number[], extra: DataView): number[] {
  for (let at = 0; at + 4 <= extra.byteLength; at += 4 + extra.getUint16(at + 2, true)) {
    if (extra.getUint16(at, true) !== 1) continue;
    const wide = [...fields];
    let next = at + 4;
    for (const [position, field] of fields.entries()) {
      if (field !== IN_64_BITS || next + 8 > extra.byteLength) continue;
      wide[position] = Number(extra.getBigUint64(next, true));
      next += 8;
    }
    return wide;
  }
  return fields;
}

function contentOf(archive: ByteRange, entry: Entry, name: string): ByteRange {
  if (entry.encrypted) throw new UserError(`${name} is protected by a password. Unpack the archive first.`);
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw new UserError(`${name} is packed by another method than Deflate. Unpack the archive first.`);
  }
  const header = viewOf(archive.slice(entry.offset, 30));
  if (header.byteLength < 30 || header.getUint32(0, true) !== MEMBER) throw damagedPacking(name);
  const start = entry.offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
  const whole =
    start + entry.packedSize <= archive.size && (entry.method !== STORED || entry.size === entry.packedSize);
  if (!whole) throw damagedPacking(name);
  return partOfRange(archive, start, entry.packedSize);
}

function memberOf(archive: ByteRange, entry: Entry, name: string): ZipMember {
  const stored = entry.method === STORED;
  return {
    name: entry.name,
    size: entry.size,
    read(length = entry.size) {
      const range = contentOf(archive, entry, name);
      const packed = { name, codec: "raw", range } as const;
      if (length < entry.size) return stored ? range.slice(0, length) : inflateHead(packed, length);
      const bytes = stored ? range.slice(0, entry.size) : inflateToSize(packed, entry.size);
      if (!bytes || checksumOf(bytes, 0) !== entry.checksum) throw damagedPacking(name);
      return bytes;
    },
    *chunks() {
      const range = contentOf(archive, entry, name);
      let [size, checksum] = [0, 0];
      for (const chunk of stored ? chunksOfRange(range) : inflateChunks({ name, codec: "raw", range })) {
        size += chunk.length;
        if (size > entry.size) throw damagedPacking(name);
        checksum = checksumOf(chunk, checksum);
        yield chunk;
      }
      if (checksum !== entry.checksum) throw damagedPacking(name);
    },
  };
}

function checksumOf(bytes: Uint8Array, start: number): number {
  let checksum = start;
  // zlib counts a buffer's length in 32 bits.
  for (let at = 0; at < bytes.length; at += 2 ** 30) checksum = crc32(bytes.subarray(at, at + 2 ** 30), checksum);
  return checksum;
}
