import { type Matrix, matrix } from "./matrix.ts";
import type { SampleMatrix } from "./sample-matrix.ts";

/** Up to this many samples, one call for all their products is cheaper than several for some. */
const FEW = 32;

/** Gram matrices of changing choices of samples. Only the products of newcomers are computed. */
export class GramCache {
  readonly #samples: SampleMatrix;
  readonly #capacity: number;
  /** By sample: its place among the known, or −1. */
  readonly #place: Int32Array;
  #known = new Int32Array(0);
  /** By place: where its products with the samples at the places up to its own begin. */
  readonly #rows: { values: Float64Array; start: number }[] = [];

  constructor(samples: SampleMatrix, capacity: number) {
    this.#samples = samples;
    this.#capacity = capacity;
    this.#place = new Int32Array(samples.count).fill(-1);
  }

  /** Fills the lower triangle of `out` only. */
  lowerGram(chosen: Int32Array, out: Float64Array = new Float64Array(chosen.length ** 2)): Matrix {
    this.#learn(this.#samples.count <= FEW ? this.#samples.all : chosen);
    const n = chosen.length;
    const rows = this.#rows;
    const places = chosen.map((index) => this.#place[index]);
    for (let i = 0, inOrder = 0; i < n; i++) {
      const place = places[i];
      const { values, start } = rows[place];
      // The first samples often stand in their own order, so that their products can be copied in one piece.
      if (inOrder === i && place === i) inOrder++;
      const copied = Math.min(inOrder, place + 1);
      out.set(values.subarray(start, start + copied), i * n);
      for (let j = copied, to = i * n + copied; j <= i; j++, to++) {
        const other = places[j];
        out[to] = other <= place ? values[start + other] : rows[other].values[rows[other].start + place];
      }
    }
    return matrix(n, n, out);
  }

  #learn(chosen: Int32Array): void {
    const fresh = chosen.filter((index) => this.#place[index] < 0);
    if (fresh.length === 0) return;
    // Starting again costs less than extending by many.
    const startsAgain = this.#known.length + fresh.length > this.#capacity || fresh.length > chosen.length / 2;
    if (startsAgain) {
      for (const index of this.#known) this.#place[index] = -1;
      this.#rows.length = 0;
    }
    const added = startsAgain ? chosen : fresh;
    const known = new Int32Array(this.#rows.length + added.length);
    known.set(this.#known.subarray(0, this.#rows.length));
    known.set(added, this.#rows.length);
    this.#known = known;
    const { values } = startsAgain ? this.#samples.gram(added) : this.#samples.cross(added, known);
    added.forEach((index, at) => (this.#place[index] = this.#rows.push({ values, start: at * known.length }) - 1));
  }
}
