import type { ChartConfiguration, Plugin } from "chart.js";
import { roundStep } from "../../src-main/api/drawing.ts";
import type { Preview } from "../../src-main/api/types.ts";
import { shortened } from "../logic/format.ts";
import { axisLook, numberAxis, type Theme, TICK_SIZE } from "./axes.ts";
import { translucent } from "./colour.ts";
import type { Points } from "./line-config.ts";

type Recording = Extract<Preview, { kind: "recording" }>;

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

/** A round number of microvolts between two traces, at which a typical one fills its lane. Blinks do not count. */
export function traceSpacing(channels: { values: number[] }[]): number {
  const spreads = channels.map(({ values }) => {
    const middle = median(values);
    return median(values.map((value) => Math.abs(value - middle)));
  });
  return roundStep(10 * median(spreads) || 1);
}

/** Draws each event, and shades the trial that would be cut around it. */
function eventMarks({ marks, events }: Recording, window: [number, number] | undefined, theme: Theme): Plugin<"line"> {
  const used = new Set(events.filter((event) => event.used).map(({ name }) => name));
  return {
    id: "events",
    beforeDatasetsDraw({ ctx, chartArea: area, scales }): void {
      const xOf = (time: number): number => Math.max(area.left, Math.min(area.right, scales.x.getPixelForValue(time)));
      let written = -Infinity;
      ctx.save();
      Object.assign(ctx, { font: `600 ${TICK_SIZE}px ${theme.font}`, textAlign: "center" });
      for (const { time, name, dropped } of marks) {
        const colour = dropped ? theme.bad : used.has(name) ? theme.accent : theme.muted;
        if (window && used.has(name)) {
          const [from, to] = window.map((offset) => xOf(time + offset));
          ctx.fillStyle = translucent(colour, 0.12);
          ctx.fillRect(from, area.top, to - from, area.height);
        }
        ctx.fillStyle = colour;
        ctx.fillRect(xOf(time) - 0.5, area.top - 3, 1, area.height + 3);
        const text = shortened(name, 12);
        const half = ctx.measureText(text).width / 2;
        if (xOf(time) - half < written + 4) continue;
        ctx.fillText(text, xOf(time), area.top - 6);
        written = xOf(time) + half;
      }
      ctx.restore();
    },
  };
}

export function traceConfig(
  recording: Recording,
  window: [number, number] | undefined,
  theme: Theme,
): ChartConfiguration<"line", Points> {
  const { start, step, channels } = recording.traces;
  const spacing = traceSpacing(channels);
  const look = axisLook("Channel", theme, false);
  const datasets = channels.map(({ values }, lane) => {
    const middle = median(values);
    const data = values.map((value, at) => ({ x: start + at * step, y: (value - middle) / spacing - lane }));
    return { data, borderColor: theme.text, borderWidth: 0.7, pointRadius: 0 };
  });
  return {
    type: "line",
    data: { datasets },
    options: {
      parsing: false,
      events: [],
      layout: { padding: { top: 18, right: 12 } },
      scales: {
        x: { ...numberAxis({ label: "Time (s)" }, theme, "data"), grid: look.grid },
        y: {
          ...look,
          min: 0.2 - channels.length,
          max: 0.8,
          afterBuildTicks: (axis) => void (axis.ticks = channels.map((_, lane) => ({ value: -lane }))),
          ticks: { ...look.ticks, autoSkip: false, callback: (value) => shortened(channels[-value || 0].name, 14) },
        },
      },
    },
    plugins: [eventMarks(recording, window, theme)],
  };
}
