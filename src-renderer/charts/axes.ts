import type { ChartOptions, ScaleOptions, Tick } from "chart.js";
import type { Scale } from "../../src-main/api/types.ts";
import { number, shortened } from "../logic/format.ts";

export type Theme = Record<"font" | "text" | "muted" | "line" | "axis" | "surface" | "accent" | "bad", string> & {
  dark: boolean;
};

export const TICK_SIZE = 11;
const LONGEST_CATEGORY = 24;

type Look = Pick<ScaleOptions<"linear">, "title" | "grid" | "border"> & {
  ticks: { color: string; font: { size: number } };
};

/** What all axes share. */
export function axisLook(label: string, theme: Theme, grid: boolean): Look {
  return {
    title: { display: label !== "", text: label, color: theme.muted },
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

export function valueAxis(scale: Scale, theme: Theme, wholeNumbers = false): ScaleOptions<"linear" | "logarithmic"> {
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
      precision: wholeNumbers ? 0 : undefined,
      callback: (value: string | number) => number(Number(value), 6),
    },
  };
  if (!scale.log) return { ...axis, type: "linear" };
  return { ...axis, type: "logarithmic", afterBuildTicks: (built) => void (built.ticks = decadeTicks(built.ticks)) };
}

export function categoryAxis(scale: Scale, names: string[], theme: Theme): ScaleOptions<"category"> {
  const look = axisLook(scale.label, theme, false);
  return {
    ...look,
    ticks: { ...look.ticks, padding: 4, callback: (value) => shortened(names[Number(value)], LONGEST_CATEGORY) },
  };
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
