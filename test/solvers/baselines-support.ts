import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { sizeOf } from "../../native-workers/base/samples.ts";
import { decide } from "../../native-workers/solvers/decisions.ts";
import { methodById } from "../../native-workers/solvers/methods.ts";
import type { Decision, LinearDecision, Parameters, Solver, TracePoint } from "../../native-workers/solvers/types.ts";
import { plainSlacks, simulateTwoClasses, toProblem, type TwoClasses } from "../support/problems.ts";

/** The margin solver has one engine for few, wide samples, and two kinds of Newton system for many. */
export const SIZES = [
  { name: "few, wide samples", data: simulateTwoClasses(40, [9, 6]) },
  { name: "many small samples", data: simulateTwoClasses(150, [3, 5]) },
  { name: "many large samples", data: simulateTwoClasses(260, [14, 10]) },
];

export function withSolver<Result>(
  method: string,
  data: TwoClasses,
  use: (solver: Solver) => Result,
  weights?: Float64Array,
) {
  const problem = toProblem(data, weights);
  let solver: Solver | undefined;
  try {
    solver = methodById(method).open(problem);
    return use(solver);
  } finally {
    solver?.close();
    problem.samples.close();
  }
}

export function solve(method: string, data: TwoClasses, parameters: Parameters, weights?: Float64Array) {
  const trace: TracePoint[] = [];
  const onIteration = (point: TracePoint) => trace.push(point);
  return { ...withSolver(method, data, (solver) => solver.solve(parameters, { onIteration }), weights), trace };
}

export function rowsOf({ count, shape, values }: TwoClasses) {
  const size = sizeOf(shape);
  return Array.from({ length: count }, (_, i) => Array.from(values.subarray(i * size, (i + 1) * size)));
}

export function picked(data: TwoClasses, indices: number[]): TwoClasses {
  const rows = rowsOf(data);
  const values = Float32Array.from(indices.flatMap((i) => rows[i]));
  return { count: indices.length, shape: data.shape, values, y: Float64Array.from(indices, (i) => data.y[i]) };
}

export function scoresOf(decision: Decision, { count, shape, values }: TwoClasses) {
  const size = sizeOf(shape);
  return decide([decision], { count, shape, read: (i, out) => out.set(values.subarray(i * size, (i + 1) * size)) });
}

/** φ(v), as docs/baselines.md gives it. */
export const LOSSES: Record<string, (v: number, kappa: number, s: number) => number> = {
  "hinge-smm": (v) => Math.max(v, 0),
  "pinball-smm": (v, kappa) => Math.max(v, -kappa * v),
  "ls-smm": (v) => (v * v) / 2,
  "ramp-smm": (v, _, s) => Math.min(Math.max(v, 0), s),
  "truncated-pinball-smm": (v, kappa, s) => Math.max(v, Math.min(-kappa * v, kappa * s)),
};

export function singularValues({ shape, W }: LinearDecision) {
  const options = { autoTranspose: true, computeLeftSingularVectors: false, computeRightSingularVectors: false };
  return new SingularValueDecomposition(Matrix.from1DArray(...shape, W), options).diagonal;
}

/** ½‖W‖² + α‖W‖∗ + C Σ φ(vᵢ), by plain loops and ml-matrix's SVD. */
export function plainObjective(method: string, data: TwoClasses, decision: Decision, parameters: Parameters) {
  const { cost = NaN, nuclear = NaN, kappa = NaN, truncate = NaN } = parameters;
  const linear = decision as LinearDecision;
  const penalty = singularValues(linear).reduce((total, value) => total + value ** 2 / 2 + nuclear * value, 0);
  return plainSlacks(data, linear.W, linear.b).reduce(
    (total, v) => total + cost * LOSSES[method](v, kappa, truncate),
    penalty,
  );
}
