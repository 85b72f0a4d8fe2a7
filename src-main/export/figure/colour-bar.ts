import { max, range } from "d3-array";
import type { ColourScale } from "../../figures/types.ts";
import { greyOf } from "../../signal/grey.ts";
import { RULE, sideLabel } from "./frame.ts";
import { numberScale } from "../../figures/scales.ts";
import { INK, line, PAPER, rectangle, type Box, type ImageMark, type Mark, type Measure } from "./scene.ts";
import { LEADING, TYPE, type Drawn } from "./typesetting.ts";

export type Rgb = number[];

const MARGIN = 7;
const BAR_WIDTH = 6;
const SHORTEST_BAR = 50;
const SHADES = 128;

/** From a value to its colour. Values beyond the scale take its end's. */
export function colouring({ min: low, max: high, stops }: ColourScale): (value: number) => Rgb {
  const colours = stops.map((stop) => [1, 3, 5].map((at) => parseInt(stop.slice(at, at + 2), 16)));
  return (value) => {
    const position = Math.min(1, Math.max(0, (value - low) / (high - low) || 0)) * (stops.length - 1);
    const before = Math.min(Math.floor(position), stops.length - 2);
    return colours[before].map((from, at) => Math.round(from + (position - before) * (colours[before + 1][at] - from)));
  };
}

/** Dark or white, whichever reads better on the colour. */
export function inkOn([red, green, blue]: Rgb): string {
  return greyOf(red, green, blue) > 135 ? INK : PAPER;
}

/** Null is transparent. */
export function valueImage(values: (number | null)[], columns: number, scale: ColourScale, box: Box): ImageMark {
  const colourOf = colouring(scale);
  const pixels = new Uint8Array(4 * values.length);
  values.forEach((value, at) => value !== null && pixels.set([...colourOf(value), 255], 4 * at));
  return { kind: "image", box, columns, rows: values.length / columns, pixels };
}

export interface ColourBar {
  /** The room that it takes on the right of a plot. */
  width: number;
  beside(plot: Box): Drawn<Mark>;
}

export function colourBar(scale: ColourScale, measure: Measure): ColourBar {
  const whole = scale.label === "Samples";
  const ticks = numberScale(scale, [], 4, false).ticks.filter(({ text }) => !whole || !text.includes("."));
  const textStart = MARGIN + BAR_WIDTH + 4;
  const width = textStart + (max(ticks, ({ text }) => measure(text, TYPE.tick)) ?? 0) + TYPE.label * LEADING + 2;
  const beside = (plot: Box): Drawn<Mark> => {
    const edge = plot.x + plot.width;
    const box = { x: edge + MARGIN, y: plot.y, width: BAR_WIDTH, height: Math.max(SHORTEST_BAR, plot.height) };
    const shades = range(SHADES).map((shade) => scale.max - ((shade + 0.5) / SHADES) * (scale.max - scale.min));
    const marks = ticks.flatMap(({ at, text }): Mark[] => {
      const y = box.y + (1 - at) * box.height;
      return [
        line(
          [
            [box.x + BAR_WIDTH, y],
            [box.x + BAR_WIDTH + 2, y],
          ],
          RULE,
        ),
        { kind: "text", text, size: TYPE.tick, x: edge + textStart, y },
      ];
    });
    const label = sideLabel(scale.label, edge + width - TYPE.label / 2, box, measure);
    return {
      marks: [valueImage(shades, 1, scale, box), rectangle(box, RULE), ...marks, label],
      bottom: box.y + Math.max(box.height + TYPE.tick, measure(scale.label, TYPE.label)),
    };
  };
  return { width, beside };
}
