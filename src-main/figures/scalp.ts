import { max, range } from "d3-array";
import { rounded, roundedAll } from "../base/numbers.ts";
import { positionOf } from "../signal/positions.ts";
import type { Heading } from "./matrix.ts";
import { categoryColour, divergingScale } from "./palette.ts";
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

/** One value for each channel, on the head; or as bars, where too few names are standard positions. */
export function channelFigure(
  heading: Heading,
  names: string[],
  values: ArrayLike<number>,
  label: string,
): ScalpFigure | BarFigure {
  const shown = roundedAll(values);
  const electrodes = names.flatMap((name, channel) => {
    const [place, value] = [positionOf(name), shown[channel]];
    return place && value !== null ? [{ name, x: rounded(place.x), y: rounded(place.y), value }] : [];
  });
  if (electrodes.length < Math.max(FEWEST_ELECTRODES, names.length / 2)) {
    const series = [{ name: label, colour: categoryColour(0), values: shown }];
    return { ...heading, kind: "bar", x: { label: "Channel" }, y: { label }, categories: names, series };
  }
  const unplaced = names.filter((name) => !positionOf(name));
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
    colours: divergingScale(
      label,
      electrodes.map((electrode) => electrode.value),
    ),
  };
}
