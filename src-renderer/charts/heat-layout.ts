import { bandScale } from "../../src-main/api/drawing.ts";
import type { HeatFigure, Scale } from "../../src-main/api/types.ts";
import { shortened } from "../logic/format.ts";

interface Tick {
  /** In cells, from the middle of the first. */
  at: number;
  text: string;
}

export interface HeatAxis {
  /** Pixels along the axis, and across it for its ticks and title. */
  length: number;
  thickness: number;
  labels: string[];
  ticks: Tick[];
}

export interface HeatLayout {
  x: HeatAxis & { upright: boolean };
  y: HeatAxis;
}

const LINE = 12;
const TICK_ROOM = 10;
const TITLE_ROOM = 20;
const LONGEST_LABEL = 18;
const LARGEST_CELL = 110;
/** Up to this many rows each keep their name, however tall that makes the map. Rows with text in them get more. */
const NAMED_ROWS = { plain: 32, written: 64 };
/** Room at the top and the right for the last label to overhang. */
export const OVERHANG = 10;

/** Ticks at least `room` pixels apart. */
function ticksFor({ scale, labels }: { scale: Scale; labels: string[] }, room: number, cell: number): Tick[] {
  const { ticks } = bandScale(scale, labels, Math.max(1, Math.ceil(room / cell - 1e-9)));
  return ticks.map(({ at, text }) => ({ at: at * labels.length - 0.5, text }));
}

/** Sizes a heat map so that its labels never collide and, where it asks for them, its cells are square. */
export function heatLayout(
  figure: HeatFigure,
  width: number,
  height: number,
  measure: (text: string) => number,
): HeatLayout {
  const [across, down] = [figure.x, figure.y].map((scale) => {
    const { ticks, label, quantity } = scale;
    const labels = ticks.map((tick) => shortened(tick, LONGEST_LABEL));
    const widest = labels.reduce((most, text) => Math.max(most, measure(text)), 0);
    const margin = TICK_ROOM + (label ? TITLE_ROOM : 0);
    return { scale, labels, widest, named: !quantity, count: ticks.length, margin };
  });

  const left = Math.ceil(down.widest + down.margin);
  const room = Math.max(LINE, width - left - OVERHANG);
  const rowHeight = figure.cellText ? 1.5 * LINE : LINE;
  const tallest =
    down.named && down.count <= NAMED_ROWS[figure.cellText ? "written" : "plain"]
      ? Math.max(height, down.count * rowHeight)
      : height;
  let cellWidth = Math.min(room / across.count, 2 * LARGEST_CELL);
  let cellHeight = Math.min(tallest / down.count, figure.square ? LARGEST_CELL : LARGEST_CELL / 2);
  if (figure.square) cellWidth = cellHeight = Math.min(cellWidth, cellHeight);

  const upright = across.named && across.widest + 4 > cellWidth;
  // Round values are shorter than the cells' own, such as 0.01563.
  const tickWidth = across.named ? across.widest + 4 : Math.min(across.widest, measure("0.000")) + 2 * LINE;
  const xRoom = upright ? LINE - 1 : tickWidth;
  return {
    x: {
      length: cellWidth * across.count,
      thickness: Math.ceil((upright ? across.widest : LINE + 4) + across.margin),
      ticks: ticksFor(across, xRoom, cellWidth),
      labels: across.labels,
      upright,
    },
    y: {
      length: cellHeight * down.count,
      thickness: left,
      ticks: ticksFor(down, down.named ? LINE - 1 : 2 * LINE, cellHeight),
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
