import { membersBy } from "../folds.ts";

/** Some samples of a pair of classes. */
export interface Part {
  /** In the dataset. */
  indices: Int32Array;
  /** +1 for the pair's positive class, else −1. */
  y: Float64Array;
  negative?: number;
  positive?: number;
}

export type Pair = Required<Part>;

/** (0, 1), (0, 2), …, (1, 2), … */
export function pairsOf(indices: Int32Array, labels: Int32Array, classCount: number): Pair[] {
  const members = membersBy(indices, labels);
  const pairs: Pair[] = [];
  for (let negative = 0; negative < classCount; negative++) {
    for (let positive = negative + 1; positive < classCount; positive++) {
      const both = Int32Array.from([...(members.get(negative) ?? []), ...(members.get(positive) ?? [])]).sort();
      const y = Float64Array.from(both, (index) => (labels[index] === positive ? 1 : -1));
      pairs.push({ negative, positive, indices: both, y });
    }
  }
  return pairs;
}

export function subset(part: Part, keep: (index: number) => boolean): Part {
  const { indices, y } = part;
  return { ...part, indices: indices.filter(keep), y: y.filter((_, position) => keep(indices[position])) };
}

export function hasBothClasses({ y }: Part): boolean {
  return y.includes(1) && y.includes(-1);
}

/** Balanced: m / (2 · the size of the sample's class). */
export function classWeights(y: Float64Array, balanced: boolean): Float64Array {
  const positives = y.filter((label) => label > 0).length;
  return y.map((label) => (balanced ? y.length / (2 * (label > 0 ? positives : y.length - positives)) : 1));
}
