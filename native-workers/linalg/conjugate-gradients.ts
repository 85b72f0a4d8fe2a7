import { addScaled, dot } from "./vectors.ts";

/**
 * An x with ‖Ax − b‖ ≤ reduction · ‖b‖, or the best of `mostSteps` steps, for a positive definite A that is known
 * by its products only.
 */
export function conjugateGradients(
  timesA: (x: Float64Array) => Float64Array,
  b: Float64Array,
  reduction: number,
  mostSteps: number,
): { x: Float64Array; steps: number } {
  const x = new Float64Array(b.length);
  const residual = b.slice();
  const direction = b.slice();
  let size = dot(b, b);
  const enough = reduction ** 2 * size;
  let steps = 0;
  for (; steps < mostSteps && size > enough; steps++) {
    const image = timesA(direction);
    const curvature = dot(direction, image);
    if (!(curvature > 0)) break;
    addScaled(x, size / curvature, direction);
    addScaled(residual, -size / curvature, image);
    const next = dot(residual, residual);
    for (let at = 0; at < b.length; at++) direction[at] = residual[at] + (next / size) * direction[at];
    size = next;
  }
  return { x, steps };
}
