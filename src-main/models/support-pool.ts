import { createHash } from "node:crypto";
import type { KernelDecision } from "../../native-workers/solvers/types.ts";
import { bytesOf } from "../formats/arrays/npy-header.ts";

/** The support vectors of all pairs, each once. With k classes a sample can be one in k − 1 pairs. */
export interface SupportPool {
  /** vectors × entries */
  support: Float32Array;
  /** For each decision, the vectors that it uses and their coefficients. */
  terms: { rows: Int32Array; coefficients: Float64Array }[];
}

export function poolSupport(decisions: KernelDecision[], size: number): SupportPool {
  const vectors: Float32Array[] = [];
  const positions = new Map<string, number>();
  function positionOf(vector: Float32Array): number {
    const key = createHash("sha256").update(bytesOf(vector)).digest("base64");
    const position = positions.get(key) ?? vectors.push(vector) - 1;
    positions.set(key, position);
    return position;
  }
  const terms = decisions.map(({ support, coefficients }) => {
    const used = Int32Array.from(coefficients.keys()).filter((row) => coefficients[row] !== 0);
    return {
      rows: used.map((row) => positionOf(support.subarray(row * size, (row + 1) * size))),
      coefficients: Float64Array.from(used, (row) => coefficients[row]),
    };
  });
  const support = new Float32Array(vectors.length * size);
  vectors.forEach((vector, row) => support.set(vector, row * size));
  return { support, terms };
}

/** One coefficient for each of a pool's `count` vectors. */
export function spreadTerms({ rows, coefficients }: SupportPool["terms"][number], count: number): Float64Array {
  const all = new Float64Array(count);
  rows.forEach((row, at) => (all[row] += coefficients[at]));
  return all;
}
