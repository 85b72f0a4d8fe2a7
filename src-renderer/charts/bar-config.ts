import type { ChartConfiguration } from "chart.js";
import type { BarFigure } from "../../src-main/api/types.ts";
import { number } from "../logic/format.ts";
import { categoryAxis, pluginLook, valueAxis, type Theme } from "./axes.ts";
import { legible } from "./colour.ts";

export function barConfig(figure: BarFigure, theme: Theme): ChartConfiguration<"bar", (number | null)[]> {
  return {
    type: "bar",
    data: {
      labels: figure.categories,
      datasets: figure.series.map(({ name, colour, values }) => ({
        label: name,
        data: [...values],
        backgroundColor: legible(colour, theme.dark),
        borderRadius: 2,
        maxBarThickness: 44,
        skipNull: true,
      })),
    },
    options: {
      interaction: { mode: "index", intersect: false },
      scales: { x: categoryAxis(figure.x, figure.categories, theme), y: valueAxis(figure.y, theme) },
      plugins: {
        tooltip: {
          ...pluginLook(theme).tooltip,
          callbacks: { label: ({ dataset, parsed }) => `${dataset.label}: ${number(parsed.y, 4)}` },
        },
      },
    },
  };
}
