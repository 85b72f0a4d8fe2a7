import { max } from "d3-array";
import { colourer, hexOf, inkOn } from "../../figures/colours.ts";
import { bandScale } from "../../figures/scales.ts";
import type { HeatFigure } from "../../figures/types.ts";
import { colourBar, valueImage } from "./colour-bar.ts";
import { downward, frame, namesEach, RULE } from "./frame.ts";
import type { Chart } from "./plots.ts";
import { type Box, type Mark, type Measure, rectangle, textAt } from "./scene.ts";
import { TYPE, type Place } from "./typesetting.ts";

/** Up to this many cells are shapes that can be edited; more are one picture. */
const MOST_SHAPES = 2500;
const SMALLEST_CELL_TEXT = 3.5;
const EMPTY = "#d9d9d9";

function cells({ x, y, values, colours, cellText = [], picture }: HeatFigure, plot: Box, measure: Measure): Mark[] {
  if (picture) {
    const pixels = new Uint8Array(Buffer.from(picture.rgba, "base64"));
    return [{ kind: "image", box: plot, columns: picture.width, rows: picture.height, pixels, smooth: true }];
  }
  const columns = x.ticks.length;
  if (values.length > MOST_SHAPES) return [valueImage(values, columns, colours, plot)];
  const [width, height] = [plot.width / columns, plot.height / y.ticks.length];
  const longest = max(cellText, (text) => measure(text, 1)) ?? 1;
  const size = Math.min(TYPE.label, 0.8 * height, (0.88 * width) / longest);
  const colourOf = colourer(colours);
  const filled = values.flatMap((value, at) => {
    const box = { x: plot.x + (at % columns) * width, y: plot.y + Math.floor(at / columns) * height, width, height };
    return value === null ? [] : [{ box, colour: colourOf(value), text: cellText[at] }];
  });
  const written = size < SMALLEST_CELL_TEXT ? [] : filled.filter(({ text }) => text);
  return [
    ...filled.map(({ box, colour }) => rectangle(box, { fill: hexOf(colour), crisp: true })),
    ...written.map(({ box, colour, text }) =>
      textAt(box.x + width / 2, box.y + height / 2, text, size, { fill: inkOn(colour) }),
    ),
  ];
}

export function heatChart(figure: HeatFigure, place: Place): Chart {
  const [rows, columns] = [figure.y.ticks.length, figure.x.ticks.length];
  const bar = colourBar(figure.colours, place.measure);
  const y = downward(bandScale(figure.y, figure.y.ticks));
  const size = (room: number): [number, number] => {
    if (figure.square) {
      const cell = Math.min(room / columns, (1.25 * room) / rows, 60);
      return [cell * columns, cell * rows];
    }
    const forNames = namesEach(y) && !place.tallest ? Math.min(rows * TYPE.smallest * 1.05, 2.2 * room) : 0;
    return [room, Math.max(Math.min(0.75 * room, 32 * rows), forNames)];
  };
  const { plot, marks, bottom } = frame({ x: bandScale(figure.x, figure.x.ticks), y, right: bar.width, size }, place);
  const key = bar.beside(plot);
  const ground = figure.values.includes(null) ? [rectangle(plot, { fill: EMPTY })] : [];
  return {
    marks: [...ground, ...cells(figure, plot, place.measure), rectangle(plot, RULE), ...marks, ...key.marks],
    bottom: Math.max(bottom, key.bottom),
    keys: [],
  };
}
