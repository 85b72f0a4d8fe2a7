/** The decisions of all pairs as stacked arrays, which other programs can evaluate without a loop. */
import { countOf, sizeOf } from "../../../native-workers/base/samples.ts";
import type { Classifier } from "../../../native-workers/learning/types.ts";
import type { Decision } from "../../../native-workers/solvers/types.ts";
import type { Numbers } from "../../formats/arrays/write/variables.ts";
import { poolSupport, spreadTerms } from "../../models/support-pool.ts";

/** Each list has one item for each pair. */
export type Stacked =
  | { kind: "linear"; W: Float64Array[] }
  | {
      kind: "rbf" | "poly";
      gamma: number;
      degree: number;
      offset: number;
      /** count × entries */
      support: Float32Array;
      count: number;
      coefficients: Float64Array[];
    }
  | { kind: "filters"; count: number; filters: Float64Array[]; weights: Float64Array[] };

export function padded(values: Float64Array, length: number): Float64Array {
  const longer = new Float64Array(length);
  longer.set(values);
  return longer;
}

/** Arrays of that shape as one, with a leading axis that counts them. */
export function stackedArrays(arrays: ArrayLike<number>[], shape: number[]): Numbers {
  const size = countOf(shape);
  const at = (index: number): number => arrays[Math.floor(index / size)][index % size];
  return { kind: "numbers", type: "float64", shape: [arrays.length, ...shape], at };
}

export function stackDecisions({ pairs, featureShape }: Classifier): Stacked {
  const decisions: Decision[] = pairs.map(({ decision }) => decision);
  const [kernels, filtered] = [
    decisions.filter((decision) => decision.kind === "kernel"),
    decisions.filter((decision) => decision.kind === "filters"),
  ];
  if (kernels.length > 0) {
    const { kernel: kind, gamma, degree, offset } = kernels[0];
    const { support, terms } = poolSupport(kernels, sizeOf(featureShape));
    const count = support.length / sizeOf(featureShape);
    return { kind, gamma, degree, offset, support, count, coefficients: terms.map((each) => spreadTerms(each, count)) };
  }
  if (filtered.length > 0) {
    const count = Math.max(...filtered.map(({ weights }) => weights.length));
    const filters = filtered.map((decision) => padded(decision.filters, count * featureShape[0]));
    return { kind: "filters", count, filters, weights: filtered.map(({ weights }) => padded(weights, count)) };
  }
  return { kind: "linear", W: decisions.filter((decision) => decision.kind === "linear").map(({ W }) => W) };
}
