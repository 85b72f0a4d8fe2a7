import type { BoxPlotDataPoint } from "@sgratzl/chartjs-chart-boxplot";
import type { ChartConfiguration, Plugin } from "chart.js";
import { guideOf } from "../../src-main/api/drawing.ts";
import type { BoxFigure } from "../../src-main/api/types.ts";
import { number } from "../logic/format.ts";
import { categoryAxes, numberAxis, type Theme } from "./axes.ts";
import type { CategoryLayout } from "./category-layout.ts";
import { legible, translucent } from "./colour.ts";

function guideLine(value: number, sideways: boolean, theme: Theme): Plugin<"boxplot"> {
  return {
    id: "guide",
    beforeDatasetsDraw({ ctx, chartArea: { left, right, top, bottom }, scales }): void {
      const at = scales[sideways ? "x" : "y"].getPixelForValue(value);
      ctx.save();
      ctx.strokeStyle = theme.muted;
      ctx.setLineDash([5, 4]);
      ctx.stroke(new Path2D(sideways ? `M${at} ${top}V${bottom}` : `M${left} ${at}H${right}`));
      ctx.restore();
    },
  };
}

export function boxConfig(
  figure: BoxFigure,
  layout: CategoryLayout,
  theme: Theme,
): ChartConfiguration<"boxplot", BoxPlotDataPoint[]> {
  const guide = guideOf(figure)?.drawn[0];
  const reach = { beginAtZero: false, suggestedMin: guide, suggestedMax: guide };
  const names = figure.boxes.map(({ name }) => name);
  const colours = figure.boxes.map(({ colour }) => legible(colour, theme.dark));
  const data = figure.boxes.map(({ points, summary: { low, q1, median, q3, high } }) => {
    const ends = { min: Math.min(low, ...points), max: Math.max(high, ...points) };
    return { ...ends, whiskerMin: low, q1, median, q3, whiskerMax: high, items: [...points], outliers: [] };
  });
  const summaryOf = (box: number): string[] => {
    const { q1, median, q3 } = figure.boxes[box].summary;
    return [`Median: ${number(median, 4)}`, `Middle half: ${number(q1, 4)} to ${number(q3, 4)}`];
  };
  return {
    type: "boxplot",
    data: {
      labels: names,
      datasets: [
        {
          data,
          borderColor: colours,
          backgroundColor: colours.map((colour) => translucent(colour, 0.22)),
          borderWidth: 1.5,
          maxBarThickness: 52,
          itemRadius: 2.5,
          itemBackgroundColor: colours,
          itemBorderWidth: 0,
          meanRadius: 0,
          clip: 5,
        },
      ],
    },
    options: {
      layout: { padding: { top: 6, right: 6 } },
      ...categoryAxes(figure.x.label, layout, { ...numberAxis(figure.y, theme, "round"), ...reach }, theme),
      plugins: { tooltip: { callbacks: { label: (item) => summaryOf(item.dataIndex) } } },
    },
    plugins: guide === undefined ? [] : [guideLine(guide, layout.sideways, theme)],
  };
}
