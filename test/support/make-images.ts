import { crc32, deflateSync } from "node:zlib";
import { encode } from "jpeg-js";
import { Random } from "../../native-workers/base/random.ts";

/** Row by row, each pixel's channels together. */
export interface Pixels {
  width: number;
  height: number;
  channels: number;
  bits: number;
  values: number[];
}

/** Seeded noise, in which a third of the pixels repeat their neighbour so that there are runs to pack. */
export function noise(width: number, height: number, channels = 1, bits = 8, seed = 0): Pixels {
  const random = new Random(seed, "pixels");
  const values: number[] = [];
  for (let pixel = 0; pixel < width * height; pixel++) {
    const fresh = Array.from({ length: channels }, () => random.below(2 ** bits));
    values.push(...(pixel > 0 && random.below(3) === 0 ? values.slice(-channels) : fresh));
  }
  return { width, height, channels, bits, values };
}

export function flat(width: number, height: number, colour: number[], bits = 8): Pixels {
  return {
    width,
    height,
    channels: colour.length,
    bits,
    values: Array(width * height)
      .fill(colour)
      .flat(),
  };
}

export function rowsOf({ width, height, channels, values }: Pixels) {
  return Array.from({ length: height }, (_, y) => values.slice(y * width * channels, (y + 1) * width * channels));
}

/** Whole numbers of `bits` each, highest bit first, padded to a byte. Little-endian needs whole bytes. */
export function pack(values: number[], bits: number, littleEndian = false) {
  const digits = values.map((value) => BigInt.asUintN(bits, BigInt(value)).toString(2).padStart(bits, "0"));
  const ordered = littleEndian && bits % 8 === 0 ? digits.map((all) => all.match(/.{8}/g)!.reverse().join("")) : digits;
  return Buffer.from((ordered.join("").match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, "0"), 2)));
}

/** The red, green and blue of every index. */
export function paletteFor(bits: number) {
  return Array.from({ length: 2 ** bits }, (_, index) => [(index * 37 + 9) % 256, (index * 101) % 256, 255 - index]);
}

export function exifWith(orientation: number) {
  return Buffer.concat([Buffer.from("MM"), pack([42, 0, 8, 1, 274, 3, 0, 1, orientation, 0, 0, 0], 16)]);
}

export function pngChunk(type: string, body: Uint8Array) {
  const named = Buffer.concat([Buffer.from(type), body]);
  return Buffer.concat([pack([body.length], 32), named, pack([crc32(named)], 32)]);
}

/** For each pixel of an 8 × 8 square, the pass of an interlaced PNG that holds it. */
const PASSES = "16462646 77777777 56565656 77777777 36463646 77777777 56565656 77777777".split(" ");

export function makePng(pixels: Pixels, { interlaced = false, indexed = false, chunks = [] as Buffer[] } = {}) {
  const { width, height, channels, bits } = pixels;
  const lines = [...(interlaced ? "1234567" : "*")].flatMap((pass) =>
    rowsOf(pixels)
      .map((row, y) => row.filter((_, at) => pass === "*" || PASSES[y % 8][Math.floor(at / channels) % 8] === pass))
      .filter((row) => row.length > 0),
  );
  const colourType = indexed ? 3 : [0, 4, 2, 6][channels - 1];
  return Buffer.concat([
    Buffer.from("\x89PNG\r\n\x1a\n", "latin1"),
    pngChunk("IHDR", Buffer.concat([pack([width, height], 32), Buffer.from([bits, colourType, 0, 0, +interlaced])])),
    ...(indexed ? [pngChunk("PLTE", Buffer.from(paletteFor(bits).flat()))] : []),
    ...chunks,
    pngChunk("IDAT", deflateSync(Buffer.concat(lines.flatMap((line) => [Buffer.of(0), pack(line, bits)])))),
    pngChunk("IEND", Buffer.of()),
  ]);
}

/** Baseline, from 8-bit red, green and blue. */
export function makeJpeg({ width, height, values }: Pixels, orientation?: number) {
  const data = values.flatMap((value, at) => (at % 3 === 2 ? [value, 255] : [value]));
  const plain = encode({ width, height, data }, 100).data;
  if (!orientation) return plain;
  const exif = Buffer.concat([Buffer.from("Exif\0\0"), exifWith(orientation)]);
  return Buffer.concat([plain.subarray(0, 2), pack([0xffe1, exif.length + 2], 16), exif, plain.subarray(2)]);
}

/** One bit makes a PBM file, in which 1 is black. */
export function makePnm(pixels: Pixels, { text = false, newline = "\n" } = {}) {
  const { width, height, channels, bits } = pixels;
  const kind = (bits === 1 ? 1 : channels === 1 ? 2 : 3) + (text ? 0 : 3);
  const header = [
    `P${kind}`,
    "# a comment with 3 numbers: 1 2",
    `${width} ${height}`,
    ...(bits > 1 ? [2 ** bits - 1] : []),
    "",
  ];
  const stored = bits === 1 ? 1 : bits > 8 ? 16 : 8;
  const rows = rowsOf(pixels).map((row) =>
    text ? Buffer.from(row.join(bits === 1 ? "" : " ") + newline) : pack(row, stored),
  );
  return Buffer.concat([Buffer.from(header.join(newline)), ...rows]);
}

/** A row as one run, a literal stretch, and an end of line. */
function bmpRuns(row: number[], bits: number) {
  const repeated = row.findIndex((index) => index !== row[0]);
  const literal = pack(row.slice(repeated), bits);
  const run = [repeated, bits === 4 ? row[0] * 17 : row[0]];
  return Buffer.from([...run, 0, row.length - repeated, ...literal, ...(literal.length % 2 ? [0] : []), 0, 0]);
}

/** `pixels` has one channel: palette indices up to 8 bits, and whole pixels above. */
export function makeBmp(pixels: Pixels, { topDown = false, runs = false, core = false, masks = [] as number[] } = {}) {
  const { width, height, bits } = pixels;
  const rows = rowsOf(pixels).map((row) => {
    return runs ? bmpRuns(row, bits) : Buffer.concat([pack(row, bits, true)], 4 * Math.ceil((width * bits) / 32));
  });
  const body = Buffer.concat([...(topDown ? rows : rows.reverse()), Buffer.from(runs ? [0, 1] : [])]);
  const compression = runs ? (bits === 8 ? 1 : 2) : masks.length > 0 ? 3 : 0;
  const size = masks.length === 4 ? 108 : 40;
  const fields = [
    size,
    width,
    topDown ? -height : height,
    1 + bits * 65536,
    compression,
    body.length,
    0,
    0,
    0,
    0,
    ...masks,
  ];
  const header = core
    ? pack([12, 0, width, height, 1, bits], 16, true)
    : Buffer.concat([pack(fields, 32, true)], Math.max(size, 4 * fields.length));
  const palette = Buffer.from(
    bits > 8 ? [] : paletteFor(bits).flatMap(([r, g, b]) => (core ? [b, g, r] : [b, g, r, 0])),
  );
  const start = 14 + header.length + palette.length;
  return Buffer.concat([Buffer.from("BM"), pack([start + body.length, 0, start], 32, true), header, palette, body]);
}

interface TiffOptions {
  littleEndian?: boolean;
  big?: boolean;
  planar?: boolean;
  /** The side of a tile; strips of three rows where left out. */
  tile?: number;
  /** Deflate, after taking differences along the rows. */
  deflate?: boolean;
  /** More tags, or other values, by number. */
  tags?: Record<number, number[]>;
}

export function makeTiff(pixels: Pixels, { littleEndian = true, big, planar, tile, deflate, tags }: TiffOptions = {}) {
  const { width, height, channels, bits } = pixels;
  const [rows, step] = [rowsOf(pixels), planar ? 1 : channels];
  const pieces: Buffer[] = [];
  for (let plane = 0; plane < channels / step; plane++) {
    for (let top = 0; top < height; top += tile ?? 3) {
      for (let left = 0; left < width; left += tile ?? width) {
        const lines = Array.from({ length: tile ?? Math.min(3, height - top) }, (_, y) => {
          const place = (at: number) => left * channels + (planar ? at * channels + plane : at);
          const line = Array.from({ length: (tile ?? width) * step }, (_, at) => rows[top + y]?.[place(at)] ?? 0);
          return pack(deflate ? line.map((value, at) => value - (line[at - step] ?? 0)) : line, bits, littleEndian);
        });
        pieces.push(deflate ? deflateSync(Buffer.concat(lines)) : Buffer.concat(lines));
      }
    }
  }
  const word = big ? 8 : 4;
  const numbers = (values: number[], bytes: number) => pack(values, 8 * bytes, littleEndian);
  const heap: Buffer[] = [];
  let end = 2 * word;
  const store = (bytes: Buffer) => (heap.push(bytes), (end += bytes.length) - bytes.length);
  const [offsets, counts] = [pieces.map(store), pieces.map(({ length }) => length)];
  const all = {
    256: [width],
    257: [height],
    258: Array(channels).fill(bits),
    259: [deflate ? 8 : 1],
    262: [channels < 3 ? 1 : 2],
    277: [channels],
    284: [planar ? 2 : 1],
    317: [deflate ? 2 : 1],
    ...(tile ? { 322: [tile], 323: [tile], 324: offsets, 325: counts } : { 273: offsets, 278: [3], 279: counts }),
    ...tags,
  };
  const entries = Object.entries(all).map(([tag, values]) => {
    const size = values.some((value: number) => value > 65535) ? 4 : 2;
    const data = numbers(values, size);
    const field = data.length > word ? numbers([store(data)], word) : Buffer.concat([data], word);
    return Buffer.concat([numbers([+tag, size === 2 ? 3 : 4], 2), numbers([values.length], word), field]);
  });
  const header = [Buffer.from(littleEndian ? "II" : "MM"), numbers(big ? [43, 8, 0] : [42], 2), numbers([end], word)];
  return Buffer.concat([...header, ...heap, numbers([entries.length], big ? 8 : 2), ...entries, numbers([0], word)]);
}
