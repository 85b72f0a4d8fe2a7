import { addScaled, dot } from "./vectors.ts";

export type Operator = (x: Float64Array) => Float64Array;

/**
 * Solves Ax = b for a positive definite A that is known by its products only, until the residual has shrunk by
 * `reduction` or for `mostSteps` steps. `precondition` is a cheap approximation of A⁻¹, in whose norm the residual is measured.
 */
export function conjugateGradients(
  timesA: Operator,
  b: Float64Array,
  { reduction, mostSteps }: { reduction: number; mostSteps: number },
  precondition: Operator = (x) => x,
): Float64Array {
  const x = new Float64Array(b.length);
  const residual = b.slice();
  const direction = precondition(residual).slice();
  let size = dot(residual, direction);
  const enough = reduction ** 2 * size;
  for (let steps = 0; steps < mostSteps && size > enough; steps++) {
    const image = timesA(direction);
    const curvature = dot(direction, image);
    if (!(curvature > 0)) break;
    addScaled(x, size / curvature, direction);
    addScaled(residual, -size / curvature, image);
    const preconditioned = precondition(residual);
    const next = dot(residual, preconditioned);
    for (let at = 0; at < b.length; at++) direction[at] = preconditioned[at] + (next / size) * direction[at];
    size = next;
  }
  return x;
}
