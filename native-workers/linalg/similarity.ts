import { type Arena, kernels, withArena } from "./heap.ts";

/** k(u, v) = exp(−γ‖u − v‖²) or (γ⟨u, v⟩ + offset)^degree */
export interface KernelFunction {
  kernel: "rbf" | "poly";
  gamma: number;
  degree: number;
  offset: number;
}

/** Turns one sample's inner products with n others into kernel values, in 32 bits. It lives as long as its arena. */
export class Similarity {
  readonly #function: KernelFunction;
  readonly #shifts: Float32Array;
  readonly #row: Float32Array;

  /** `squaredNorms` are those of the n others. */
  constructor(arena: Arena, kernelFunction: KernelFunction, squaredNorms: Float64Array) {
    this.#function = kernelFunction;
    this.#shifts = arena.f32(squaredNorms.length);
    this.#row = arena.f32(squaredNorms.length);
    for (let j = 0; j < squaredNorms.length; j++) this.#shifts[j] = this.#shift(squaredNorms[j]);
  }

  /** totals ← totals + weight · k(u, ·), from ⟨u, ·⟩ and ‖u‖². Both arrays come from an Arena. */
  addRow(totals: Float64Array, weight: number, products: Float32Array, squaredNorm: number): void {
    const [row, n] = [this.#row.byteOffset, totals.length];
    this.#apply(products.byteOffset, this.#shifts.byteOffset, this.#shift(squaredNorm), n, row);
    kernels().addWeightedRow(totals.byteOffset, weight, row, n);
  }

  /** Writes the kernel matrix of some of the n samples, given each one's products with all n. */
  fillMatrix(out: Float32Array, chosen: Int32Array, products: Float32Array[]): void {
    const n = chosen.length;
    withArena((arena) => {
      const places = arena.hold(chosen).byteOffset;
      const shifts = arena.f32(n);
      kernels().gather(this.#shifts.byteOffset, places, n, shifts.byteOffset);
      products.forEach((source, i) => {
        const row = out.byteOffset + 4 * i * n;
        kernels().gather(source.byteOffset, places, n, row);
        this.#apply(row, shifts.byteOffset, shifts[i], n, row);
      });
    });
  }

  #shift(squaredNorm: number): number {
    const { kernel, gamma, offset } = this.#function;
    return kernel === "rbf" ? -gamma * squaredNorm : offset / 2;
  }

  #apply(products: number, shifts: number, own: number, n: number, out: number): void {
    const { kernel, gamma, degree } = this.#function;
    if (kernel === "rbf") kernels().similarities(products, shifts, own, 2 * gamma, 0, n, out);
    else kernels().similarities(products, shifts, own, gamma, degree, n, out);
  }
}
