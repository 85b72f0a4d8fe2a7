/** What several figures are put together from. */
import { curve } from "../base/numbers.ts";
import type { Axis } from "../data/types.ts";
import { axisPositions, axisScale } from "./axes.ts";
import { categoryColour } from "./palette.ts";
import type { BarFigure, Figure, LineFigure, PanelFigure, Scale } from "./types.ts";

export type Heading = Pick<Figure, "id" | "title" | "caption" | "section">;

export function headingsIn(section: Heading["section"]): (id: string, title: string, caption?: string) => Heading {
  return (id, title, caption = "") => ({ id, title, caption, section });
}

/** Two abreast, or three where there are many. */
export function columnsFor({ length }: unknown[]): number {
  return length > 4 ? 3 : 2;
}

export function panelOf(heading: Heading, figures: PanelFigure["figures"], mostColumns = 2): PanelFigure {
  return { ...heading, kind: "panel", columns: Math.min(mostColumns, figures.length), figures };
}

/** One series of bars, each with its name. */
export function namedBars(
  heading: Heading,
  across: string,
  y: Scale,
  bars: [string, number | null][],
  name = y.label,
): BarFigure {
  const series = [{ name, colour: categoryColour(0), values: bars.map(([, value]) => value) }];
  return { ...heading, kind: "bar", x: { label: across }, y, categories: bars.map(([category]) => category), series };
}

/** One line along an axis of time or frequency. */
export function courseFigure(
  heading: Heading,
  axis: Axis,
  course: ArrayLike<number>,
  { label, ...line }: { name: string; label: string; markers?: boolean },
): LineFigure {
  const points = curve(axisPositions(axis, course.length), course);
  const series = [{ ...line, colour: categoryColour(0), points }];
  return { ...heading, kind: "line", x: axisScale(axis), y: { label }, series };
}
