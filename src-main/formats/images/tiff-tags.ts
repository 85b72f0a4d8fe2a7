import { viewOf } from "../bytes/disk.ts";
import { cutOff, ImageFault } from "./raster.ts";

/** From the TIFF 6.0 specification and its technical notes. */
const TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bits: 258,
  compression: 259,
  photometric: 262,
  fillOrder: 266,
  stripOffsets: 273,
  orientation: 274,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  planarConfiguration: 284,
  faxOptions: 292,
  predictor: 317,
  colourMap: 320,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  jpegTables: 347,
};
/** The bytes in a value, for the field types that hold whole numbers. */
const TYPE_BYTES = new Map([
  [1, 1],
  [3, 2],
  [4, 4],
  [7, 1],
  [8, 2],
  [9, 4],
  [16, 8],
]);
const BIG_TIFF = 43;

/** The tags of one page. Reading past the end of the file throws. */
export interface Directory {
  littleEndian: boolean;
  /** Where it lies in the file. */
  start: number;
  /** Empty where the tag is absent. */
  all(tag: keyof typeof TAGS): number[];
  first(tag: keyof typeof TAGS, fallback: number): number;
  /** Null on the last page. */
  next: (() => Directory) | null;
}

export function firstDirectory(bytes: Uint8Array): Directory {
  const view = viewOf(bytes);
  const littleEndian = bytes[0] === "I".charCodeAt(0);
  const numberAt = (at: number, size: number): number => {
    if (at + size > bytes.length) throw cutOff();
    if (size === 8) return Number(view.getBigUint64(at, littleEndian));
    return size === 4 ? view.getUint32(at, littleEndian) : size === 2 ? view.getUint16(at, littleEndian) : bytes[at];
  };
  const [offsetBytes, countBytes] = numberAt(2, 2) === BIG_TIFF ? [8, 8] : [4, 2];
  const entryBytes = 4 + 2 * offsetBytes;

  function valuesAt(entry: number | undefined, most: number): number[] {
    const size = entry === undefined ? undefined : TYPE_BYTES.get(numberAt(entry + 2, 2));
    if (entry === undefined || size === undefined) return [];
    const [count, field] = [numberAt(entry + 4, offsetBytes), entry + 4 + offsetBytes];
    const start = count * size <= offsetBytes ? field : numberAt(field, offsetBytes);
    if (start + count * size > bytes.length) throw cutOff();
    return Array.from({ length: Math.min(count, most) }, (_, index) => numberAt(start + index * size, size));
  }

  function directoryAt(start: number): Directory {
    const end = start + countBytes + numberAt(start, countBytes) * entryBytes;
    const entries = new Map<number, number>();
    for (let entry = start + countBytes; entry < end; entry += entryBytes) entries.set(numberAt(entry, 2), entry);
    const following = end + offsetBytes <= bytes.length ? numberAt(end, offsetBytes) : 0;
    return {
      littleEndian,
      start,
      all: (tag) => valuesAt(entries.get(TAGS[tag]), Infinity),
      first: (tag, fallback) => valuesAt(entries.get(TAGS[tag]), 1)[0] ?? fallback,
      next: following > 0 ? () => directoryAt(following) : null,
    };
  }

  return directoryAt(numberAt(offsetBytes, offsetBytes));
}

/** EXIF data are laid out as a TIFF file. Where they are absent or broken, the image is taken as upright. */
export function exifOrientation(exif: Uint8Array | undefined): number {
  try {
    return exif ? firstDirectory(exif).first("orientation", 1) : 1;
  } catch (error) {
    if (error instanceof ImageFault) return 1;
    throw error;
  }
}

/** A strip or a tile. */
export interface Piece {
  width: number;
  rowBytes: number;
  /** The rows that lie within the image, and the most that may be stored. */
  rows: number;
  fullRows: number;
}
