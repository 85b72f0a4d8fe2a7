import { extent, range } from "d3-array";

export type Point = [number, number];

export function rounded(value: number, digits = 4): number {
  return Number(value.toPrecision(digits));
}

/** Rounds to a ten-thousandth of the values' range, so that a small spread on a large offset survives. */
export function roundedAll(values: ArrayLike<number>): (number | null)[] {
  const list = Array.from(values, (value) => (Number.isFinite(value) ? value : null));
  const [low = 0, high = 0] = extent(list, (value) => value);
  const extra = high > low ? Math.log10(Math.max(-low, high) / (high - low)) : 0;
  const digits = Math.min(15, 4 + Math.max(0, Math.round(extra)));
  return list.map((value) => (value === null ? null : rounded(value, digits)));
}

/** A fraction in per cent. */
export function percentage(fraction: number): number {
  return rounded(100 * fraction, 5);
}

/** A number as a person would write it: 0.25, 1500, 3e-7. */
export function shortNumber(value: number, digits = 4): string {
  if (Number.isInteger(value) && Math.abs(value) < 1e7) return String(value);
  const near = rounded(value, digits);
  return Math.abs(near) >= 1e-4 && Math.abs(near) < 1e7 ? String(near) : near.toExponential().replace("e+", "e");
}

/** At most `most` of the points: the two ends, and the lowest and highest of each stretch, so that no peak is lost. */
export function thinned(points: Point[], most: number): Point[] {
  if (points.length <= most) return points;
  const stretch = Math.ceil(points.length / Math.floor(most / 2 - 1));
  const kept = new Set([0, points.length - 1]);
  for (const start of range(0, points.length, stretch)) {
    let [lowest, highest] = [start, start];
    for (let at = start; at < Math.min(start + stretch, points.length); at++) {
      if (points[at][1] < points[lowest][1]) lowest = at;
      if (points[at][1] > points[highest][1]) highest = at;
    }
    kept.add(lowest).add(highest);
  }
  return [...kept].sort((a, b) => a - b).map((at) => points[at]);
}

/** The points of a line, without its missing values, rounded and thinned for drawing. */
export function curve(xs: ArrayLike<number>, ys: ArrayLike<number>, most = 400): Point[] {
  const points = roundedAll(ys).flatMap((y, at): Point[] => (y === null ? [] : [[rounded(xs[at], 7), y]]));
  return thinned(points, most);
}
