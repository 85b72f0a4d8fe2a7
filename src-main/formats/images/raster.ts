export const MOST_PAGES = 4096;

export type Levels = Uint8Array | Uint16Array | Float32Array;

/** An image's pixels as stored: row by row, each pixel's channels together, not yet turned upright. */
export interface Raster {
  /** 1: grey. 2: grey and alpha. 3: red, green and blue. 4: those and alpha. */
  channels: number;
  values: Levels;
  /** The value of full brightness. Null for measurements, such as floats, which have none. */
  white: number | null;
}

/** An image whose header has been read. */
export interface OpenImage {
  width: number;
  height: number;
  /** EXIF's code, 1 to 8. */
  orientation: number;
  /** Where the file holds more than is read, a sentence that says so, without its full stop. */
  unread?: string;
  /** Whose picture it is, where the file says. */
  patient?: string;
  /** Left out where the format has one page only. */
  countPages?(): number;
  decode(): Raster | Promise<Raster>;
}

export interface ImageFormat {
  name: string;
  extensions: string[];
  /** Tested on the file's first bytes, as Latin-1. */
  signature: RegExp;
  /** `page` counts from 0. Without it the first is opened, and any others are `unread`. */
  open(bytes: Uint8Array, page?: number): OpenImage;
}

/** What is wrong with an image, as the rest of a sentence that starts with its name. */
export class ImageFault extends Error {}

export function damaged(cause: string): ImageFault {
  return new ImageFault(`is damaged: ${cause}. Copy or save it again.`);
}

export function cutOff(): ImageFault {
  return damaged("it ends before its last pixel");
}

export function unsupported(what: string): ImageFault {
  return new ImageFault(`uses ${what}, which cannot be read. Save it as PNG.`);
}

export function latin1(bytes: Uint8Array, from: number, to: number): string {
  return String.fromCharCode(...bytes.subarray(from, to));
}

export function allocateLevels(bits: number, count: number): Uint8Array | Uint16Array {
  return bits > 8 ? new Uint16Array(count) : new Uint8Array(count);
}

/** Fills `out` with numbers of up to 16 bits each, packed from the highest bit down. */
export function unpackBits(bytes: Uint8Array, start: number, bits: number, out: Levels): void {
  if (bits === 8) return out.set(bytes.subarray(start, start + out.length));
  for (let at = 0, next = start, held = 0, count = 0; at < out.length; at++) {
    for (; count < bits; count += 8) held = (held << 8) | bytes[next++];
    count -= bits;
    out[at] = (held >>> count) & ((1 << bits) - 1);
  }
}

export function invert(values: Levels, white: number, step: number = 1): void {
  for (let at = 0; at < values.length; at += step) values[at] = white - values[at];
}
