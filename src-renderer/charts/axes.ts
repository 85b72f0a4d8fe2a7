import type { ChartOptions, ScaleOptions } from "chart.js";
import { type NumberScale, numberScale } from "../../src-main/api/drawing.ts";
import type { Scale } from "../../src-main/api/types.ts";
import type { CategoryLayout } from "./category-layout.ts";

export type Theme = Record<"font" | "text" | "muted" | "line" | "axis" | "surface" | "accent" | "bad", string> & {
  dark: boolean;
};

export const TICK_SIZE = 11;
/** Pixels of a chart for each tick. Chart.js would skip those that stand closer, and zero among them. */
const TICK_ROOM = { across: 55, down: 40 };

type NumberAxis = ScaleOptions<"linear" | "logarithmic">;
type Look = Pick<ScaleOptions<"linear">, "title" | "grid" | "border"> & {
  ticks: { color: string; font: { size: number } };
};

/** What all axes share. */
export function axisLook(label: string, theme: Theme, grid: boolean): Look {
  return {
    title: { display: label !== "", text: label, color: theme.muted, padding: 2 },
    grid: { color: theme.line, drawOnChartArea: grid, tickLength: 4, tickColor: theme.axis },
    border: { color: theme.axis },
    ticks: { color: theme.muted, font: { size: TICK_SIZE } },
  };
}

/** Chart.js finds the data's limits; the range and the ticks are those of a saved figure. */
export function numberAxis(scale: Scale, theme: Theme, ends: "data" | "round"): NumberAxis {
  const look = axisLook(scale.label, theme, true);
  let ticks: NumberScale["ticks"] = [];
  return {
    ...look,
    type: scale.log ? "logarithmic" : "linear",
    bounds: "data",
    afterDataLimits(axis) {
      const { width, height } = axis.chart;
      const room = axis.isHorizontal() ? width / TICK_ROOM.across : height / TICK_ROOM.down;
      const steps = Math.max(3, Math.min(axis.isHorizontal() ? 10 : 7, room));
      const fitted = numberScale(scale, [axis.min, axis.max], ends, steps);
      Object.assign(axis, { min: fitted.min, max: fitted.max });
      ticks = fitted.ticks;
    },
    afterBuildTicks: (axis) => void (axis.ticks = ticks.map(({ value }) => ({ value }))),
    ticks: { ...look.ticks, padding: 4, maxRotation: 0, autoSkipPadding: 12, callback: (_, at) => ticks[at].text },
  };
}

/** The two axes of a bar chart or a boxplot. */
export function categoryAxes(
  label: string,
  { sideways, labels }: CategoryLayout,
  values: NumberAxis,
  theme: Theme,
): Pick<ChartOptions<"bar" | "boxplot">, "indexAxis" | "scales"> {
  const look = axisLook(label, theme, false);
  const names: ScaleOptions<"category"> = {
    ...look,
    type: "category",
    ticks: { ...look.ticks, padding: 4, maxRotation: 0, autoSkip: !sideways, callback: (at) => labels[Number(at)] },
  };
  return sideways ? { indexAxis: "y", scales: { x: values, y: names } } : { scales: { x: names, y: values } };
}
