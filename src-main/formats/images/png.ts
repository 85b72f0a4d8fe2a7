/** PNG. Not fast-png, which fails on interlaced files of under 8 bits and unpacks without a bound. */
import * as zlib from "node:zlib";
import { bytesInMemory, viewOf } from "../bytes/disk.ts";
import { inflateToSize } from "../bytes/inflate.ts";
import {
  allocateLevels,
  applyPalette,
  cutOff,
  damaged,
  type ImageFormat,
  latin1,
  type Levels,
  type Raster,
  unpackBits,
} from "./raster.ts";
import { exifOrientation } from "./tiff-tags.ts";

const INDEXED = 3;
const COLOUR_TYPES = new Map([
  [0, { channels: 1, depths: [1, 2, 4, 8, 16] }],
  [2, { channels: 3, depths: [8, 16] }],
  [INDEXED, { channels: 1, depths: [1, 2, 4, 8] }],
  [4, { channels: 2, depths: [8, 16] }],
  [6, { channels: 4, depths: [8, 16] }],
]);
/** Each pass's first column and row, and its steps across and down. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

interface Header {
  width: number;
  height: number;
  bits: number;
  channels: number;
  interlaced: boolean;
}

/** The chunks that bear on the pixels, by type. Those of the pixels themselves carry zlib's own checksum. */
function readChunks(bytes: Uint8Array): Map<string, Uint8Array[]> {
  const view = viewOf(bytes);
  const chunks = new Map<string, Uint8Array[]>(["IHDR", "PLTE", "tRNS", "eXIf", "IDAT"].map((type) => [type, []]));
  for (let at = 8; at + 12 <= bytes.length;) {
    const [type, end] = [latin1(bytes, at + 4, at + 8), at + 8 + view.getUint32(at)];
    if (type === "IEND" || end + 4 > bytes.length) break;
    if (["IHDR", "PLTE", "tRNS"].includes(type) && zlib.crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end)) {
      throw damaged(`its ${type} chunk fails its checksum`);
    }
    chunks.get(type)?.push(bytes.subarray(at + 8, end));
    at = end + 4;
  }
  return chunks;
}

function paeth(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  if (toLeft <= toAbove && toLeft <= toCorner) return left;
  return toAbove <= toCorner ? above : corner;
}

/** In place. `step` is the number of bytes back to the pixel on the left. */
function unfilter(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter > 4) throw damaged("a row has an unknown filter");
  if (filter === 0) return;
  for (let at = 0; at < row.length; at++) {
    const left = at < step ? 0 : row[at - step];
    if (filter === 1) row[at] += left;
    else if (filter === 2) row[at] += above[at];
    else if (filter === 3) row[at] += (left + above[at]) >> 1;
    else row[at] += paeth(left, above[at], at < step ? 0 : above[at - step]);
  }
}

function readLevels(packed: Uint8Array, { width, height, bits, channels, interlaced }: Header): Levels {
  const passes = (interlaced ? ADAM7 : [[0, 0, 1, 1]])
    .map(([left, top, across, down]) => {
      const [columns, rows] = [Math.ceil((width - left) / across), Math.ceil((height - top) / down)];
      return { left, top, across, down, columns, rows, rowBytes: Math.ceil((columns * channels * bits) / 8) };
    })
    .filter(({ columns, rows }) => columns > 0 && rows > 0);
  const size = passes.reduce((total, { rows, rowBytes }) => total + rows * (1 + rowBytes), 0);
  const filtered = inflateToSize({ name: "The image", codec: "zlib", range: bytesInMemory(packed) }, size);
  if (!filtered) throw damaged("its pixels are cut off or do not unpack");

  const values = allocateLevels(bits, width * height * channels);
  let at = 0;
  for (const { left, top, across, down, columns, rowBytes } of passes) {
    const line = allocateLevels(bits, columns * channels);
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let y = top; y < height; y += down, at += 1 + rowBytes) {
      const row = filtered.subarray(at + 1, at + 1 + rowBytes);
      unfilter(filtered[at], row, above, Math.ceil((channels * bits) / 8));
      above = row;
      unpackBits(row, 0, bits, line);
      if (across === 1) values.set(line, y * width * channels);
      else {
        for (let from = 0, to = (y * width + left) * channels; from < line.length; to += across * channels) {
          for (let channel = 0; channel < channels; channel++) values[to + channel] = line[from++];
        }
      }
    }
  }
  return values;
}

function paletteOf(colours: Uint8Array, alphas: Uint8Array): Uint8Array {
  return Uint8Array.from({ length: 4 * Math.min(256, Math.floor(colours.length / 3)) }, (_, at) =>
    at % 4 < 3 ? colours[at - (at >> 2)] : (alphas[at >> 2] ?? 255),
  );
}

/** Adds an alpha channel in which the one colour `key` is transparent. */
function keyOut(levels: Levels, { bits, channels }: Header, key: Uint8Array): Raster {
  const [white, pixels] = [2 ** bits - 1, levels.length / channels];
  const clear = new Uint16Array(channels);
  unpackBits(key, 0, 16, clear);
  const values = allocateLevels(bits, pixels * (channels + 1));
  for (let pixel = 0; pixel < pixels; pixel++) {
    for (let channel = 0; channel < channels; channel++) {
      const level = levels[pixel * channels + channel];
      values[pixel * (channels + 1) + channel] = level;
      if (level !== clear[channel]) values[pixel * (channels + 1) + channels] = white;
    }
  }
  return { channels: channels + 1, values, white };
}

export const png: ImageFormat = {
  name: "PNG",
  extensions: ["png"],
  signature: /^\x89PNG/,
  open(bytes) {
    const chunks = readChunks(bytes);
    const [head, colours, transparency, exif] = ["IHDR", "PLTE", "tRNS", "eXIf"].map((type) => chunks.get(type)?.[0]);
    if (!head) throw cutOff();
    const [bits, colourType, , , interlace] = head.subarray(8);
    const kind = COLOUR_TYPES.get(colourType);
    if (!kind?.depths.includes(bits)) throw damaged("its header gives an impossible colour type");
    const [width, height] = [viewOf(head).getUint32(0), viewOf(head).getUint32(4)];
    const header = { width, height, bits, channels: kind.channels, interlaced: interlace === 1 };

    function decode(): Raster {
      const values = readLevels(Buffer.concat(chunks.get("IDAT") ?? []), header);
      if (colourType === INDEXED) {
        if (!colours) throw damaged("its palette is missing");
        return transparency
          ? applyPalette(values, paletteOf(colours, transparency), 4)
          : applyPalette(values, colours, 3);
      }
      if (header.channels % 2 === 1 && transparency?.length === 2 * header.channels)
        return keyOut(values, header, transparency);
      return { channels: header.channels, values, white: 2 ** bits - 1 };
    }

    return { width, height, orientation: exifOrientation(exif), decode };
  },
};
