import type { HeatFigure } from "../../src-main/api/types.ts";
import { shortened } from "../logic/format.ts";

export interface HeatAxis {
  /** Pixels along the axis, and across it for its ticks and title. */
  length: number;
  thickness: number;
  /** Every `stride`-th cell is labelled. */
  stride: number;
  labels: string[];
}

export interface HeatLayout {
  x: HeatAxis & { upright: boolean };
  y: HeatAxis;
}

const LINE = 12;
const TICK_ROOM = 10;
const TITLE_ROOM = 22;
const LONGEST_LABEL = 18;
const LARGEST_CELL = 110;
/** Up to this many rows each keep their name, however tall that makes the map. */
const NAMED_ROWS = 64;
/** Room at the top and the right for the last label to overhang. */
export const OVERHANG = 10;

const isNumeric = (ticks: string[]): boolean => ticks.every((tick) => /^[-−]?[\d.]+$/.test(tick));

/** A round number of cells that spans `room` pixels. */
function strideFor(room: number, cell: number): number {
  const least = Math.ceil(room / cell - 1e-9);
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 4, 5, 8, 10].find((step) => step * decade >= least) ?? 10);
}

/** Sizes a heat map so that its labels never collide and, where it asks for them, its cells are square. */
export function heatLayout(
  figure: HeatFigure,
  width: number,
  height: number,
  measure: (text: string) => number,
): HeatLayout {
  const [across, down] = [figure.x, figure.y].map(({ ticks, label }) => {
    const labels = ticks.map((tick) => shortened(tick, LONGEST_LABEL));
    const widest = labels.reduce((most, text) => Math.max(most, measure(text)), 0);
    // Classes may be named by numbers, and a map with text in its cells needs every one of them.
    const named = !isNumeric(ticks) || figure.cellText !== undefined;
    return { labels, widest, named, count: ticks.length, margin: TICK_ROOM + (label ? TITLE_ROOM : 0) };
  });

  const left = Math.ceil(down.widest + down.margin);
  const room = Math.max(LINE, width - left - OVERHANG);
  const rowHeight = figure.cellText ? 1.5 * LINE : LINE;
  const tallest = down.named && down.count <= NAMED_ROWS ? Math.max(height, down.count * rowHeight) : height;
  let cellWidth = Math.min(room / across.count, 2 * LARGEST_CELL);
  let cellHeight = Math.min(tallest / down.count, figure.square ? LARGEST_CELL : LARGEST_CELL / 2);
  if (figure.square) cellWidth = cellHeight = Math.min(cellWidth, cellHeight);

  const upright = across.named && across.widest + 4 > cellWidth;
  const xRoom = upright ? LINE - 1 : across.widest + (across.named ? 4 : 2 * LINE);
  return {
    x: {
      length: cellWidth * across.count,
      thickness: Math.ceil((upright ? across.widest : LINE + 4) + across.margin),
      stride: strideFor(xRoom, cellWidth),
      labels: across.labels,
      upright,
    },
    y: {
      length: cellHeight * down.count,
      thickness: left,
      stride: strideFor(down.named ? LINE - 1 : 2 * LINE, cellHeight),
      labels: down.labels,
    },
  };
}

/** The cell under a point that is measured from the chart's top left corner; null outside the map. */
export function cellAt({ x, y }: HeatLayout, left: number, top: number): { row: number; column: number } | null {
  const column = Math.floor(((left - y.thickness) / x.length) * x.labels.length);
  const row = Math.floor(((top - OVERHANG) / y.length) * y.labels.length);
  return column >= 0 && column < x.labels.length && row >= 0 && row < y.labels.length ? { row, column } : null;
}
