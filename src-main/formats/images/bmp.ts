/** BMP. Not fast-bmp, which lacks 4 and 16 bits, run-length coding and most bit fields. */
import { viewOf } from "../bytes/disk.ts";
import { applyPalette, cutOff, damaged, type ImageFormat, type Raster, unpackBits, unsupported } from "./raster.ts";

const COMPRESSION = { none: 0, runs8: 1, runs4: 2, masks: 3, masksWithAlpha: 6 };
const FILE_HEADER_BYTES = 14;
/** The size of OS/2's header, which has 16-bit dimensions and three bytes to a palette entry. */
const CORE_HEADER_BYTES = 12;
/** Runs reach 128 pixels a byte. Skips reach further, but a file of little else is a false claim. */
const MOST_PIXELS_PER_BYTE = 4096;

interface Header {
  size: number;
  width: number;
  height: number;
  topDown: boolean;
  bits: number;
  compression: number;
  pixelsAt: number;
}

function readHeader(view: DataView): Header {
  const size = view.getUint32(14, true);
  const core = size === CORE_HEADER_BYTES;
  const height = core ? view.getUint16(20, true) : view.getInt32(22, true);
  return {
    size,
    width: core ? view.getUint16(18, true) : view.getInt32(18, true),
    height: Math.abs(height),
    topDown: height < 0,
    bits: view.getUint16(core ? 24 : 28, true),
    compression: core ? COMPRESSION.none : view.getUint32(30, true),
    pixelsAt: view.getUint32(10, true),
  };
}

/** Where each row starts in the file, from the top. Rows are padded to four bytes, though the last may not be. */
function rowStarts(bytes: Uint8Array, { width, height, bits, topDown, pixelsAt }: Header): number[] {
  const stride = 4 * Math.ceil((width * bits) / 32);
  if (pixelsAt + (height - 1) * stride + Math.ceil((width * bits) / 8) > bytes.length) throw cutOff();
  return Array.from({ length: height }, (_, y) => pixelsAt + (topDown ? y : height - 1 - y) * stride);
}

function readPalette(bytes: Uint8Array, { size, bits, pixelsAt }: Header): Uint8Array {
  const [start, step] = [FILE_HEADER_BYTES + size, size === CORE_HEADER_BYTES ? 3 : 4];
  const colours = Math.min(2 ** bits, Math.floor((pixelsAt - start) / step));
  return Uint8Array.from({ length: 3 * colours }, (_, at) => bytes[start + Math.floor(at / 3) * step + 2 - (at % 3)]);
}

function readIndices(bytes: Uint8Array, header: Header): Uint8Array {
  const { width, height, bits } = header;
  const starts = rowStarts(bytes, header);
  const indices = new Uint8Array(width * height);
  starts.forEach((start, y) => unpackBits(bytes, start, bits, indices.subarray(y * width, (y + 1) * width)));
  return indices;
}

/** Pixels that the runs skip keep the palette's first colour. */
function readRuns(bytes: Uint8Array, { width, height, bits, topDown, pixelsAt }: Header): Uint8Array {
  if (width * height > MOST_PIXELS_PER_BYTE * bytes.length) throw cutOff();
  const indices = new Uint8Array(width * height);
  let [x, y, at] = [0, 0, pixelsAt];
  const put = (byte: number, position: number): void => {
    const index = bits === 8 ? byte : (byte >> (position % 2 === 0 ? 4 : 0)) & 15;
    if (x < width) indices[(topDown ? y : height - 1 - y) * width + x] = index;
    x++;
  };
  while (y < height - 1 || (y < height && x < width)) {
    if (at + 2 > bytes.length) throw cutOff();
    const [count, code] = [bytes[at++], bytes[at++]];
    if (count > 0) for (let position = 0; position < count; position++) put(code, position);
    else if (code === 0) [x, y] = [0, y + 1];
    else if (code === 1) break;
    else if (code === 2) [x, y] = [x + bytes[at++], y + bytes[at++]];
    else {
      for (let position = 0; position < code; position++) put(bytes[at + ((position * bits) >> 3)], position);
      at += 2 * Math.ceil((code * bits) / 16);
    }
    if (at > bytes.length) throw cutOff();
  }
  return indices;
}

/** The bits of red, green, blue and, where there is one, alpha. */
function readMasks(view: DataView, { size, bits, compression }: Header): number[] {
  if (compression === COMPRESSION.none) return bits === 16 ? [0x7c00, 0x3e0, 0x1f] : [0xff0000, 0xff00, 0xff];
  const masks = [54, 58, 62].map((at) => view.getUint32(at, true));
  if (masks.includes(0)) throw damaged("a colour has no bits");
  const alpha = size >= 56 || compression === COMPRESSION.masksWithAlpha ? view.getUint32(66, true) : 0;
  return alpha === 0 ? masks : [...masks, alpha];
}

function readColours(bytes: Uint8Array, header: Header): Raster {
  const starts = rowStarts(bytes, header);
  const masks = readMasks(viewOf(bytes), header);
  const [channels, step] = [masks.length, header.bits / 8];
  const values = new Uint8Array(header.width * header.height * channels);
  let to = 0;
  for (const start of starts) {
    for (let at = start; at < start + header.width * step; at += step) {
      let pixel = 0;
      for (let byte = 0; byte < step; byte++) pixel |= bytes[at + byte] << (8 * byte);
      for (const mask of masks) values[to++] = (255 * ((pixel & mask) >>> 0)) / mask;
    }
  }
  // Many programs declare an alpha channel and leave it empty.
  if (channels === 4 && values.every((value, at) => at % 4 < 3 || value === 0)) {
    for (let at = 3; at < values.length; at += 4) values[at] = 255;
  }
  return { channels, values, white: 255 };
}

function decode(bytes: Uint8Array, header: Header): Raster {
  const { bits, compression } = header;
  const { none, runs4, runs8, masks, masksWithAlpha } = COMPRESSION;
  if (header.pixelsAt < FILE_HEADER_BYTES + header.size) throw damaged("its pixels start inside its header");
  if ([16, 24, 32].includes(bits) && [none, masks, masksWithAlpha].includes(compression))
    return readColours(bytes, header);
  const inRuns = (bits === 8 && compression === runs8) || (bits === 4 && compression === runs4);
  if (inRuns || ([1, 2, 4, 8].includes(bits) && compression === none)) {
    return applyPalette((inRuns ? readRuns : readIndices)(bytes, header), readPalette(bytes, header), 3);
  }
  throw unsupported(`BMP compression ${compression} with ${bits} bits a pixel`);
}

export const bmp: ImageFormat = {
  name: "BMP",
  extensions: ["bmp", "dib"],
  // The size of the second header tells it from a text that starts with "BM".
  signature: /^BM.{12}[\f(48@l|]\0\0\0/s,
  open(bytes) {
    const header = readHeader(viewOf(bytes));
    return { width: header.width, height: header.height, orientation: 1, decode: () => decode(bytes, header) };
  },
};
