import { max, range } from "d3-array";
import { rounded, roundedAll } from "../base/numbers.ts";
import type { Axis } from "../data/types.ts";
import { type Position, positionOf } from "../signal/positions.ts";
import { axisTicks } from "./axes.ts";
import { divergingScale } from "./palette.ts";
import { type Heading, namedBars } from "./parts.ts";
import { surroundingKnots, thinPlateSpline } from "./spline.ts";
import type { BarFigure, ScalpFigure } from "./types.ts";

const FIELD_SIZE = 64;
const FEWEST_ELECTRODES = 3;
/** Below this, a map is mostly interpolation. */
const SPARSE_ELECTRODES = 10;

function fieldOf(electrodes: ScalpFigure["electrodes"]): ScalpFigure["field"] {
  const furthest = max(electrodes, ({ x, y }) => Math.hypot(x, y)) ?? 1;
  const extent = rounded(1.06 * Math.max(1, furthest));
  const surface = thinPlateSpline([...electrodes, ...surroundingKnots(electrodes, 1.4 * extent)]);
  const centres = range(FIELD_SIZE).map((cell) => extent * ((2 * cell + 1) / FIELD_SIZE - 1));
  const values = centres.flatMap((down) =>
    centres.map((x) => (Math.hypot(x, down) <= extent ? rounded(surface(x, -down), 3) : null)),
  );
  return { size: FIELD_SIZE, extent, values };
}

/** The file's own place for an electrode, or else the standard one for its name. */
function placeOf({ places }: Axis, name: string, channel: number): Position | null {
  const own = places?.[channel];
  return own ? { x: own[0], y: own[1] } : positionOf(name);
}

/** One value for each channel of `axis`, on the head; or as bars, where too few have a place there. */
export function channelFigure(
  heading: Heading,
  axis: Axis,
  values: ArrayLike<number>,
  label: string,
): ScalpFigure | BarFigure {
  const shown = roundedAll(values);
  const names = axisTicks(axis, shown.length);
  const places = names.map((name, channel) => placeOf(axis, name, channel));
  const electrodes = names.flatMap((name, channel) => {
    const [place, value] = [places[channel], shown[channel]];
    return place && value !== null ? [{ name, x: rounded(place.x), y: rounded(place.y), value }] : [];
  });
  if (electrodes.length < Math.max(FEWEST_ELECTRODES, names.length / 2)) {
    const bars = names.map((name, channel): [string, number | null] => [name, shown[channel]]);
    return namedBars(heading, "Channel", { label }, bars);
  }
  const mapped = shown.filter((_, channel) => places[channel]);
  const unplaced = names.filter((_, channel) => !places[channel]);
  const remarks = [
    heading.caption,
    electrodes.length < SPARSE_ELECTRODES ? `With ${electrodes.length} electrodes, trust the map only near them.` : "",
    unplaced.length > 0 ? `Not on the map, for lack of a position: ${unplaced.join(", ")}.` : "",
  ];
  return {
    ...heading,
    caption: remarks.filter(Boolean).join(" "),
    kind: "scalp",
    electrodes,
    field: fieldOf(electrodes),
    colours: divergingScale(label, mapped),
  };
}
