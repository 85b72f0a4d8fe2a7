import { kernels, withArena } from "./heap.ts";

/** Maximise gradientᵀd − ½ dᵀ(curvature + diag(ridge))d over the d with Σd = 0 and lower ≤ start + d ≤ upper. */
export interface BoxQuadratic {
  /** n × n, symmetric and not negative definite in any direction. Costs no copy if it comes from an Arena. */
  curvature: Float32Array;
  ridge: Float64Array;
  gradient: Float64Array;
  start: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

const STEPS_PER_VARIABLE = 200;

/** start + d, for a d that shrinks the largest violation of optimality by `reduction`, or the best found in good time. */
export function improveInBox(problem: BoxQuadratic, reduction: number): Float64Array {
  const n = problem.start.length;
  return withArena((arena) => {
    const gradient = arena.f32(4 * Math.ceil(n / 4)).fill(NaN, n);
    gradient.set(problem.gradient);
    const point = arena.copy(problem.start);
    const [curvature, ridge, lower, upper] = [problem.curvature, problem.ridge, problem.lower, problem.upper].map(
      (values) => arena.hold(values).byteOffset,
    );
    const [g, c, work] = [gradient.byteOffset, point.byteOffset, arena.reserve(12 * n)];
    kernels().optimisePairs(curvature, ridge, g, c, lower, upper, n, reduction, STEPS_PER_VARIABLE * n, work);
    return point.slice();
  });
}
