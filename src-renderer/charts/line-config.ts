import type { ChartConfiguration, ChartDataset, Plugin } from "chart.js";
import { shownBands, SPAN_OPACITY } from "../../src-main/api/drawing.ts";
import type { LineFigure } from "../../src-main/api/types.ts";
import { number } from "../logic/format.ts";
import { numberAxis, type Theme } from "./axes.ts";
import { legible, translucent } from "./colour.ts";

export type Points = { x: number; y: number }[];

/** With this many lines, each is drawn thinner. */
const CROWD = 10;
/** And so is a line of this many points. */
const DENSE = 200;

function datasetsOf(
  series: LineFigure["series"][number],
  { crowded, faded, banded }: Record<"crowded" | "faded" | "banded", boolean>,
  theme: Theme,
): ChartDataset<"line", Points>[] {
  const colour = legible(series.colour, theme.dark);
  const ink = faded ? translucent(colour, 0.15) : colour;
  const line = {
    label: series.name,
    data: series.points.map(([x, y]) => ({ x, y })),
    borderColor: ink,
    backgroundColor: ink,
    borderWidth: series.dashed || crowded || series.points.length > DENSE ? 1.25 : 2,
    borderDash: series.dashed ? [5, 4] : [],
    pointRadius: series.markers || series.points.length === 1 ? 3 : 0,
    clip: 5,
  };
  const { band } = series;
  if (!band) return [line];
  const edge = (side: number): ChartDataset<"line", Points> => ({
    data: series.points.map(([x], at) => ({ x, y: band[at][side] })),
    borderWidth: 0,
    pointRadius: 0,
    pointHoverRadius: 0,
  });
  // A band that is not shown still counts toward the axis, which so holds still while lines are picked.
  return [line, edge(0), { ...edge(1), fill: banded && "-1", backgroundColor: translucent(colour, 0.14) }];
}

function shadedSpans({ spans = [] }: LineFigure, theme: Theme): Plugin<"line"> {
  return {
    id: "spans",
    beforeDatasetsDraw({ ctx, chartArea: { left, right, top, height }, scales }): void {
      const xOf = (value: number): number => Math.max(left, Math.min(right, scales.x.getPixelForValue(value)));
      ctx.save();
      for (const { colour, from, to } of spans) {
        ctx.fillStyle = translucent(legible(colour, theme.dark), SPAN_OPACITY);
        ctx.fillRect(xOf(from), top, xOf(to) - xOf(from), height);
      }
      ctx.restore();
    },
  };
}

/** The series at `picked`, if any, stands out. */
export function lineConfig(
  figure: LineFigure,
  picked: number | null,
  theme: Theme,
): ChartConfiguration<"line", Points> {
  const datasets = figure.series.flatMap((series, at) => {
    const faded = picked !== null && picked !== at;
    const banded = picked === null ? shownBands(figure.series) : !faded;
    return datasetsOf(series, { crowded: figure.series.length > CROWD, faded, banded }, theme);
  });
  return {
    type: "line",
    data: { datasets },
    plugins: [shadedSpans(figure, theme)],
    options: {
      parsing: false,
      layout: { padding: { top: 6, right: 8 } },
      interaction: { mode: "nearest", intersect: false },
      scales: { x: numberAxis(figure.x, theme, "data"), y: numberAxis(figure.y, theme, "round") },
      plugins: {
        tooltip: {
          filter: ({ dataset }, at) => dataset.label !== undefined && at < CROWD,
          callbacks: {
            title: ([item]) => (item ? `${figure.x.label}: ${number(item.parsed.x, 4)}` : ""),
            label: ({ dataset, parsed }) => `${dataset.label}: ${number(parsed.y, 4)}`,
          },
        },
      },
    },
  };
}
