import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** A seed for one purpose, from the run's seed and that purpose's identity, so that no draw depends on timing. */
export function deriveSeed(seed: number, ...identity: (string | number)[]): number {
  const text = JSON.stringify([seed, ...identity]);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
    hash ^= hash >>> 15;
  }
  return Math.imul(hash ^ (hash >>> 13), 0x5bd1e995) >>> 0;
}

export class Random {
  readonly #generator: { next(): number };

  constructor(seed: number, ...identity: (string | number)[]) {
    this.#generator = xoroshiro128plus(deriveSeed(seed, ...identity) | 0);
    // Neighbouring seeds give related first draws.
    for (let warmUp = 0; warmUp < 12; warmUp++) this.#generator.next();
  }

  /** Uniform in (0, 1). */
  uniform(): number {
    return ((this.#generator.next() >>> 0) + 0.5) / 2 ** 32;
  }

  /** One of 0, …, bound − 1. */
  below(bound: number): number {
    return Math.floor(this.uniform() * bound);
  }

  /** Standard normal, by the Box–Muller transform. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Shuffles in place. */
  shuffle<List extends { length: number; [index: number]: unknown }>(list: List): List {
    for (let last = list.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [list[last], list[other]] = [list[other], list[last]];
    }
    return list;
  }
}
