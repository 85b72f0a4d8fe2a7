import { bandScale, numberScale, type NumberScale } from "../../figures/scales.ts";
import type { BarFigure } from "../../figures/types.ts";
import { downward, fitLevel, frame, RULE } from "./frame.ts";
import { GRID, plotFrame, type Chart } from "./plots.ts";
import { line, rectangle } from "./scene.ts";
import type { Drawn, Place } from "./typesetting.ts";

const THICKEST_BAR = 32;
/** More bars than this, lying, would make the chart taller than a page needs. */
const MOST_LYING_BARS = 40;
/** Roughly what the value axis takes of a standing chart's width, in points. */
const AXIS_ROOM = 45;

interface Axes extends Drawn {
  /** Of the categories' axis, in points. */
  length: number;
  /** The point at a share of the categories' axis and a value. */
  at(share: number, value: number): number[];
}

function standingAxes({ x, categories }: BarFigure, values: NumberScale, place: Place): Axes {
  const { plot, marks, bottom, across, up } = plotFrame(bandScale(x, categories), values, place);
  return { marks, bottom, length: plot.width, at: (share, value) => [across(share), up(value)] };
}

function lyingAxes({ x, categories }: BarFigure, values: NumberScale, slots: number, place: Place): Axes {
  const y = downward(bandScale(x, categories));
  const length = categories.length * (6 + 5 * slots);
  const { plot, marks, bottom } = frame({ x: values, y, right: 8, size: (room) => [room, length] }, place);
  const point = (share: number, along: number): number[] => [plot.x + along * plot.width, plot.y + share * length];
  const grid = values.ticks.map(({ at }) => line([point(0, at), point(1, at)], GRID));
  const spines = line([point(0, 0), point(1, 0), point(1, 1)], RULE);
  const at: Axes["at"] = (share, value) => point(share, values.place(value));
  return { marks: [...grid, spines, ...marks], bottom, length, at };
}

/** Bars lie on their side where their names would not fit below them. */
export function barChart(figure: BarFigure, place: Place): Chart {
  const { x, y, categories, series } = figure;
  const heights = series.flatMap((own) => own.values.filter((value) => value !== null));
  const values = numberScale(y, [0, ...heights], "round");
  // Series that never share a category take the whole band each.
  const abreast = categories.some((_, at) => series.filter((own) => own.values[at] !== null).length > 1);
  const slots = abreast ? series.length : 1;
  const standing =
    x.quantity ||
    categories.length * slots > MOST_LYING_BARS ||
    fitLevel(categories, (place.width - AXIS_ROOM) / categories.length, place.measure);
  const { marks, bottom, length, at } = standing
    ? standingAxes(figure, values, place)
    : lyingAxes(figure, values, slots, place);

  const thickness = Math.min(0.76 / slots, (THICKEST_BAR * categories.length) / length);
  const bars = series.flatMap(({ colour, values: own }, slot) =>
    own.flatMap((value, category) => {
      if (value === null) return [];
      const [[left, top], [right, base]] = [0, 1].map((edge) => {
        const offset = ((abreast ? slot : 0) + edge - slots / 2) * thickness;
        return at((category + 0.5 + offset) / categories.length, edge * value);
      });
      return [rectangle({ x: left, y: top, width: right - left, height: base - top }, { fill: colour })];
    }),
  );
  const keys = series.map(({ name, colour }) => ({ name, colour }));
  return { marks: [...marks, ...bars, line([at(0, 0), at(1, 0)], RULE)], bottom, keys: keys.length > 1 ? keys : [] };
}
