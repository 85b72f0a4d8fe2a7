import type { HuffmanTable, ScanBits } from "./jpeg-bits.ts";
import { damaged } from "./raster.ts";

export interface Component {
  id: number;
  /** Its blocks across and down in one coding unit. */
  across: number;
  down: number;
  /** In its own pixels, which are fewer than the image's where colour is subsampled. */
  width: number;
  height: number;
  /** With the padding to whole coding units. */
  blocksPerRow: number;
  quantiser: number;
  /** 64 for each block, in zigzag order. */
  coefficients: Int16Array;
}

interface ScanPart {
  component: Component;
  dc: HuffmanTable | undefined;
  ac: HuffmanTable | undefined;
}

/** One pass over the image (ITU-T T.81, annexes F and G). A sequential scan holds all bits of all 64 coefficients. */
export interface Scan {
  parts: ScanPart[];
  /** The first and last coefficient. */
  from: number;
  to: number;
  /** The lowest bit that it holds, and whether earlier scans held the bits above. */
  shift: number;
  refines: boolean;
  progressive: boolean;
  /** Coding units between restart markers; 0 for none. */
  restartInterval: number;
}

function required(table: HuffmanTable | undefined): HuffmanTable {
  if (!table) throw damaged("a table of its codes is missing");
  return table;
}

export class ScanReader {
  readonly #bits: ScanBits;
  readonly #scan: Scan;
  /** By part: the latest block's first coefficient, from which the next is coded. */
  readonly #previous = new Int32Array(4);
  /** How many more blocks have no new coefficient in this scan. */
  #emptyBlocks = 0;

  constructor(bits: ScanBits, scan: Scan) {
    this.#bits = bits;
    this.#scan = scan;
  }

  read(): void {
    const { parts, restartInterval } = this.#scan;
    // A component that is alone in its scan comes block by block, with no padding.
    const alone = parts.length === 1;
    const first = parts[0].component;
    const columns = Math.ceil(first.width / (alone ? 8 : 8 * first.across));
    const rows = Math.ceil(first.height / (alone ? 8 : 8 * first.down));
    for (let unit = 0; unit < rows * columns; unit++) {
      if (restartInterval > 0 && unit > 0 && unit % restartInterval === 0) {
        this.#bits.restart(unit / restartInterval - 1);
        this.#previous.fill(0);
        this.#emptyBlocks = 0;
      }
      for (let part = 0; part < parts.length; part++) {
        const { component } = parts[part];
        const across = alone ? 1 : component.across;
        const down = alone ? 1 : component.down;
        const corner = Math.floor(unit / columns) * down * component.blocksPerRow + (unit % columns) * across;
        for (let y = 0; y < down; y++) {
          for (let x = 0; x < across; x++) this.#readBlock(part, 64 * (corner + y * component.blocksPerRow + x));
        }
      }
      this.#bits.checkNotPastEnd();
    }
  }

  #readBlock(part: number, block: number): void {
    const { parts, from, to, shift, refines } = this.#scan;
    const { component, dc, ac } = parts[part];
    const { coefficients } = component;
    if (from === 0 && refines) coefficients[block] |= this.#bits.take(1) << shift;
    else if (from === 0) {
      this.#previous[part] += this.#bits.signed(this.#bits.symbol(required(dc)) & 15);
      coefficients[block] = this.#previous[part] << shift;
    }
    if (to === 0) return;
    if (refines) this.#refineBand(coefficients, block + from, block + to, required(ac));
    else if (this.#emptyBlocks > 0) this.#emptyBlocks--;
    else this.#readBand(coefficients, block + Math.max(1, from), block + to, required(ac));
  }

  /** Each symbol gives a run of zeros and the bit length of the coefficient after them. */
  #readBand(coefficients: Int16Array, first: number, last: number, table: HuffmanTable): void {
    const bits = this.#bits;
    for (let at = first; at <= last; at++) {
      const symbol = bits.symbol(table);
      const zeros = symbol >> 4;
      if ((symbol & 15) === 0 && zeros < 15) {
        if (this.#scan.progressive) this.#emptyBlocks = (1 << zeros) + bits.take(zeros) - 1;
        return;
      }
      at += zeros;
      if (at > last) throw damaged("a block of its pixels runs over");
      coefficients[at] = bits.signed(symbol & 15) << this.#scan.shift;
    }
  }

  /** Runs count only the coefficients that are still zero; every other that they pass takes one more bit. */
  #refineBand(coefficients: Int16Array, first: number, last: number, table: HuffmanTable): void {
    const bits = this.#bits;
    const step = 1 << this.#scan.shift;
    for (let at = first; at <= last; at++) {
      let zeros = 64;
      let value = 0;
      if (this.#emptyBlocks === 0) {
        const symbol = bits.symbol(table);
        const run = symbol >> 4;
        if ((symbol & 15) !== 0) value = bits.take(1) ? step : -step;
        if (value !== 0 || run === 15) zeros = run;
        else this.#emptyBlocks = (1 << run) + bits.take(run);
      }
      for (; at <= last; at++) {
        const known = coefficients[at];
        if (known === 0 && zeros-- === 0) break;
        if (known !== 0 && bits.take(1)) coefficients[at] += known > 0 ? step : -step;
      }
      if (at <= last) coefficients[at] = value;
    }
    if (this.#emptyBlocks > 0) this.#emptyBlocks--;
  }
}
