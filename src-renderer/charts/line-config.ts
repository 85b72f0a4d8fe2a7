import type { ChartConfiguration, ChartDataset } from "chart.js";
import type { LineFigure } from "../../src-main/api/types.ts";
import { number } from "../logic/format.ts";
import { pluginLook, valueAxis, type Theme } from "./axes.ts";
import { legible, translucent } from "./colour.ts";

export type Points = { x: number; y: number }[];

/** With this many lines, each is drawn thinner. */
const CROWD = 10;

function datasetsOf(
  series: LineFigure["series"][number],
  crowded: boolean,
  theme: Theme,
): ChartDataset<"line", Points>[] {
  const colour = legible(series.colour, theme.dark);
  const line = {
    label: series.name,
    data: series.points.map(([x, y]) => ({ x, y })),
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: series.dashed || crowded ? 1.25 : 2,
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
  return [line, edge(0), { ...edge(1), fill: "-1", backgroundColor: translucent(colour, 0.12) }];
}

export function lineConfig(figure: LineFigure, theme: Theme): ChartConfiguration<"line", Points> {
  const wholeNumbers = figure.series.every(({ points }) => points.every(([x]) => Number.isInteger(x)));
  const { tooltip } = pluginLook(theme);
  return {
    type: "line",
    data: { datasets: figure.series.flatMap((series) => datasetsOf(series, figure.series.length > CROWD, theme)) },
    options: {
      parsing: false,
      layout: { padding: { top: 6, right: 8 } },
      interaction: { mode: "nearest", intersect: false },
      scales: {
        x: { ...valueAxis(figure.x, theme, wholeNumbers && figure.x.max !== 1), bounds: "data" },
        y: valueAxis(figure.y, theme),
      },
      plugins: {
        tooltip: {
          ...tooltip,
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
