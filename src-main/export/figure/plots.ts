import {
  type AxisScale,
  bandScale,
  guideOf,
  numberScale,
  type NumberScale,
  shownBands,
  SPAN_OPACITY,
  spanKeys,
} from "../../figures/scales.ts";
import type { BoxFigure, LineFigure } from "../../figures/types.ts";
import { frame, RULE, type Frame } from "./frame.ts";
import type { LegendEntry } from "./legend.ts";
import { circle, horizontal, INK, line, type Mark, PAPER, rectangle, vertical } from "./scene.ts";
import type { Drawn, Place } from "./typesetting.ts";

export const GRID = { stroke: "#e4e4e4", weight: 0.4 };
const GUIDE = { stroke: "#666666", weight: 0.8, dashed: true };
const TALLEST_PLOT = 190;
/** Steps of this share never repeat, so they spread points evenly across a box with no random draw. */
const GOLDEN_SECTION = 0.618034;

export interface Chart extends Drawn {
  keys: LegendEntry[];
}

interface Plot extends Frame {
  /** From a share of the horizontal axis to points. */
  across(share: number): number;
  /** From a value to points. */
  up(value: number): number;
}

/** Axes on the left and below, and a light grid. */
export function plotFrame(x: AxisScale, y: NumberScale, place: Place, aspect = 0.66): Plot {
  const tallest = aspect === 1 ? Infinity : (place.tallest ?? TALLEST_PLOT);
  const size = (room: number): [number, number] => [room, Math.min(aspect * room, tallest)];
  const { plot, marks, bottom } = frame({ x, y, right: 8, size }, place);
  const across = (share: number): number => plot.x + share * plot.width;
  const level = (share: number): number => plot.y + (1 - share) * plot.height;
  const corner = (along: number, up: number): number[] => [across(along), level(up)];
  const grid = y.ticks.map(({ at }) => horizontal(level(at), across(0), across(1), GRID));
  const spines = line([corner(0, 1), corner(0, 0), corner(1, 0)], RULE);
  return { plot, bottom, marks: [...grid, spines, ...marks], across, up: (value) => level(y.place(value)) };
}

export function lineChart(figure: LineFigure, place: Place): Chart {
  const { series } = figure;
  const points = series.flatMap((own) => own.points);
  const banded = shownBands(series) ? series : [];
  const heights = [...points.map(([, y]) => y), ...banded.flatMap((own) => own.band?.flat() ?? [])];
  const positions = points.map(([position]) => position);
  const [x, y] = [numberScale(figure.x, positions, "data"), numberScale(figure.y, heights, "round")];
  const square = figure.x.max !== undefined && figure.x.max === figure.y.max;
  const { plot, marks, bottom, across, up } = plotFrame(x, y, place, square ? 1 : undefined);
  const at = ([position, value]: number[]): number[] => [across(x.place(position)), up(value)];
  const bands = banded.flatMap(({ points: own, band, colour }) => {
    if (!band) return [];
    const edge = (end: number): number[][] => own.map(([position], step) => at([position, band[step][end]]));
    const outline = [...edge(0), ...edge(1).reverse()];
    return [line(outline, own.length > 1 ? { fill: colour, opacity: 0.15 } : { stroke: colour, weight: 0.6 })];
  });
  // The first series is the one of most interest, so it is drawn last.
  const lines = series
    .toReversed()
    .flatMap(({ points: own, colour, dashed, markers }) => [
      line(own.map(at), { stroke: colour, weight: dashed || own.length > 250 ? 0.8 : 1.2, dashed }),
      ...(markers ? own.map(at).map(([left, top]) => circle(left, top, 1.8, { fill: colour })) : []),
    ]);
  const keys = series.map(({ name, colour, dashed }): LegendEntry => ({
    name,
    colour,
    stroke: dashed ? "dashed" : "solid",
  }));
  const spans = (figure.spans ?? []).map(({ colour, from, to }) => {
    const [left, right] = [from, to].map((end) => across(Math.max(0, Math.min(1, x.place(end)))));
    return rectangle({ ...plot, x: left, width: right - left }, { fill: colour, opacity: SPAN_OPACITY });
  });
  return {
    marks: [...spans, ...marks, ...bands, ...lines],
    bottom,
    keys: [...(keys.length > 1 ? keys : []), ...spanKeys(figure)],
  };
}

export function boxChart(figure: BoxFigure, place: Place): Chart {
  const { x, y, boxes } = figure;
  const guide = guideOf(figure);
  const guided = guide?.drawn ?? [];
  const names = boxes.map((box) => box.name);
  const heights = numberScale(y, [...boxes.flatMap((box) => box.points), ...guided], "round");
  const { plot, marks, bottom, across, up } = plotFrame(bandScale(x, names), heights, place);
  const half = Math.min(18, (0.3 * plot.width) / boxes.length);
  const drawn = boxes.flatMap(({ colour, points: own, summary: { low, q1, median, q3, high } }, at): Mark[] => {
    const centre = across((at + 0.5) / boxes.length);
    const pen = { stroke: colour, weight: 0.9 };
    const box = { x: centre - half, y: up(q3), width: 2 * half, height: up(q1) - up(q3) };
    const whisker = (from: number, to: number): Mark[] => [
      vertical(centre, up(from), up(to), pen),
      horizontal(up(to), centre - half / 2, centre + half / 2, pen),
    ];
    const offset = (step: number): number => (((0.5 + step * GOLDEN_SECTION) % 1) - 0.5) * 1.3 * half;
    const dot = { fill: colour, stroke: PAPER, weight: 0.3 };
    return [
      rectangle(box, { fill: colour, opacity: 0.2 }),
      rectangle(box, pen),
      ...whisker(q1, low),
      ...whisker(q3, high),
      horizontal(up(median), centre - half, centre + half, { stroke: INK, weight: 1.3 }),
      ...own.map((point, step) => circle(centre + offset(step), up(point), 1.6, dot)),
    ];
  });
  const guides = guided.map((value) => horizontal(up(value), across(0), across(1), GUIDE));
  return {
    marks: [...marks, ...guides, ...drawn],
    bottom,
    keys: guide ? [{ name: guide.name, colour: GUIDE.stroke, stroke: "dashed" }] : [],
  };
}
