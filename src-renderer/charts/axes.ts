import type { ChartOptions, ScaleOptions, Tick } from "chart.js";
import type { Scale } from "../../src-main/api/types.ts";
import { number } from "../logic/format.ts";
import type { CategoryLayout } from "./category-layout.ts";

export type Theme = Record<"font" | "text" | "muted" | "line" | "axis" | "surface" | "accent" | "bad", string> & {
  dark: boolean;
};

export const TICK_SIZE = 11;
/** Pixels of a chart's width for each tick across it. */
const TICK_ROOM = 55;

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

/** Over more than a decade and a half, only powers of ten get a tick. */
export function decadeTicks(ticks: Tick[]): Tick[] {
  const decades = ticks.filter(({ value }) => Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-9);
  return decades.length >= 2 && ticks[ticks.length - 1].value > 30 * ticks[0].value ? decades : ticks;
}

/** Ticks at round values inside the range, wherever that starts. */
export function roundTicks(min: number, max: number, most: number, least = 0): Tick[] {
  const step = Math.max(least, roundStep((max - min) / most));
  if (!(step > 0)) return [{ value: min }];
  const first = Math.ceil(min / step - 1e-9);
  return Array.from({ length: Math.floor(max / step + 1e-9) - first + 1 }, (_, at) => ({
    value: (first + at) * step + 0,
  }));
}

/** The least of 1, 2 and 5 times a power of ten that reaches `wanted`. */
export function roundStep(wanted: number): number {
  const decade = 10 ** Math.floor(Math.log10(wanted));
  return decade * ([1, 2, 5].find((step) => step * decade >= wanted * (1 - 1e-9)) ?? 10);
}

/** A horizontal axis that ends where the data do. */
export function spanAxis(scale: Scale, theme: Theme, wholeNumbers = false): ScaleOptions<"linear" | "logarithmic"> {
  const axis = { ...valueAxis(scale, theme), bounds: "data" } as const;
  if (scale.log) return axis;
  return {
    ...axis,
    afterBuildTicks: (built) => {
      const most = Math.max(3, Math.min(10, built.chart.width / TICK_ROOM));
      built.ticks = roundTicks(built.min, built.max, most, wholeNumbers ? 1 : 0);
    },
  };
}

export function valueAxis(scale: Scale, theme: Theme): ScaleOptions<"linear" | "logarithmic"> {
  const look = axisLook(scale.label, theme, true);
  const axis = {
    ...look,
    min: scale.min,
    max: scale.max,
    ticks: {
      ...look.ticks,
      padding: 4,
      maxRotation: 0,
      autoSkipPadding: 12,
      includeBounds: false,
      maxTicksLimit: scale.log ? undefined : 8,
      callback: (value: string | number) => number(Number(value), 6),
    },
  };
  if (!scale.log) return { ...axis, type: "linear" };
  return { ...axis, type: "logarithmic", afterBuildTicks: (built) => void (built.ticks = decadeTicks(built.ticks)) };
}

/** The two axes of a bar chart or a boxplot. */
export function categoryAxes(
  label: string,
  { sideways, labels }: CategoryLayout,
  values: ScaleOptions<"linear" | "logarithmic">,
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

/** Legends are drawn in the page, where they can wrap and be read aloud. */
export function pluginLook(theme: Theme): NonNullable<ChartOptions["plugins"]> {
  return {
    tooltip: {
      backgroundColor: theme.text,
      titleColor: theme.surface,
      bodyColor: theme.surface,
      displayColors: false,
    },
  };
}
