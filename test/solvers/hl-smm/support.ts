import fc from "fast-check";
import { Matrix, SingularValueDecomposition } from "ml-matrix";
import type { Shape } from "../../../native-workers/base/samples.ts";
import { hlSmm } from "../../../native-workers/solvers/hl-smm/method.ts";
import type { LinearDecision, Parameters, SolveOptions, Solver } from "../../../native-workers/solvers/types.ts";
import { plainSlacks, simulateTwoClasses, toProblem, type TwoClasses } from "../../support/problems.ts";

export const SOLVERS = ["newton", "pam"] as const;

/** Small simulated problems, tall and wide, with uneven weights and cutoffs on either side of 1. */
export const problems = fc
  .record({
    count: fc.integer({ min: 4, max: 90 }),
    shape: fc.tuple(fc.integer({ min: 1, max: 11 }), fc.integer({ min: 1, max: 11 })),
    seed: fc.nat(),
    rank: fc.integer({ min: 1, max: 4 }),
    sigma: fc.constantFrom(0.003, 0.1, 3),
    cutoff: fc.constantFrom(0.7, 1.1, 1.5, 3),
    heavier: fc.constantFrom(1, 3),
  })
  .map(({ count, shape, seed, rank, sigma, cutoff, heavier }) => {
    const data = simulateTwoClasses(count, shape, seed);
    const weights = data.y.map((label) => (label > 0 ? heavier : 1));
    return { data, weights, parameters: { rank, sigma, beta: sigma * cutoff ** 2 } };
  });

export function withSolver<Result>(
  data: TwoClasses,
  use: (solver: Solver) => Result,
  weights?: Float64Array,
  residentBytes?: number,
) {
  const problem = toProblem(data, weights, residentBytes);
  let solver: Solver | undefined;
  try {
    return use((solver = hlSmm.open(problem)));
  } finally {
    solver?.close();
    problem.samples.close();
  }
}

export function fit(data: TwoClasses, parameters: Parameters, weights?: Float64Array, options?: SolveOptions) {
  const solution = withSolver(data, (solver) => solver.solve(parameters, options), weights);
  const { W, b } = solution.decision as LinearDecision;
  return { ...solution, W, b };
}

/** F(W, b), by plain loops in 64 bits. */
export function plainObjective(
  data: TwoClasses,
  { W, b }: { W: Float64Array; b: number },
  { beta, sigma }: { beta: number; sigma: number },
  weights?: Float64Array,
) {
  return plainSlacks(data, W, b).reduce(
    (total, v, i) => total + (weights?.[i] ?? 1) * Math.min(sigma * Math.max(v, 0) ** 2, beta),
    W.reduce((total, w) => total + (w * w) / 2, 0),
  );
}

export function decompose(W: Float64Array, [p, q]: Shape) {
  return new SingularValueDecomposition(Matrix.from1DArray(p, q, [...W]), { autoTranspose: true });
}

export function rankOf(W: Float64Array, shape: Shape) {
  const { diagonal } = decompose(W, shape);
  return diagonal.filter((value) => value > 1e-9 * diagonal[0]).length;
}
