import { colourer, inkOn } from "../../figures/colours.ts";
import type { ScalpFigure } from "../../figures/types.ts";
import { singleLine } from "../text.ts";
import { colourBar, valueImage } from "./colour-bar.ts";
import type { Chart } from "./plots.ts";
import { circle, coordinate, INK, line, PAPER, rectangle, type Mark } from "./scene.ts";
import { TYPE, type Place } from "./typesetting.ts";

const LARGEST_SIDE = 165;
/** A map has no axis below it, so it may be this much taller than a plot beside it. */
const AXIS_ROOM = 28;
const MOST_NAMED_ELECTRODES = 32;
/** How far the nose and ears reach, in head radii. */
const OUTLINE_REACH = 1.16;
const PEN = { stroke: INK, weight: 0.9 };

function headOutline(x: number, y: number, radius: number): Mark[] {
  const at = (across: number, up: number): number[] => [x + across * radius, y - up * radius];
  const ears = [-1, 1].map((side): Mark => {
    const [top, ...rest] = [
      at(side * 0.985, 0.17),
      at(side * 1.15, 0.3),
      at(side * 1.15, -0.32),
      at(side * 0.98, -0.2),
    ];
    return { kind: "path", path: `M${top.map(coordinate).join(" ")}C${rest.flat().map(coordinate).join(" ")}`, ...PEN };
  });
  return [circle(x, y, radius, PEN), line([at(-0.14, 0.99), at(0, 1.15), at(0.14, 0.99)], PEN), ...ears];
}

/** On a pale plate, since a name at the rim lies over the map, the outline and the page at once. */
function nameplate(name: string, x: number, y: number, { measure }: Place): Mark[] {
  const [text, size] = [singleLine(name), TYPE.smallest];
  const width = measure(text, size) + 1.5;
  return [
    rectangle({ x: x - width / 2, y: y - size / 2, width, height: size }, { fill: PAPER, opacity: 0.75 }),
    { kind: "text", text, size, anchor: "middle", x, y },
  ];
}

export function scalpChart({ electrodes, field, colours }: ScalpFigure, place: Place): Chart {
  const bar = colourBar(colours, place.measure);
  const side = Math.min(place.tallest ? place.tallest + AXIS_ROOM : LARGEST_SIDE, place.width - bar.width);
  const plot = { x: place.x + (place.width - bar.width - side) / 2, y: place.y, width: side, height: side };
  const [x, y] = [plot.x + side / 2, plot.y + side / 2];
  const radius = side / 2 / Math.max(OUTLINE_REACH, field.extent);
  const reach = field.extent * radius;
  const box = { x: x - reach, y: y - reach, width: 2 * reach, height: 2 * reach };
  // The field's last cells have a stepped edge, which a slightly smaller circle trims.
  const clip = circle(x, y, reach * (1 - 3 / field.size), {}).path;
  const sensors = electrodes.flatMap((electrode): Mark[] => {
    const [left, top] = [x + electrode.x * radius, y - electrode.y * radius];
    const dot = circle(left, top, 0.8, { fill: inkOn(colourer(colours)(electrode.value)) });
    return electrodes.length <= MOST_NAMED_ELECTRODES
      ? [dot, ...nameplate(electrode.name, left, top + 4.5, place)]
      : [dot];
  });
  const key = bar.beside({ ...plot, y: plot.y + 0.15 * side, height: 0.7 * side });
  const map: Mark = { ...valueImage(field.values, field.size, colours, box), smooth: true, clip };
  return {
    marks: [map, ...headOutline(x, y, radius), ...sensors, ...key.marks],
    bottom: Math.max(plot.y + side, key.bottom),
    keys: [],
  };
}
