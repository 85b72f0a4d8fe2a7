import { colourer, inkOn } from "../../figures/colours.ts";
import { MOST_NAMED_ELECTRODES, placeNames } from "../../figures/electrode-names.ts";
import type { ScalpFigure } from "../../figures/types.ts";
import { singleLine } from "../text.ts";
import { colourBar, valueImage } from "./colour-bar.ts";
import type { Chart } from "./plots.ts";
import { circle, coordinate, INK, line, type Mark, PAPER, rectangle, textAt } from "./scene.ts";
import { TYPE, type Place } from "./typesetting.ts";

const LARGEST_SIDE = 165;
/** A map of n electrodes has room for all their names where its side is √n times this. */
const SIDE_FOR_NAMES = 28;
/** A map has no axis below it, so it may be this much taller than a plot beside it. */
const AXIS_ROOM = 28;
/** How far the nose and ears reach, in head radii. */
const OUTLINE_REACH = 1.16;
const PEN = { stroke: INK, weight: 0.9 };

function headOutline(x: number, y: number, radius: number): Mark[] {
  const at = (across: number, up: number): number[] => [x + across * radius, y - up * radius];
  const ears = [-1, 1].map((side): Mark => {
    const [top, bottom] = [at(side * 0.985, 0.17), at(side * 0.98, -0.2)];
    const curve = [at(side * 1.15, 0.3), at(side * 1.15, -0.32), bottom].flat();
    return { kind: "path", path: `M${top.map(coordinate).join(" ")}C${curve.map(coordinate).join(" ")}`, ...PEN };
  });
  return [circle(x, y, radius, PEN), line([at(-0.14, 0.99), at(0, 1.15), at(0.14, 0.99)], PEN), ...ears];
}

export function scalpChart({ electrodes, field, colours }: ScalpFigure, place: Place): Chart {
  const { measure, electrodeNames } = place;
  const bar = colourBar(colours, measure);
  const crowded = electrodes.length > MOST_NAMED_ELECTRODES;
  const named = electrodeNames ? electrodeNames === "on" : !crowded;
  const usualSide = place.tallest ? place.tallest + AXIS_ROOM : LARGEST_SIDE;
  const side = Math.min(
    named && crowded ? SIDE_FOR_NAMES * Math.sqrt(electrodes.length) : usualSide,
    place.width - bar.width,
  );
  const plot = { x: place.x + (place.width - bar.width - side) / 2, y: place.y, width: side, height: side };
  const [x, y] = [plot.x + side / 2, plot.y + side / 2];
  const radius = side / 2 / Math.max(OUTLINE_REACH, field.extent);
  const reach = field.extent * radius;
  const box = { x: x - reach, y: y - reach, width: 2 * reach, height: 2 * reach };
  // The field's last cells have a stepped edge, which a slightly smaller circle trims.
  const clip = circle(x, y, reach * (1 - 3 / field.size), {}).path;
  const colourOf = colourer(colours);
  const dots = electrodes.map((dot) =>
    circle(x + dot.x * radius, y - dot.y * radius, 0.8, { fill: inkOn(colourOf(dot.value)) }),
  );
  const size = TYPE.smallest;
  const room = { width: (name: string) => (measure(singleLine(name), size) + 1) / radius, height: size / radius };
  // On a pale plate, since the map's colours run from dark to light under one name.
  const names = placeNames(named ? electrodes : [], room, side / 2 / radius).flatMap((placed): Mark[] => {
    const [left, top, width] = [x + placed.x * radius, y - placed.y * radius, room.width(placed.name) * radius];
    return [
      rectangle({ x: left - width / 2, y: top - size / 2, width, height: size }, { fill: PAPER, opacity: 0.75 }),
      textAt(left, top, singleLine(placed.name), size),
    ];
  });
  const key = bar.beside({ ...plot, y: plot.y + 0.15 * side, height: 0.7 * side });
  const map: Mark = { ...valueImage(field.values, field.size, colours, box), smooth: true, clip };
  return {
    marks: [map, ...headOutline(x, y, radius), ...dots, ...names, ...key.marks],
    bottom: Math.max(plot.y + side, key.bottom),
    keys: [],
  };
}
