import { cross } from "d3-array";
import type { Figure, PanelFigure } from "../../figures/types.ts";
import { toCsv, type CsvValue } from "../../formats/tables/write-csv.ts";

/** One row for each drawn value. */
interface Listing {
  header: string[];
  rows: CsvValue[][];
}

function listing(figure: Exclude<Figure, PanelFigure>): Listing {
  switch (figure.kind) {
    case "line": {
      const banded = figure.series.some((series) => series.band);
      const none = banded ? [null, null] : [];
      const points = figure.series.flatMap(({ name, points, band }) =>
        points.map((point, at) => [name, ...point, ...(band?.[at] ?? none)]),
      );
      const ends = (figure.spans ?? []).flatMap(({ name, from, to }) => [
        [`${name}: start`, from, null, ...none],
        [`${name}: end`, to, null, ...none],
      ]);
      return {
        header: ["Series", figure.x.label, figure.y.label, ...(banded ? ["Interval low", "Interval high"] : [])],
        rows: [...points, ...ends],
      };
    }
    case "bar":
      return {
        header: ["Series", figure.x.label, figure.y.label],
        rows: figure.series.flatMap(({ name, values }) =>
          values.flatMap((value, at) => (value === null ? [] : [[name, figure.categories[at], value]])),
        ),
      };
    case "box":
      return {
        header: [figure.x.label, figure.y.label],
        rows: figure.boxes.flatMap(({ name, points }) => points.map((point) => [name, point])),
      };
    case "heat": {
      const { x, y, values, colours } = figure;
      return {
        header: [y.label, x.label === y.label ? `${x.label} (column)` : x.label, colours.label],
        rows: cross(y.ticks, x.ticks).map((cell, at) => [...cell, values[at]]),
      };
    }
    case "scalp":
      return {
        header: ["Channel", "x (head radii)", "y (head radii)", figure.colours.label],
        rows: figure.electrodes.map(({ name, x, y, value }) => [name, x, y, value]),
      };
  }
}

/** The parts of a panel share one table, and leave empty the columns that are not theirs. */
function panelListing({ figures }: PanelFigure): Listing {
  const parts = figures.map((figure) => ({ title: figure.title, ...listing(figure) }));
  const columns = [...new Set(parts.flatMap((part) => part.header))];
  return {
    header: ["Panel", ...columns],
    rows: parts.flatMap(({ title, header, rows }) =>
      rows.map((row) => [title, ...columns.map((column) => row[header.indexOf(column)])]),
    ),
  };
}

export function figureCsv(figure: Figure): string {
  const { header, rows } = figure.kind === "panel" ? panelListing(figure) : listing(figure);
  return toCsv(header, rows);
}
