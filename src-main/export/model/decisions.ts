/** The decisions of all pairs as stacked arrays, which other programs can evaluate without a loop. */
import { countOf, type Shape, sizeOf } from "../../../native-workers/base/samples.ts";
import type { Classifier } from "../../../native-workers/learning/types.ts";
import type { Decision } from "../../../native-workers/solvers/types.ts";
import { numbers, type Numbers, scalar, type Variables } from "../../formats/arrays/write/variables.ts";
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
  const kernels = decisions.filter((decision) => decision.kind === "kernel");
  const filtered = decisions.filter((decision) => decision.kind === "filters");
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

/** All of the decisions but b. `byPair` makes one variable of an array for each pair. */
export function decisionVariables(
  stacked: Stacked,
  shape: Shape,
  byPair: typeof stackedArrays,
  supportType?: Numbers["type"],
): Variables {
  if (stacked.kind === "linear") return { W: byPair(stacked.W, shape) };
  const { count } = stacked;
  if (stacked.kind === "filters")
    return { filters: byPair(stacked.filters, [count, shape[0]]), weights: byPair(stacked.weights, [count]) };
  return {
    support: numbers(stacked.support, [count, ...shape], supportType),
    coefficients: byPair(stacked.coefficients, [count]),
    gamma: scalar(stacked.gamma),
    ...(stacked.kind === "poly" && { degree: scalar(stacked.degree), offset: scalar(stacked.offset) }),
  };
}

export function pairsVariable({ pairs }: Classifier): Numbers {
  const members = pairs.flatMap(({ negative, positive }) => [negative, positive]);
  return numbers(members, [pairs.length, 2], "int64");
}
