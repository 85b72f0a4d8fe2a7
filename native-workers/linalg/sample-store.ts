import { type Shape, sizeOf } from "../base/samples.ts";
import { Arena, kernels, withArena } from "./heap.ts";

export interface SampleSource {
  readonly count: number;
  readonly shape: Shape;
  /** Writes every entry of one sample, row by row. The same index must always give the same values. */
  read(index: number, out: Float32Array): void;
}

/** Writes the chosen samples one after another. `out` lies in the heap. */
export type Loader = (chosen: Int32Array, out: Float32Array) => void;

/** Gets the address of a table of `count` samples' addresses; `first` is the position of the first among those chosen. */
export type TileVisitor = (table: number, count: number, first: number) => void;

/** Samples where the kernels can reach them: the first ones for good, the others a tile at a time. */
export class SampleStore {
  readonly #arena = new Arena();
  readonly #size: number;
  readonly #load: Loader;
  #open?: Float32Array;
  readonly #resident: number;
  /** 0, 1, …, count − 1 */
  readonly all: Int32Array;

  constructor(count: number, shape: Shape, residentBytes: number, load: Loader) {
    this.#size = sizeOf(shape);
    this.#load = load;
    this.all = new Int32Array(count);
    for (let index = 0; index < count; index++) this.all[index] = index;
    this.#resident = Math.min(count, Math.floor(residentBytes / (4 * this.#size)));
    this.#open = this.#arena.unfilledF32(this.#resident * this.#size);
    try {
      load(this.all.subarray(0, this.#resident), this.#values);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Once closed, the memory holds other arrays, which would give wrong numbers and no error. */
  get #values(): Float32Array {
    if (!this.#open) throw new Error("The samples are used after they were closed.");
    return this.#open;
  }

  /** A view if the sample is resident, else a copy. */
  sample(index: number): Float32Array {
    if (index < this.#resident) return this.#values.subarray(index * this.#size, (index + 1) * this.#size);
    return withArena((arena) => {
      const out = arena.f32(this.#size);
      this.#load(Int32Array.of(index), out);
      return out.slice();
    });
  }

  /** A view of all samples, one after another, if all are resident. */
  get whole(): Float32Array | undefined {
    const values = this.#values;
    return this.#resident === this.all.length ? values : undefined;
  }

  /** Where tiles begin does not depend on what is resident, so neither does the rounding of any result. */
  forEachTile(chosen: Int32Array, tileBytes: number, visit: TileVisitor): void {
    const bytes = 4 * this.#size;
    const fitting = Math.floor(tileBytes / bytes);
    const most = Math.min(chosen.length, Math.max(1, fitting > 4 ? fitting & ~3 : fitting));
    const resident = this.#resident;
    const start = this.#values.byteOffset;
    withArena((arena) => {
      const table = arena.i32(most);
      const streams = resident < this.all.length;
      const absent = arena.i32(streams ? most : 0);
      const tile = arena.unfilledF32(streams ? most * this.#size : 0);
      for (let first = 0; first < chosen.length; first += most) {
        const count = Math.min(most, chosen.length - first);
        if (chosen === this.all) kernels().fillRowTable(table.byteOffset, start + first * bytes, count, bytes);
        else for (let at = 0; at < count; at++) table[at] = start + Math.imul(chosen[first + at], bytes);
        let missing = 0;
        for (let at = 0; streams && at < count; at++) {
          if (chosen[first + at] < resident) continue;
          table[at] = tile.byteOffset + missing * bytes;
          absent[missing++] = chosen[first + at];
        }
        if (missing > 0) this.#load(absent.subarray(0, missing), tile);
        visit(table.byteOffset, count, first);
      }
    });
  }

  close(): void {
    this.#arena.close();
    this.#open = undefined;
  }
}
