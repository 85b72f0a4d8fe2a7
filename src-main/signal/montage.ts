/** A file's own electrode coordinates, as places on the scalp map. */
import { extent, median } from "d3-array";
import { type Position, positionOf, project } from "./positions.ts";

/** In any unit: x to the right, y to the nose and z up, from the middle of the head. With no z, a flat drawing. */
export type Coordinates = readonly number[];

type Places = (Position | null)[];

const FEWEST = 3;
/** Neighbours in the 10-20 system are 0.4 apart. Systems that put T7 on the equator differ from ours by 0.2. */
const FURTHEST_FROM_STANDARD = 0.35;
/** The radius that a flat drawing is fitted into. */
const DRAWING_RADIUS = 0.9;
/** Programs disagree on which axis points to the nose. */
const QUARTER_TURNS: ((place: Position) => Position)[] = [
  (place) => place,
  ({ x, y }) => ({ x: -y, y: x }),
  ({ x, y }) => ({ x: -x, y: -y }),
  ({ x, y }) => ({ x: y, y: -x }),
];

/** Files write zeros or NaN where they know no place. */
function isKnown(point: Coordinates | undefined): point is Coordinates {
  return point !== undefined && point.every(Number.isFinite) && (point.length === 2 || point.some(Boolean));
}

function fitDrawing(known: Coordinates[]): (point: Coordinates) => Position {
  const [middleX, middleY] = [0, 1].map((axis) => {
    const [low = 0, high = 0] = extent(known, (point) => point[axis]);
    return (low + high) / 2;
  });
  const scale = DRAWING_RADIUS / Math.max(...known.map(([x, y]) => Math.hypot(x - middleX, y - middleY)));
  return ([x, y]) => ({ x: (x - middleX) * scale, y: (y - middleY) * scale });
}

/** The median distance from the standard places of the same names. */
function misfit(places: Places, standard: Places): number {
  const distance = (place: Position | null, at: number): number | undefined =>
    place && standard[at] ? Math.hypot(place.x - standard[at].x, place.y - standard[at].y) : undefined;
  return median(places, distance) ?? 0;
}

/**
 * Null where the standard places serve better: the file has too few of its own, only draws what the names tell
 * anyway, or puts named electrodes where they cannot be.
 */
export function placeElectrodes(names: string[], points: (Coordinates | undefined)[]): Places | null {
  const known = points.filter(isKnown);
  if (new Set(known.map(String)).size < Math.max(FEWEST, known.length / 2)) return null;
  const standard = names.map(positionOf);
  const named = standard.filter((place, at) => place && isKnown(points[at])).length;
  const isFlat = known[0].length === 2;
  if (isFlat && named >= known.length / 2) return null;
  const place = isFlat ? fitDrawing(known) : ([x, y, z]: Coordinates): Position => project([x, y, z]);
  const places = points.map((point) => (isKnown(point) ? place(point) : null));
  if (named < FEWEST) return places;
  const turned = QUARTER_TURNS.map((turn) => places.map((each) => each && turn(each)));
  return turned.find((each) => misfit(each, standard) < FURTHEST_FROM_STANDARD) ?? null;
}

/** The point of the unit sphere that lies `down` radians from the vertex and `around` from the right ear to the nose. */
export function onUnitSphere(down: number, around: number): Coordinates {
  return [Math.sin(down) * Math.cos(around), Math.sin(down) * Math.sin(around), Math.cos(down)];
}

export function standardCoordinates(electrode: string): Coordinates | undefined {
  const place = positionOf(electrode);
  return place ? onUnitSphere((Math.PI / 2) * Math.hypot(place.x, place.y), Math.atan2(place.y, place.x)) : undefined;
}
