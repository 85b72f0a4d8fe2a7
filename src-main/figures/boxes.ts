import { quantileSorted, sort } from "d3-array";
import { rounded } from "../base/numbers.ts";
import type { BoxFigure } from "./types.ts";

/** Tukey's box around at least one point. Quartiles interpolate linearly, as R's and NumPy's do by default. */
export function boxOf(name: string, colour: string, points: number[]): BoxFigure["boxes"][number] {
  const sorted = sort(points);
  const [q1, median, q3] = [0.25, 0.5, 0.75].map((share) => rounded(quantileSorted(sorted, share) ?? NaN, 10));
  const reach = 1.5 * (q3 - q1);
  const near = sorted.filter((point) => point >= q1 - reach && point <= q3 + reach);
  const [low, high] = [Math.min(q1, ...near.slice(0, 1)), Math.max(q3, ...near.slice(-1))];
  return { name, colour, points, summary: { low, q1, median, q3, high } };
}
