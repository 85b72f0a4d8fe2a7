import { cutOff, damaged } from "./raster.ts";
import type { Directory, Piece } from "./tiff-tags.ts";

// The codes of ITU-T T.4, tables 2 and 3: runs of 0 to 63 pixels, then of 64, 128, …, 1728; both colours share the rest.
const WHITE_RUNS = `
  00110101 000111 0111 1000 1011 1100 1110 1111 10011 10100 00111 01000 001000 000011 110100 110101 101010 101011
  0100111 0001100 0001000 0010111 0000011 0000100 0101000 0101011 0010011 0100100 0011000 00000010 00000011 00011010
  00011011 00010010 00010011 00010100 00010101 00010110 00010111 00101000 00101001 00101010 00101011 00101100
  00101101 00000100 00000101 00001010 00001011 01010010 01010011 01010100 01010101 00100100 00100101 01011000
  01011001 01011010 01011011 01001010 01001011 00110010 00110011 00110100 11011 10010 010111 0110111 00110110
  00110111 01100100 01100101 01101000 01100111 011001100 011001101 011010010 011010011 011010100 011010101 011010110
  011010111 011011000 011011001 011011010 011011011 010011000 010011001 010011010 011000 010011011`;
const BLACK_RUNS = `
  0000110111 010 11 10 011 0011 0010 00011 000101 000100 0000100 0000101 0000111 00000100 00000111 000011000
  0000010111 0000011000 0000001000 00001100111 00001101000 00001101100 00000110111 00000101000 00000010111
  00000011000 000011001010 000011001011 000011001100 000011001101 000001101000 000001101001 000001101010
  000001101011 000011010010 000011010011 000011010100 000011010101 000011010110 000011010111 000001101100
  000001101101 000011011010 000011011011 000001010100 000001010101 000001010110 000001010111 000001100100
  000001100101 000001010010 000001010011 000000100100 000000110111 000000111000 000000100111 000000101000
  000001011000 000001011001 000000101011 000000101100 000001011010 000001100110 000001100111 0000001111 000011001000
  000011001001 000001011011 000000110011 000000110100 000000110101 0000001101100 0000001101101 0000001001010
  0000001001011 0000001001100 0000001001101 0000001110010 0000001110011 0000001110100 0000001110101 0000001110110
  0000001110111 0000001010010 0000001010011 0000001010100 0000001010101 0000001011010 0000001011011 0000001100100
  0000001100101`;
const LONG_RUNS = `
  00000001000 00000001100 00000001101 000000010010 000000010011 000000010100 000000010101 000000010110 000000010111
  000000011100 000000011101 000000011110 000000011111`;
/** Table 4: a change of colour from 3 pixels left to 3 pixels right of the one above, then the two other modes. */
const MODE_CODES = "0000010 000010 010 1 011 000011 0000011 0001 001";
const [PASS, HORIZONTAL] = [7, 8];
const LONGEST_CODE = 13;

/** From each code, with a 1 put before it to keep its leading zeros, to its place in the list. */
function codeBook(codes: string): Map<number, number> {
  const list = codes.trim().split(/\s+/);
  return new Map(list.map((code, place) => [parseInt(`1${code}`, 2), place]));
}

const RUNS = [codeBook(WHITE_RUNS + LONG_RUNS), codeBook(BLACK_RUNS + LONG_RUNS)];
const MODES = codeBook(MODE_CODES);

class FaxBits {
  readonly #bytes: Uint8Array;
  at = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  bit(): number {
    if (this.at >= 8 * this.#bytes.length) throw cutOff();
    return (this.#bytes[Math.floor(this.at / 8)] >> (7 - (this.at++ % 8))) & 1;
  }

  code(book: Map<number, number>): number {
    for (let code = 1; code < 1 << LONGEST_CODE;) {
      code = 2 * code + this.bit();
      const place = book.get(code);
      if (place !== undefined) return place;
    }
    throw damaged("its pixels hold an unknown code");
  }

  /** `colour` is 0 for white and 1 for black. */
  run(colour: number): number {
    for (let length = 0; ;) {
      const place = this.code(RUNS[colour]);
      if (place < 64) return length + place;
      length += 64 * (place - 63);
    }
  }

  /** Steps over the mark between rows: eleven zeros or more, and a one. */
  skipEndOfLine(): void {
    for (let zeros = 0; ;) {
      if (this.bit() === 0) zeros++;
      else if (zeros >= 11) return;
      else zeros = 0;
    }
  }
}

/** A row is the list of the columns at which its colour changes, starting from white. */
function readRow(bits: FaxBits, width: number): number[] {
  const changes: number[] = [];
  for (let x = 0; x < width; changes.push(x)) x += bits.run(changes.length % 2);
  return changes;
}

function readRowBelow(above: number[], bits: FaxBits, width: number): number[] {
  const changes: number[] = [];
  for (let x = -1, passed = 0; x < width;) {
    const colour = changes.length % 2;
    while (above[passed] <= x) passed++;
    // The next change above that is to the other colour.
    const reference = passed + ((passed + colour) % 2);
    const mode = bits.code(MODES);
    if (mode === PASS) x = above[reference + 1] ?? width;
    else if (mode === HORIZONTAL) {
      const middle = Math.max(0, x) + bits.run(colour);
      x = middle + bits.run(1 - colour);
      changes.push(middle, x);
    } else {
      const next = (above[reference] ?? width) + mode - 3;
      if (next < Math.max(0, x)) throw damaged("a row of its pixels runs backwards");
      changes.push((x = next));
    }
  }
  return changes;
}

/** Compression 2 is plain runs, 3 is Group 3 fax and 4 is Group 4. Black comes out as 1. */
export function unpackFax(packed: Uint8Array, { width, rows, rowBytes }: Piece, tags: Directory): Uint8Array {
  const [compression, mixed] = [tags.first("compression", 0), tags.first("faxOptions", 0) % 2 === 1];
  const bits = new FaxBits(packed);
  const out = new Uint8Array(rows * rowBytes);
  let changes: number[] = [];
  for (let y = 0; y < rows; y++) {
    if (compression === 2) bits.at = 8 * Math.ceil(bits.at / 8);
    if (compression === 3) bits.skipEndOfLine();
    const relative = compression === 4 || (compression === 3 && mixed && bits.bit() === 0);
    changes = relative ? readRowBelow(changes, bits, width) : readRow(bits, width);
    if (changes[changes.length - 1] > width) throw damaged("a row of its pixels runs over");
    for (let at = 0; at < changes.length; at += 2) {
      for (let x = changes[at]; x < (changes[at + 1] ?? width); x++) out[y * rowBytes + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return out;
}
