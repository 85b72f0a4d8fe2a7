import { max, range } from "d3-array";
import { UserError } from "../../../native-workers/base/errors.ts";
import { counted } from "../../base/words.ts";
import { partsOf } from "../../figures/scales.ts";
import type { Figure, PanelFigure } from "../../figures/types.ts";
import { barChart } from "./bar-chart.ts";
import { heatChart } from "./heat-map.ts";
import { legend } from "./legend.ts";
import { boxChart, lineChart, type Chart } from "./plots.ts";
import type { PrintOptions } from "./print-options.ts";
import { scalpChart } from "./scalp-map.ts";
import type { Mark, Measure, Scene } from "./scene.ts";
import { heading, TYPE, type Drawn, type Place } from "./typesetting.ts";

/** A journal's single column (89 mm), column and a half (127 mm) and full page (183 mm), in points. */
const WIDTHS = { single: 252, wide: 360, full: 518 };
const POINTS_PER_MM = 72 / 25.4;
/** The least width that holds a plot with its axes and a colour bar, at the usual type sizes. */
const NARROWEST = 110;
const MARGIN = 6;
const GUTTER = 12;
/** With their titles and axes, four rows of plots this tall fit a page. */
const TALLEST_OF_MANY = 105;

function widthOf(figure: Figure): number {
  const byCount = (count: number, most: number): number =>
    count <= most ? WIDTHS.single : count <= 3 * most ? WIDTHS.wide : WIDTHS.full;
  switch (figure.kind) {
    case "panel":
      return figure.columns > 1 ? WIDTHS.full : WIDTHS.wide;
    case "line":
      return figure.series.length > 3 ? WIDTHS.wide : WIDTHS.single;
    case "bar":
      return byCount(figure.categories.length * figure.series.length, 12);
    case "box":
      return byCount(figure.boxes.length, 4);
    case "heat":
      if (figure.cellText) return byCount(figure.x.ticks.length, 5);
      return figure.x.quantity || figure.x.ticks.length <= 40 ? WIDTHS.wide : WIDTHS.full;
    case "scalp":
      return WIDTHS.single;
  }
}

/** Figures that have the same keys share one legend, below them all. */
function panelChart({ figures, ...panel }: PanelFigure, place: Place): Chart {
  const columns = Math.min(panel.columns, Math.floor((place.width + GUTTER) / (NARROWEST + GUTTER)));
  const width = (place.width - (columns - 1) * GUTTER) / columns;
  const placeOf = (column: number, y: number): Place => ({
    ...place,
    x: place.x + column * (width + GUTTER),
    y,
    width,
    tallest: figures.length > 2 * columns ? TALLEST_OF_MANY : undefined,
  });
  const keys = figures
    .map((figure) => (figure.kind === "heat" || figure.kind === "scalp" ? [] : chart(figure, placeOf(0, 0)).keys))
    .filter((own) => own.length > 0);
  const shared = new Set(keys.map((own) => JSON.stringify(own))).size === 1;
  let marks: Mark[] = [];
  let bottom = place.y - GUTTER / 2;
  for (const first of range(0, figures.length, columns)) {
    const row = figures
      .slice(first, first + columns)
      .map((figure, column) => titled(figure, TYPE.subtitle, placeOf(column, bottom + GUTTER / 2), !shared));
    marks = marks.concat(row.flatMap((drawn) => drawn.marks));
    bottom = max(row, (drawn) => drawn.bottom) ?? bottom;
  }
  return { marks, bottom, keys: shared ? keys[0] : [] };
}

function chart(figure: Figure, place: Place): Chart {
  switch (figure.kind) {
    case "panel":
      return panelChart(figure, place);
    case "line":
      return lineChart(figure, place);
    case "bar":
      return barChart(figure, place);
    case "box":
      return boxChart(figure, place);
    case "heat":
      return heatChart(figure, place);
    case "scalp":
      return scalpChart(figure, place);
  }
}

function titled(figure: Figure, size: number, place: Place, withLegend: boolean): Drawn {
  const title = heading(figure.title, size, place);
  const body = chart(figure, { ...place, y: title.bottom });
  const keys = legend(withLegend ? body.keys : [], { ...place, y: body.bottom });
  return { marks: [...title.marks, ...body.marks, ...keys.marks], bottom: keys.bottom };
}

function missingNameNotes(figure: Figure, marks: Mark[]): string[] {
  const maps = partsOf(figure).filter((part) => part.kind === "scalp");
  const written = new Set(marks.flatMap((mark) => (mark.kind === "text" ? mark.text : [])));
  const missing = new Set(
    maps.flatMap((map) => map.electrodes.map(({ name }) => name)).filter((name) => !written.has(name)),
  );
  if (missing.size === 0) return [];
  return [
    `There was no room to name ${counted(missing.size, "electrode")}. Ask for more width or a smaller font size.`,
  ];
}

/** The caption is left out: in a paper it is set as text below the figure. */
export function layOut(figure: Figure, measure: Measure, print: PrintOptions = {}): Scene {
  const { fontSize = TYPE.label, electrodeNames } = print;
  const zoom = fontSize / TYPE.label;
  const width = (print.width === undefined ? widthOf(figure) : print.width * POINTS_PER_MM) / zoom;
  const place = { x: MARGIN, y: MARGIN, width: width - 2 * MARGIN, measure, electrodeNames };
  if (place.width < NARROWEST) {
    const least = Math.ceil(((NARROWEST + 2 * MARGIN) * zoom) / POINTS_PER_MM);
    const cure = `Give it a width of ${least} mm or more, or a smaller font size.`;
    throw new UserError(`${figure.title} is too narrow for type of ${fontSize} points. ${cure}`, "bad-input", "width");
  }
  const { marks, bottom } = titled(figure, TYPE.title, place, true);
  const notes = electrodeNames === "on" ? missingNameNotes(figure, marks) : [];
  return { width, height: Math.ceil(bottom + MARGIN), zoom, marks, notes };
}
