/** Where electrodes' names stand on a scalp map. Lengths are head radii, with y toward the nose. */
import { range } from "d3-array";
import type { ScalpFigure } from "./types.ts";

/** More names than this hide the map, so they are written only on request. */
export const MOST_NAMED_ELECTRODES = 32;

/** By its centre and half of its sides. */
interface Area {
  x: number;
  y: number;
  across: number;
  up: number;
}

export interface PlacedName {
  name: string;
  /** The middle of the text. */
  x: number;
  y: number;
}

/** Kept free around a dot and on both sides of the outline. */
const CLEARANCE = 0.02;
const NOSE_AND_EARS: Area[] = [
  { x: 0, y: 1.07, across: 0.15, up: 0.09 },
  { x: -1.06, y: 0, across: 0.08, up: 0.24 },
  { x: 1.06, y: 0, across: 0.08, up: 0.24 },
];
/** From the dot, in order of preference: below, above, beside, then the corners. */
const DIRECTIONS = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  ...[-1, 1].flatMap((down) => [-0.5, 0.5, -1, 1].map((side) => [side, down])),
];

function overlap(a: Area, b: Area): boolean {
  return Math.abs(a.x - b.x) < a.across + b.across && Math.abs(a.y - b.y) < a.up + b.up;
}

function crossesOutline({ x, y, across, up }: Area): boolean {
  const nearest = Math.hypot(Math.max(0, Math.abs(x) - across), Math.max(0, Math.abs(y) - up));
  const furthest = Math.hypot(Math.abs(x) + across, Math.abs(y) + up);
  return nearest < 1 + CLEARANCE && furthest > 1 - CLEARANCE;
}

/**
 * Sets each name beside its dot, clear of the head's outline, the dots and the other names, and within `reach` of the
 * middle on both axes. A name with no such place is left out.
 */
export function placeNames(
  electrodes: ScalpFigure["electrodes"],
  text: { width(name: string): number; height: number },
  reach: number,
): PlacedName[] {
  const taken = [...NOSE_AND_EARS, ...electrodes.map(({ x, y }) => ({ x, y, across: CLEARANCE, up: CLEARANCE }))];
  const isFree = (area: Area): boolean =>
    Math.max(Math.abs(area.x) + area.across, Math.abs(area.y) + area.up) <= reach &&
    !crossesOutline(area) &&
    !taken.some((other) => overlap(area, other));
  // Those at the rim have the fewest places, so they choose first.
  const fromRim = electrodes.toSorted((a, b) => Math.hypot(b.x, b.y) - Math.hypot(a.x, a.y));
  return fromRim.flatMap(({ name, x, y }) => {
    const [across, up] = [text.width(name) / 2, text.height / 2];
    const places = range(1.1, 5).flatMap((gaps) =>
      DIRECTIONS.map(([side, rise]) => {
        const gap = gaps * CLEARANCE;
        return { x: x + side * (across + gap), y: y + rise * (up + gap), across, up };
      }),
    );
    const place = places.find(isFree);
    if (!place) return [];
    taken.push(place);
    return [{ name, x: place.x, y: place.y }];
  });
}
