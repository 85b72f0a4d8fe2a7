import { UserError } from "../base/errors.ts";
import { type Kernels, PLAIN_SIMD, RELAXED_SIMD } from "./generated/kernels.ts";

const PAGE = 2 ** 16;
const MOST_PAGES = 2 ** 16;
/** A cache line, and also how far a kernel may read past an array. */
const ALIGNMENT = 64;

interface Block {
  start: number;
  end: number;
}

/**
 * This thread's WebAssembly memory. It is declared shared, though no other thread sees it, because growing a shared
 * memory leaves the views into it valid.
 */
class Heap {
  readonly #memory = new WebAssembly.Memory({ initial: 16, maximum: MOST_PAGES, shared: true });
  /** In order of address. The first page holds the module's constants. */
  readonly #free: Block[] = [{ start: PAGE, end: Infinity }];
  buffer = this.#memory.buffer;
  readonly buffers = new Set<ArrayBufferLike>([this.buffer]);
  readonly kernels: Kernels;
  used = 0;

  constructor() {
    const relaxed = Buffer.from(RELAXED_SIMD, "base64");
    const module = new WebAssembly.Module(WebAssembly.validate(relaxed) ? relaxed : Buffer.from(PLAIN_SIMD, "base64"));
    this.kernels = new WebAssembly.Instance(module, { env: { memory: this.#memory } }).exports as unknown as Kernels;
  }

  allocate(bytes: number): Block {
    const size = (Math.floor(bytes / ALIGNMENT) + 1) * ALIGNMENT;
    let at = 0;
    while (this.#free[at].end - this.#free[at].start < size) at++;
    const gap = this.#free[at];
    const block = { start: gap.start, end: gap.start + size };
    if (block.end + ALIGNMENT > this.buffer.byteLength) this.#growTo(block.end + ALIGNMENT);
    gap.start = block.end;
    if (gap.start === gap.end) this.#free.splice(at, 1);
    this.used += size;
    return block;
  }

  release(block: Block): void {
    const free = this.#free;
    this.used -= block.end - block.start;
    let at = 0;
    while (free[at].start < block.end) at++;
    if (free[at].start === block.end) free[at].start = block.start;
    else free.splice(at, 0, block);
    if (at > 0 && free[at - 1].end === block.start) {
      free[at].start = free[at - 1].start;
      free.splice(at - 1, 1);
    }
  }

  #growTo(bytes: number): void {
    const pages = this.buffer.byteLength / PAGE;
    try {
      this.#memory.grow(Math.max(Math.ceil(bytes / PAGE), Math.min(pages + 256, MOST_PAGES)) - pages);
    } catch {
      const needed = Math.ceil(bytes / 2 ** 20).toLocaleString("en");
      throw new UserError(
        `The fit needs ${needed} MB of working memory, which is more than it can get. Use smaller samples, a lower rank or fewer threads.`,
        "limit",
      );
    }
    this.buffer = this.#memory.buffer;
    this.buffers.add(this.buffer);
  }
}

let instance: Heap | undefined;

function heap(): Heap {
  return (instance ??= new Heap());
}

/** The raw kernels. They take the `byteOffset` of arrays that come from an Arena. */
export function kernels(): Kernels {
  return heap().kernels;
}

/** The bytes that open arenas hold, apart from the cached one. */
export function heapBytesInUse(): number {
  return (instance?.used ?? 0) - (cached?.bytes ?? 0);
}

/** Whether the kernels can reach the array. */
export function isInHeap(values: Numbers): boolean {
  // Asking a small array for its buffer would make the engine allocate one.
  return values.byteOffset >= PAGE && heap().buffers.has(values.buffer);
}

type Numbers = Float32Array | Float64Array | Int32Array;

/** Arrays that the kernels can reach, freed together by `close`. None may be used, or returned to a caller, after that. */
export class Arena {
  readonly #blocks: Block[] = [];

  #allocate(bytes: number): number {
    const block = heap().allocate(bytes);
    this.#blocks.push(block);
    return block.start;
  }

  /** The address of `bytes` zeros. */
  reserve(bytes: number): number {
    const start = this.#allocate(bytes);
    kernels().clear(start, bytes);
    return start;
  }

  /** Not zeroed: for large arrays that are written before they are read. */
  unfilledF32(length: number): Float32Array {
    const start = this.#allocate(4 * length);
    return new Float32Array(heap().buffer, start, length);
  }

  unfilledF64(length: number): Float64Array {
    const start = this.#allocate(8 * length);
    return new Float64Array(heap().buffer, start, length);
  }

  unfilledI32(length: number): Int32Array {
    const start = this.#allocate(4 * length);
    return new Int32Array(heap().buffer, start, length);
  }

  f32(length: number): Float32Array {
    const start = this.reserve(4 * length);
    return new Float32Array(heap().buffer, start, length);
  }

  f64(length: number): Float64Array {
    const start = this.reserve(8 * length);
    return new Float64Array(heap().buffer, start, length);
  }

  i32(length: number): Int32Array {
    const start = this.reserve(4 * length);
    return new Int32Array(heap().buffer, start, length);
  }

  copy<Values extends Numbers>(values: Values): Values {
    const start = this.#allocate(values.byteLength);
    const Type = values.constructor as new (buffer: ArrayBufferLike, start: number, length: number) => Values;
    const copy = new Type(heap().buffer, start, values.length);
    copy.set(values);
    return copy;
  }

  /** The array itself if the kernels can already reach it, else a copy. */
  hold<Values extends Numbers>(values: Values): Values {
    return isInHeap(values) ? values : this.copy(values);
  }

  /** A copy rounded to 32 bits. */
  narrow(values: Float64Array): Float32Array {
    const copy = this.unfilledF32(values.length);
    copy.set(values);
    return copy;
  }

  /** The addresses of `count` rows that lie `stride` bytes apart: the form in which product kernels take a matrix. */
  rowTable(first: number, count: number, stride: number): number {
    const table = this.#allocate(4 * count);
    kernels().fillRowTable(table, first, count, stride);
    return table;
  }

  close(): void {
    for (let block = this.#blocks.pop(); block; block = this.#blocks.pop()) heap().release(block);
  }
}

export function withArena<Result>(work: (arena: Arena) => Result): Result {
  const arena = new Arena();
  try {
    return work(arena);
  } finally {
    arena.close();
  }
}

let cached: { arena: Arena; bytes: number } | undefined;

/**
 * Arrays for an owner that is never closed, in a cache with room for one owner. Asking for them evicts the last
 * owner's, which are made again when it next asks.
 */
export function cachedArrays<Arrays>(make: (arena: Arena) => Arrays): () => Arrays {
  const arena = new Arena();
  let arrays: Arrays;
  return () => {
    if (cached?.arena === arena) return arrays;
    cached?.arena.close();
    cached = undefined;
    const before = heap().used;
    arrays = make(arena);
    cached = { arena, bytes: heap().used - before };
    return arrays;
  };
}
