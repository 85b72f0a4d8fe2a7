import type { BoxPlotDataPoint } from "@sgratzl/chartjs-chart-boxplot";
import type { ChartConfiguration, Plugin } from "chart.js";
import type { BoxFigure } from "../../src-main/api/types.ts";
import { number } from "../logic/format.ts";
import { categoryAxis, pluginLook, valueAxis, type Theme } from "./axes.ts";
import { legible, translucent } from "./colour.ts";

function guideLine(value: number, theme: Theme): Plugin<"boxplot"> {
  return {
    id: "guide",
    beforeDatasetsDraw({ ctx, chartArea, scales }): void {
      const y = scales.y.getPixelForValue(value);
      if (y < chartArea.top || y > chartArea.bottom) return;
      ctx.save();
      ctx.strokeStyle = theme.muted;
      ctx.setLineDash([5, 4]);
      ctx.stroke(new Path2D(`M${chartArea.left} ${y}H${chartArea.right}`));
      ctx.restore();
    },
  };
}

export function boxConfig(figure: BoxFigure, theme: Theme): ChartConfiguration<"boxplot", BoxPlotDataPoint[]> {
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
      layout: { padding: { top: 6 } },
      scales: {
        x: categoryAxis(figure.x, names, theme),
        y: { ...valueAxis(figure.y, theme), beginAtZero: false, suggestedMin: figure.guide?.value },
      },
      plugins: { tooltip: { ...pluginLook(theme).tooltip, callbacks: { label: (item) => summaryOf(item.dataIndex) } } },
    },
    plugins: figure.guide ? [guideLine(figure.guide.value, theme)] : [],
  };
}
