import { mean, range, sum } from "d3-array";
import { Matrix, solve } from "ml-matrix";

export interface Knot {
  x: number;
  y: number;
  value: number;
}

/** Lets two knots share a place without making the system singular. */
const SMOOTHING = 1e-8;
const RING_KNOTS = 16;

/** r² log r */
function bend(knot: Knot, x: number, y: number): number {
  const squared = (knot.x - x) ** 2 + (knot.y - y) ** 2;
  return squared === 0 ? 0 : 0.5 * squared * Math.log(squared);
}

/** The thin-plate spline: of all surfaces through the knots, the one that bends least. */
export function thinPlateSpline(knots: Knot[]): (x: number, y: number) => number {
  const count = knots.length;
  const system = Matrix.zeros(count + 3, count + 3);
  knots.forEach(({ x, y }, row) => {
    knots.forEach((knot, column) => system.set(row, column, row === column ? SMOOTHING : bend(knot, x, y)));
    [1, x, y].forEach((term, at) => system.set(row, count + at, term).set(count + at, row, term));
  });
  const weights = solve(system, Matrix.columnVector([...knots.map((knot) => knot.value), 0, 0, 0])).to1DArray();
  const [constant, slopeX, slopeY] = weights.slice(count);
  return (x, y) => constant + slopeX * x + slopeY * y + sum(knots, (knot, at) => weights[at] * bend(knot, x, y));
}

/**
 * Knots on a circle around the given ones, each half way between its neighbours' value and the mean of all.
 * Without them a spline runs off to extremes where there are no electrodes.
 */
export function surroundingKnots(knots: Knot[], radius: number): Knot[] {
  const overall = mean(knots, (knot) => knot.value) ?? 0;
  return range(RING_KNOTS).map((step) => {
    const angle = (2 * Math.PI * step) / RING_KNOTS;
    const [x, y] = [radius * Math.cos(angle), radius * Math.sin(angle)];
    const nearness = knots.map((knot) => Math.hypot(knot.x - x, knot.y - y) ** -6);
    const nearby = sum(knots, (knot, at) => knot.value * nearness[at]) / sum(nearness);
    return { x, y, value: (nearby + overall) / 2 };
  });
}
