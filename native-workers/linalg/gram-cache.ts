import { type Matrix, matrix, rowOf } from "./matrix.ts";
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
  /** Of the known samples. */
  #gram = matrix(0, 0);

  constructor(samples: SampleMatrix, capacity: number) {
    this.#samples = samples;
    this.#capacity = capacity;
    this.#place = new Int32Array(samples.count).fill(-1);
  }

  /** A new matrix, of which only the lower triangle is filled. */
  lowerGram(chosen: Int32Array): Matrix {
    this.#learn(this.#samples.count <= FEW ? this.#samples.all : chosen);
    const n = chosen.length;
    const places = chosen.map((index) => this.#place[index]);
    const values = new Float64Array(n * n);
    const { columns, values: known } = this.#gram;
    for (let i = 0; i < n; i++) {
      const from = places[i] * columns;
      for (let j = 0, to = i * n; j <= i; j++, to++) values[to] = known[from + places[j]];
    }
    return matrix(n, n, values);
  }

  #learn(chosen: Int32Array): void {
    const fresh = chosen.filter((index) => this.#place[index] < 0);
    if (fresh.length === 0) return;
    const before = this.#known.length;
    // Starting again costs less than extending by many.
    if (before + fresh.length > this.#capacity || fresh.length > chosen.length / 2) {
      for (const index of this.#known) this.#place[index] = -1;
      this.#known = chosen.slice();
      this.#gram = this.#samples.gram(chosen);
    } else {
      const known = new Int32Array(before + fresh.length);
      known.set(this.#known);
      known.set(fresh, before);
      this.#known = known;
      this.#gram = bordered(this.#gram, this.#samples.cross(fresh, known));
    }
    this.#known.forEach((index, place) => (this.#place[index] = place));
  }
}

/** The symmetric matrix with `corner` at its top left and `bottom` as its last rows. */
function bordered(corner: Matrix, bottom: Matrix): Matrix {
  const n = bottom.columns;
  const values = new Float64Array(n * n);
  values.set(bottom.values, corner.rows * n);
  for (let i = 0; i < corner.rows; i++) {
    values.set(rowOf(corner, i), i * n);
    for (let j = 0; j < bottom.rows; j++) values[i * n + corner.rows + j] = bottom.values[j * n + i];
  }
  return matrix(n, n, values);
}
