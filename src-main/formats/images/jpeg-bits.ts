import { cutOff, damaged } from "./raster.ts";

/** Codes up to this length, which are nearly all, are found in one look-up. */
const QUICK_BITS = 9;

export interface HuffmanTable {
  /** By the next QUICK_BITS bits: the code's length × 256 + its symbol, or 0 for a longer code. */
  quick: Uint16Array;
  /** By length: the first code that is too high, and what to add to a code for its place in `symbols`. */
  ends: Int32Array;
  offsets: Int32Array;
  symbols: Uint8Array;
}

/** `counts` gives the number of codes of each length from 1 to 16 (ITU-T T.81, annex C). */
export function huffmanTable(counts: Uint8Array, symbols: Uint8Array): HuffmanTable {
  const table = {
    quick: new Uint16Array(1 << QUICK_BITS),
    ends: new Int32Array(17),
    offsets: new Int32Array(17),
    symbols,
  };
  for (let length = 1, code = 0, place = 0; length <= 16; length++, code *= 2) {
    table.offsets[length] = place - code;
    table.ends[length] = code + counts[length - 1];
    if (table.ends[length] > 1 << length) throw damaged("a table of its codes is impossible");
    for (const spare = QUICK_BITS - length; code < table.ends[length]; code++, place++) {
      if (spare >= 0) table.quick.fill((length << 8) | symbols[place], code << spare, (code + 1) << spare);
    }
  }
  return table;
}

/** The position of the next marker's 0xFF, or the end of the bytes. */
export function nextMarker(bytes: Uint8Array, from: number): number {
  for (let at = from; at + 1 < bytes.length; at++) {
    if (bytes[at] === 0xff && bytes[at + 1] !== 0 && bytes[at + 1] !== 0xff) return at;
  }
  return bytes.length;
}

/** The coded bits of a scan, in which 0xFF 0x00 stands for 0xFF and any other 0xFF starts a marker. */
export class ScanBits {
  readonly #bytes: Uint8Array;
  at: number;
  #held = 0;
  #count = 0;
  /** Zeros supplied past the end of the data, so that a look-up can always see 16 bits. */
  #padding = 0;

  constructor(bytes: Uint8Array, start: number) {
    this.#bytes = bytes;
    this.at = start;
  }

  #fill(): void {
    const bytes = this.#bytes;
    for (; this.#count < 16; this.#count += 8) {
      let byte = 0;
      if (this.at < bytes.length && (bytes[this.at] !== 0xff || bytes[this.at + 1] === 0)) {
        byte = bytes[this.at];
        this.at += byte === 0xff ? 2 : 1;
      } else this.#padding += 8;
      this.#held = ((this.#held & 0xffff) << 8) | byte;
    }
  }

  /** The next `length` bits, at most 16. */
  take(length: number): number {
    if (this.#count < length) this.#fill();
    this.#count -= length;
    return (this.#held >> this.#count) & ((1 << length) - 1);
  }

  /** A number whose magnitude has `length` bits; a leading 0 makes it negative. */
  signed(length: number): number {
    if (length === 0) return 0;
    const value = this.take(length);
    return value >> (length - 1) ? value : value - (1 << length) + 1;
  }

  symbol(table: HuffmanTable): number {
    if (this.#count < 16) this.#fill();
    const ahead = (this.#held >> (this.#count - 16)) & 0xffff;
    const entry = table.quick[ahead >> (16 - QUICK_BITS)];
    if (entry !== 0) {
      this.#count -= entry >> 8;
      return entry & 0xff;
    }
    for (let length = QUICK_BITS + 1; length <= 16; length++) {
      const code = ahead >> (16 - length);
      if (code >= table.ends[length]) continue;
      this.#count -= length;
      return table.symbols[code + table.offsets[length]];
    }
    throw damaged("its pixels hold an unknown code");
  }

  checkNotPastEnd(): void {
    if (this.#padding > this.#count) throw cutOff();
  }

  /** Steps over the restart marker of this number, which runs from 0 to 7 and round again. */
  restart(number: number): void {
    const marker = nextMarker(this.#bytes, this.at);
    if (this.#bytes[marker + 1] !== 0xd0 + (number % 8)) throw damaged("a stretch of its pixels is missing");
    this.at = marker + 2;
    this.#count = this.#padding = 0;
  }
}
