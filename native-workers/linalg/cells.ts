import { kernels, withArena } from "./heap.ts";

export interface SplitRow {
  /** Its cells are those from `first` on. */
  first: number;
  length: number;
  /** Where the next row starts. Past the text's end, if more text could still belong to this one. */
  next: number;
  /** How many it takes up; 0 if it ends inside quotes. */
  lines: number;
}

/** The cells of one delimited text after another. The arrays serve again for the next. */
export class Cells {
  /** Each cell's start and end in the text. */
  bounds = new Int32Array(0);
  /** NaN where the cell is no plain number. */
  numbers = new Float64Array(0);

  /**
   * Stops once it has `most` rows or cells, and cuts off a row that has more cells by itself.
   * `mark` starts the decimals, and is empty if nothing does.
   */
  split(text: string, separator: string, mark: string, most: number): SplitRow[] {
    return withArena((arena) => {
      const codes = arena.unfilledI32(Math.ceil(text.length / 2) + 1);
      const bytes = Buffer.from(codes.buffer, codes.byteOffset, codes.byteLength);
      bytes.write("\n\0", bytes.write(text, "utf16le"), "utf16le");
      const room = Math.min(text.length, 2 * most) + 2;
      const [bounds, numbers, rows] = [
        arena.unfilledI32(2 * room),
        arena.unfilledF64(room),
        arena.unfilledI32(3 * room),
      ];
      const dialect = [separator.charCodeAt(0), mark.codePointAt(0) ?? -1, most] as const;
      const outputs = [bounds.byteOffset, numbers.byteOffset, rows.byteOffset] as const;
      const count = kernels().splitRows(codes.byteOffset, text.length, ...dialect, ...outputs);
      const found: SplitRow[] = [];
      let first = 0;
      for (let at = 0; at < 3 * count; first = rows[at], at += 3)
        found.push({ first, length: rows[at] - first, next: rows[at + 1], lines: rows[at + 2] });
      this.#keep(bounds.subarray(0, 2 * first), numbers.subarray(0, first));
      return found;
    });
  }

  #keep(bounds: Int32Array, numbers: Float64Array): void {
    if (this.numbers.length < numbers.length) {
      this.bounds = new Int32Array(2 * bounds.length);
      this.numbers = new Float64Array(2 * numbers.length);
    }
    this.bounds.set(bounds);
    this.numbers.set(numbers);
  }
}
