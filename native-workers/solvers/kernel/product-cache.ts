import { Arena } from "../../linalg/heap.ts";
import type { TrainingSet } from "../../linalg/training-set.ts";

/** The cache takes half the samples' own size, within these bounds. The heap never gives memory back. */
const [LEAST_BYTES, MOST_BYTES] = [44 * 2 ** 20, 96 * 2 ** 20];
/** Missing rows are computed together, as many as give this many 64-bit products. */
const BATCH_VALUES = 2 ** 18;

/**
 * Rows of the Gram matrix ⟨Xᵢ, Xⱼ⟩, the least recently used giving way. They hold no kernel parameter, so all of a
 * fold's candidates share them.
 */
export class ProductCache {
  /** The most rows that one call may ask for. */
  readonly capacity: number;
  readonly #arena = new Arena();
  readonly #samples: TrainingSet;
  /** By sample, in order of last use. */
  readonly #rows = new Map<number, Float32Array>();
  #allocated = 0;

  constructor(
    samples: TrainingSet,
    bytes = Math.min(Math.max(2 * samples.count * samples.size, LEAST_BYTES), MOST_BYTES),
  ) {
    this.#samples = samples;
    this.capacity = Math.min(samples.count, Math.max(4, Math.floor(bytes / (4 * samples.count))));
  }

  /** They stay valid until the next call. */
  rowsOf(chosen: Int32Array): Float32Array[] {
    for (const index of chosen) {
      const row = this.#rows.get(index);
      if (row && this.#rows.delete(index)) this.#rows.set(index, row);
    }
    const missing = chosen.filter((index) => !this.#rows.has(index));
    const batch = Math.max(32, Math.floor(BATCH_VALUES / this.#samples.count));
    for (let first = 0; first < missing.length; first += batch) this.#compute(missing.subarray(first, first + batch));
    return Array.from(chosen).flatMap((index) => this.#rows.get(index) ?? []);
  }

  close(): void {
    this.#arena.close();
  }

  /** The matrix is symmetric, so what the rows at hand already hold is copied from them. */
  #compute(indices: Int32Array): void {
    const rows = Array.from(indices, () => this.#freeRow());
    const unknown = this.#samples.all.filter((index) => !this.#rows.has(index));
    this.#samples.withCross(indices, unknown, (values) =>
      rows.forEach((row, at) => {
        const offset = at * unknown.length;
        for (let j = 0; j < unknown.length; j++) row[unknown[j]] = values[offset + j];
      }),
    );
    for (const [index, known] of this.#rows) {
      for (let at = 0; at < rows.length; at++) rows[at][index] = known[indices[at]];
    }
    rows.forEach((row, at) => this.#rows.set(indices[at], row));
  }

  #freeRow(): Float32Array {
    if (this.#allocated < this.capacity) {
      this.#allocated++;
      return this.#arena.f32(this.#samples.count);
    }
    const [[index, row]] = this.#rows;
    this.#rows.delete(index);
    return row;
  }
}
