import { survivesRounding } from "../fill.ts";

/** 128 MB, for all the tables of a dataset. Larger ones are read again instead. */
export const MOST_KEPT = 1 << 25;
const BLOCK_VALUES = 1 << 15;

type Label = string | null;

/** One string for each value, not one for each row. */
export function interner(): (label: Label) => Label {
  const known = new Map<Label, Label>();
  return (label) => known.get(label) ?? known.set(label, label).get(label) ?? null;
}

/** What the first pass over a table keeps of each record, to spare further passes. Numbers keep 32 bits. */
export class KeptCells {
  /** Where each record starts in the file. */
  readonly lines: number[] = [];
  /** By column, for those that may hold classes. */
  readonly labels = new Map<number, Label[]>();
  /** False once the numbers have outgrown the limit. */
  #isWhole = true;
  /** By column, before rounding. */
  readonly #lows: Float64Array;
  readonly #highs: Float64Array;
  readonly #intern = interner();
  readonly #mostValues: number;
  readonly #width: number;
  readonly #blockRecords: number;
  #blocks: Float32Array[] = [];

  constructor(width: number, mostValues: number) {
    this.#mostValues = mostValues;
    this.#width = width;
    this.#lows = new Float64Array(width).fill(Infinity);
    this.#highs = new Float64Array(width).fill(-Infinity);
    this.#blockRecords = Math.max(1, Math.floor(Math.min(BLOCK_VALUES, mostValues) / width));
  }

  add(line: number, numbers: Float64Array): void {
    this.#isWhole &&= (this.lines.length + 1) * this.#width <= this.#mostValues;
    if (!this.#isWhole) {
      this.#blocks = [];
      return;
    }
    const place = this.lines.length % this.#blockRecords;
    if (place === 0) this.#blocks.push(new Float32Array(this.#blockRecords * this.#width));
    const [block, lows, highs] = [this.#blocks[this.#blocks.length - 1], this.#lows, this.#highs];
    for (let column = 0, at = place * this.#width; column < numbers.length; column++) {
      block[at++] = numbers[column];
      if (numbers[column] < lows[column]) lows[column] = numbers[column];
      if (numbers[column] > highs[column]) highs[column] = numbers[column];
    }
    this.lines.push(line);
  }

  /** Whether all records of the column are here, with every digit that a dataset of them all would store. */
  holds(column: number): boolean {
    return this.#isWhole && column < this.#width && survivesRounding(this.#lows[column], this.#highs[column]);
  }

  addLabel(column: number, label: Label): void {
    if (!this.labels.has(column)) this.labels.set(column, []);
    this.labels.get(column)?.push(this.#intern(label));
  }

  /** Copies these columns of a record into `out`. */
  read(record: number, columns: Int32Array, out: Float32Array): void {
    const block = this.#blocks[Math.floor(record / this.#blockRecords)];
    const start = (record % this.#blockRecords) * this.#width;
    for (let at = 0; at < columns.length; at++) out[at] = block[start + columns[at]];
  }
}
