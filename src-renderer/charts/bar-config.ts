import type { ChartConfiguration } from "chart.js";
import type { BarFigure } from "../../src-main/api/types.ts";
import { number } from "../logic/format.ts";
import { categoryAxes, numberAxis, type Theme } from "./axes.ts";
import type { CategoryLayout } from "./category-layout.ts";
import { legible } from "./colour.ts";

export function barConfig(
  figure: BarFigure,
  layout: CategoryLayout,
  theme: Theme,
): ChartConfiguration<"bar", (number | null)[]> {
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
      interaction: { mode: "index", axis: layout.sideways ? "y" : "x", intersect: false },
      ...categoryAxes(figure.x.label, layout, numberAxis(figure.y, theme, "round"), theme),
      plugins: {
        tooltip: { callbacks: { label: ({ dataset, raw }) => `${dataset.label}: ${number(raw as number | null, 4)}` } },
      },
    },
  };
}
