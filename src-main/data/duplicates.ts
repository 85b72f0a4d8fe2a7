import { range, type Samples, sizeOf } from "../../native-workers/base/samples.ts";
import { tally } from "./labels.ts";
import type { Annotations } from "./records.ts";

/** The sets of identical samples, each in rising order and ordered by its first. */
export function findDuplicates(samples: Samples): number[][] {
  const size = sizeOf(samples.shape);
  const { buffer, byteOffset, length } = samples.values;
  const bits = new Int32Array(buffer, byteOffset, length);
  const hashes = new Float64Array(samples.count).map((_, sample) => hashOf(bits, sample * size, size));
  // Sorting, rather than a map of every hash, keeps the memory to a few bytes a sample.
  const sorted = hashes.toSorted();
  const shared = new Set(sorted.filter((hash, at) => hash === sorted[at + 1]));
  const candidates = new Map<number, number[][]>();
  const sets: number[][] = [];
  hashes.forEach((hash, sample) => {
    if (!shared.has(hash)) return;
    const known = candidates.get(hash) ?? [];
    const set = known.find(([first]) => areEqual(bits.subarray(first * size, (first + 1) * size), bits, sample * size));
    if (set) set.push(sample);
    else {
      sets.push([sample]);
      candidates.set(hash, [...known, sets[sets.length - 1]]);
    }
  });
  return sets.filter((set) => set.length > 1);
}

/** Of identical samples one stays: one of the test part, so that this stays whole; else the first with their commonest label. */
export function copiesToDrop(same: number[], { samples, testCount, labels }: Annotations): number[] {
  const votes = tally(same.map((index) => labels[index]));
  const most = Math.max(...votes.values());
  const kept =
    same.find((index) => index >= samples.count - testCount) ?? same.find((index) => votes.get(labels[index]) === most);
  return same.filter((index) => index !== kept);
}

/** How many of `others` equal one of the `samples` at `indices`. */
export function countCopies(others: Samples, samples: Samples, indices: Int32Array): number {
  const size = sizeOf(samples.shape);
  const [own, theirs] = [samples, others].map(
    ({ values }) => new Int32Array(values.buffer, values.byteOffset, values.length),
  );
  const byHash = new Map(Array.from(indices, (index) => [hashOf(own, index * size, size), index]));
  return range(0, others.count).filter((other) => {
    const index = byHash.get(hashOf(theirs, other * size, size));
    return index !== undefined && areEqual(own.subarray(index * size, (index + 1) * size), theirs, other * size);
  }).length;
}

function areEqual(sample: Int32Array, bits: Int32Array, start: number): boolean {
  return sample.every((word, at) => canonical(word) === canonical(bits[start + at]));
}

/** One bit pattern for 0 and −0, and one for every NaN. */
function canonical(word: number): number {
  const magnitude = word & 0x7fffffff;
  return magnitude === 0 ? 0 : magnitude > 0x7f800000 ? 0x7fc00000 : word;
}

function hashOf(bits: Int32Array, start: number, size: number): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = start; at < start + size; at++) {
    hash = Math.imul(hash ^ canonical(bits[at]), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}
