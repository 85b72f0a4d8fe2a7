import { range } from "d3-array";
import { pixelsOf } from "../../figures/colours.ts";
import { numberScale } from "../../figures/scales.ts";
import type { ColourScale } from "../../figures/types.ts";
import { RULE, sideLabel, widest } from "./frame.ts";
import { type Box, horizontal, type ImageMark, type Mark, type Measure, rectangle } from "./scene.ts";
import { LEADING, TYPE, type Drawn } from "./typesetting.ts";

const MARGIN = 7;
const BAR_WIDTH = 6;
const SHORTEST_BAR = 50;
const SHADES = 128;

/** Null is transparent. */
export function valueImage(values: (number | null)[], columns: number, scale: ColourScale, box: Box): ImageMark {
  const pixels = new Uint8Array(pixelsOf(values, scale).buffer);
  return { kind: "image", box, columns, rows: values.length / columns, pixels };
}

export interface ColourBar {
  /** The room that it takes on the right of a plot. */
  width: number;
  beside(plot: Box): Drawn;
}

export function colourBar(scale: ColourScale, measure: Measure): ColourBar {
  const { ticks } = numberScale(scale, [], "data", 6);
  const textStart = MARGIN + BAR_WIDTH + 4;
  const width = textStart + widest(ticks, TYPE.tick, measure) + TYPE.label * LEADING + 2;
  const beside = (plot: Box): Drawn => {
    const edge = plot.x + plot.width;
    const box = { x: edge + MARGIN, y: plot.y, width: BAR_WIDTH, height: Math.max(SHORTEST_BAR, plot.height) };
    const shades = range(SHADES).map((shade) => scale.max - ((shade + 0.5) / SHADES) * (scale.max - scale.min));
    const marks = ticks.flatMap(({ at, text }): Mark[] => {
      const y = box.y + (1 - at) * box.height;
      const stub = horizontal(y, box.x + BAR_WIDTH, box.x + BAR_WIDTH + 2, RULE);
      return [stub, { kind: "text", text, size: TYPE.tick, x: edge + textStart, y }];
    });
    const label = sideLabel(scale.label, edge + width - TYPE.label / 2, box, measure);
    return {
      marks: [valueImage(shades, 1, scale, box), rectangle(box, RULE), ...marks, label],
      bottom: box.y + Math.max(box.height + TYPE.tick, measure(scale.label, TYPE.label)),
    };
  };
  return { width, beside };
}
