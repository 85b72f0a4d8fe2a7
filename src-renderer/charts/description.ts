import type { Figure, PanelFigure } from "../../src-main/api/types.ts";
import { listed, number } from "../logic/format.ts";

const names = (items: { name: string }[]): string =>
  listed(
    items.map(({ name }) => name),
    6,
  );

function contentOf(figure: Figure): string {
  switch (figure.kind) {
    case "line":
      return `Line chart of ${figure.y.label} against ${figure.x.label}, for ${names(figure.series)}`;
    case "bar":
      return `Bar chart of ${figure.y.label} for ${listed(figure.categories, 6)}`;
    case "box": {
      const medians = figure.boxes.map(({ name, summary }) => `${name} ${number(summary.median)}`);
      return `Boxplot of ${figure.y.label}. Medians: ${listed(medians, 12)}`;
    }
    case "heat": {
      const { x, y, colours } = figure;
      return `Heat map of ${colours.label}, ${y.ticks.length} rows (${y.label}) by ${x.ticks.length} columns (${x.label})`;
    }
    case "scalp": {
      const strongest = figure.electrodes.toSorted((a, b) => Math.abs(b.value) - Math.abs(a.value));
      return `Scalp map, strongest at ${names(strongest.slice(0, 3))}`;
    }
    case "panel":
      return `${figure.figures.length} charts`;
  }
}

/** A chart in a sentence, for those who cannot see it. */
export function describe(figure: Figure): string {
  return `${figure.title}. ${contentOf(figure)}.`;
}

/** The first column names the row. */
export interface NumberTable {
  head: string[];
  rows: (string | number | null)[][];
}

/** All of a chart's numbers, as the table that can stand in for it. */
export function tableOf(figure: Exclude<Figure, PanelFigure>): NumberTable {
  switch (figure.kind) {
    case "line": {
      const ends = figure.series.some(({ band }) => band) ? ["Interval from", "Interval to"] : [];
      return {
        head: ["Line", figure.x.label, figure.y.label, ...ends],
        rows: figure.series.flatMap(({ name, points, band }) =>
          points.map((point, at) => [name, ...point, ...ends.map((_, side) => band?.[at][side] ?? null)]),
        ),
      };
    }
    case "bar":
      return {
        head: [figure.x.label, ...figure.series.map(({ name }) => name)],
        rows: figure.categories.map((name, at) => [name, ...figure.series.map(({ values }) => values[at])]),
      };
    case "box":
      return {
        head: [figure.x.label, "Low whisker", "First quartile", "Median", "Third quartile", "High whisker"],
        rows: figure.boxes.map(({ name, summary: { low, q1, median, q3, high } }) => [name, low, q1, median, q3, high]),
      };
    case "heat": {
      const { x, y, values } = figure;
      return {
        head: [`${y.label} \\ ${x.label}`, ...x.ticks],
        rows: y.ticks.map((name, row) => [name, ...values.slice(row * x.ticks.length, (row + 1) * x.ticks.length)]),
      };
    }
    case "scalp":
      return {
        head: ["Channel", figure.colours.label],
        rows: figure.electrodes.map(({ name, value }) => [name, value]),
      };
  }
}

/** Whether a figure needs a whole row to be read. */
export function isWide(figure: Figure): boolean {
  if (figure.kind === "panel") return figure.columns > 1;
  if (figure.kind === "heat") return figure.cellText ? figure.x.ticks.length > 12 : figure.x.ticks.length > 160;
  return figure.kind === "bar" && figure.categories.length > 24;
}
