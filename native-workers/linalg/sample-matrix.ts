import { type Shape, sizeOf } from "../base/samples.ts";
import { kernels, withArena } from "./heap.ts";
import { type Matrix, matrix } from "./matrix.ts";
import { type Loader, SampleStore, type TileVisitor } from "./sample-store.ts";

/** A tile of this size is still in the cache when it is used a second time. */
const CACHED_TILE = 2 ** 18;
/** For kernels that keep their own work in the cache, and pay for each new tile. */
export const LARGE_TILE = 2 ** 22;
/** Samples in one update of a scatter matrix. No power of two, so that the transposed rows share no cache sets. */
const SCATTER_SAMPLES = 272;

/**
 * The m × pq matrix A whose rows are samples, with its products. Samples and multiplications have 32 bits, long sums
 * and results 64. `chosen` lists samples by position, all by default, and per-sample arrays follow its order.
 */
export class SampleMatrix {
  readonly count: number;
  readonly shape: Shape;
  /** pq */
  readonly size: number;
  protected readonly store: SampleStore;

  constructor(count: number, shape: Shape, residentBytes: number, load: Loader) {
    this.count = count;
    this.shape = shape;
    this.size = sizeOf(shape);
    this.store = new SampleStore(count, shape, residentBytes, load);
  }

  /** 0, 1, …, m − 1. Not to be changed. */
  get all(): Int32Array {
    return this.store.all;
  }

  /** One sample. Not to be changed, or kept after `close`. */
  row(index: number): Float32Array {
    return this.store.sample(index);
  }

  /** All rows, where they are held in one piece. Not to be changed, or kept after `close`. */
  get whole(): Float32Array | undefined {
    return this.store.whole;
  }

  /** For linalg's own wrappers of kernels that take a table of samples. */
  forEachTile(chosen: Int32Array, visit: TileVisitor, tileBytes = CACHED_TILE): void {
    this.store.forEachTile(chosen, tileBytes, visit);
  }

  /** A·w */
  scores(w: Float64Array, chosen = this.all): Float64Array {
    return this.products(matrix(1, this.size, w), chosen).values;
  }

  /** B·Aᵀ: the scores for each row of B. */
  products(B: Matrix<Float32Array | Float64Array>, chosen = this.all): Matrix {
    return withArena((arena) => {
      const values = B.values instanceof Float32Array ? arena.hold(B.values) : arena.narrow(B.values);
      const rows = arena.rowTable(values.byteOffset, B.rows, 4 * this.size);
      const out = arena.f64(B.rows * chosen.length);
      this.forEachTile(chosen, (table, count, first) => {
        kernels().addProducts32(rows, B.rows, table, count, this.size, out.byteOffset + 8 * first, chosen.length, 0);
      });
      return matrix(B.rows, chosen.length, out.slice());
    });
  }

  /** Aᵀ·a = Σ aᵢXᵢ. Samples with aᵢ = 0 cost nothing. */
  combine(a: Float64Array, chosen = this.all): Float64Array {
    return withArena((arena) => {
      const used = arena.i32(chosen.length);
      const weights = arena.f32(chosen.length);
      let length = 0;
      for (let at = 0; at < chosen.length; at++) {
        used[length] = chosen[at];
        weights[length] = a[at];
        length += Number(a[at] !== 0);
      }
      const out = arena.f64(this.size);
      this.forEachTile(used.subarray(0, length), (table, count, first) => {
        kernels().addCombination(table, weights.byteOffset + 4 * first, count, this.size, out.byteOffset);
      });
      return out.slice();
    });
  }

  /** Σ weigh(⟨w, Xᵢ⟩, i) · Xᵢ in one pass over the samples, where `scores` and `combine` take two. */
  scoreAndCombine(
    w: Float64Array,
    weigh: (score: number, position: number) => number,
    chosen = this.all,
  ): Float64Array {
    return withArena((arena) => {
      const row = arena.rowTable(arena.narrow(w).byteOffset, 1, 0);
      const scores = arena.f64(chosen.length);
      const weights = arena.f32(chosen.length);
      const out = arena.f64(this.size);
      this.forEachTile(chosen, (table, count, first) => {
        kernels().addProducts32(row, 1, table, count, this.size, scores.byteOffset + 8 * first, count, 0);
        for (let at = first; at < first + count; at++) weights[at] = weigh(scores[at], at);
        kernels().addCombination(table, weights.byteOffset + 4 * first, count, this.size, out.byteOffset);
      });
      return out.slice();
    });
  }

  /** ⟨Xᵢ, Xⱼ⟩ for i in `rows` and j in `columns`. */
  cross(rows: Int32Array, columns = this.all): Matrix {
    return this.withCross(rows, columns, (values) => matrix(rows.length, columns.length, values.slice()));
  }

  /** Lends `use` those products. Copies, made in quick succession, would pile up until they are collected. */
  withCross<Result>(rows: Int32Array, columns: Int32Array, use: (values: Float64Array) => Result): Result {
    const symmetric = rows === columns;
    const n = columns.length;
    return withArena((arena) => {
      const out = arena.f64(rows.length * n);
      this.store.forEachTile(rows, LARGE_TILE, (left, height, top) => {
        const corner = out.byteOffset + 8 * top * n;
        this.store.forEachTile(symmetric ? columns.subarray(0, top) : columns, LARGE_TILE, (right, width, first) => {
          kernels().addProducts32(left, height, right, width, this.size, corner + 8 * first, n, 0);
        });
        if (symmetric) kernels().addProducts32(left, height, left, height, this.size, corner + 8 * top, n, 1);
      });
      if (symmetric) kernels().mirrorLower(out.byteOffset, n);
      return use(out);
    });
  }

  /** A·Aᵀ */
  gram(chosen = this.all): Matrix {
    return this.cross(chosen, chosen);
  }

  /** Σ weightᵢ (Xᵢ − centre)(Xᵢ − centre)ᵀ, pq × pq. Weights are not negative; by default 1, and the centre 0. */
  scatter(chosen = this.all, weights?: Float64Array, centre?: Float64Array): Matrix {
    const { size } = this;
    return withArena((arena) => {
      const out = arena.f64(size * size);
      const factors = arena.f32(chosen.length);
      for (let at = 0; at < chosen.length; at++) factors[at] = weights ? Math.sqrt(weights[at]) : 1;
      const origin = (centre ? arena.narrow(centre) : arena.f32(size)).byteOffset;
      const columns = arena.reserve(4 * size * Math.min(SCATTER_SAMPLES, chosen.length));
      const rows = arena.reserve(4 * size);
      this.store.forEachTile(chosen, 4 * size * SCATTER_SAMPLES, (table, count, first) => {
        kernels().centreAndTranspose(table, factors.byteOffset + 4 * first, count, origin, size, columns);
        kernels().fillRowTable(rows, columns, size, 4 * count);
        kernels().addProducts32(rows, size, rows, size, count, out.byteOffset, size, 1);
      });
      kernels().mirrorLower(out.byteOffset, size);
      return matrix(size, size, out.slice());
    });
  }

  /** ‖Xᵢ‖² */
  squaredNorms(): Float64Array {
    return withArena((arena) => {
      const out = arena.f64(this.count);
      this.forEachTile(this.all, (table, count, first) => {
        for (let at = 0; at < count; at++) {
          const row = table + 4 * at;
          kernels().addProducts32(row, 1, row, 1, this.size, out.byteOffset + 8 * (first + at), 1, 0);
        }
      });
      return out.slice();
    });
  }

  close(): void {
    this.store.close();
  }
}
