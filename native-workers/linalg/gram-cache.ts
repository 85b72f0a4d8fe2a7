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
  /** The lower triangle of the known samples' Gram matrix, a row each. */
  #rows: Float64Array[] = [];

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
    const rows = this.#rows;
    for (let i = 0; i < n; i++) {
      const own = places[i];
      const row = rows[own];
      for (let j = 0; j <= i; j++) values[i * n + j] = places[j] <= own ? row[places[j]] : rows[places[j]][own];
    }
    return matrix(n, n, values);
  }

  #learn(chosen: Int32Array): void {
    let fresh = chosen.filter((index) => this.#place[index] < 0);
    if (fresh.length === 0) return;
    if (this.#known.length + fresh.length > this.#capacity) {
      this.#place.fill(-1);
      this.#known = new Int32Array(0);
      this.#rows = [];
      fresh = chosen;
    }
    const before = this.#known.length;
    const known = new Int32Array(before + fresh.length);
    known.set(this.#known);
    known.set(fresh, before);
    const { values } = this.#samples.cross(before === 0 ? known : fresh, known);
    fresh.forEach((index, at) => {
      this.#place[index] = before + at;
      this.#rows.push(values.subarray(at * known.length, (at + 1) * known.length));
    });
    this.#known = known;
  }
}
