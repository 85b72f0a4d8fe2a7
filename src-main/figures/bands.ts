import type { LineFigure } from "./types.ts";

const MOST_BANDED_LINES = 3;

/** Whether a chart shades its lines' intervals. More bands would run together; the chart's CSV still lists them. */
export function shownBands(series: LineFigure["series"]): boolean {
  return series.length <= MOST_BANDED_LINES && series.some(({ band }) => band);
}
