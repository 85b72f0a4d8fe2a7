/** Writes an uncompressed zip piece by piece, after PKWARE's APPNOTE.TXT, section 4.3. fflate cannot write Zip64. */
import { crc32 } from "node:zlib";
import { END, END_64, ENTRY, IN_64_BITS, LOCATOR_64, MEMBER } from "./zip.ts";

export interface ZipSource {
  /** In ASCII. */
  name: string;
  /** Called twice, since the checksum and the size stand before the content. */
  parts(): Iterable<Uint8Array>;
}

const [PLAIN_VERSION, ZIP64_VERSION] = [20, 45];
/** 1 January 1980, so that equal content gives equal files. */
const DATE = 0x21;

type Field = [bytes: 2 | 4 | 8, value: number];

function record(...fields: Field[]): Buffer {
  return Buffer.concat(
    fields.map(([bytes, value]) => {
      const field = Buffer.alloc(8);
      field.writeBigUInt64LE(BigInt(value));
      return field.subarray(0, bytes);
    }),
  );
}

const short = (value: number): Field => [2, value];
const long = (value: number): Field => [4, value];
const wide = (value: number): Field => [8, value];

function zip64Extra(values: number[]): Buffer {
  return values.length === 0 ? record() : record(short(1), short(8 * values.length), ...values.map(wide));
}

/** Zip64 is used from `zip64From` bytes on. Some readers take 32-bit sizes as signed, hence the default. */
export function* zipParts(sources: ZipSource[], zip64From: number = 2 ** 31): Generator<Uint8Array> {
  const directory: Buffer[] = [];
  let offset = 0;
  for (const source of sources) {
    let [checksum, size] = [0, 0];
    for (const part of source.parts()) [checksum, size] = [crc32(part, checksum), size + part.length];
    const name = Buffer.from(source.name);
    const isWide = offset + size >= zip64From;
    const narrow = (value: number): Field => long(isWide ? IN_64_BITS : value);
    const [localExtra, entryExtra] = [isWide ? [size, size] : [], isWide ? [size, size, offset] : []].map(zip64Extra);
    const version = short(isWide ? ZIP64_VERSION : PLAIN_VERSION);
    // No flags, no compression, midnight.
    const common = [version, ...[0, 0, 0, DATE].map(short), long(checksum), narrow(size), narrow(size)];
    const header = record(long(MEMBER), ...common, ...[name.length, localExtra.length].map(short));
    const lengths = [name.length, entryExtra.length, 0, 0, 0].map(short);
    directory.push(record(long(ENTRY), version, ...common, ...lengths, long(0), narrow(offset)), name, entryExtra);
    yield Buffer.concat([header, name, localExtra]);
    yield* source.parts();
    offset += header.length + name.length + localExtra.length + size;
  }
  const entries = Buffer.concat(directory);
  const count = sources.length;
  const isWide = offset >= zip64From;
  yield entries;
  if (isWide) {
    const versions = [ZIP64_VERSION, ZIP64_VERSION].map(short);
    const totals = [count, count, entries.length, offset].map(wide);
    yield record(long(END_64), wide(44), ...versions, long(0), long(0), ...totals);
    yield record(long(LOCATOR_64), long(0), wide(offset + entries.length), long(1));
  }
  const start = long(isWide ? IN_64_BITS : offset);
  yield record(long(END), ...[0, 0, count, count].map(short), long(entries.length), start, short(0));
}
