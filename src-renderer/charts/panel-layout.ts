import type { PanelFigure } from "../../src-main/api/types.ts";

/** The least width of each kind of chart, for a height of 1. A scalp map has no axes to make room for. */
const LEAST_WIDTH = { scalp: 0.6, heat: 0.92, line: 1, bar: 1, box: 1 };

export interface PanelLayout {
  /** The columns' shares of the width. */
  shares: number[];
  /** Whether every line chart has the same lines, so that one legend serves. */
  oneLegend: boolean;
}

/** Charts of one kind fill the width evenly. Where a map stands beside its curve, the two stay together. */
export function panelLayout({ figures, columns }: PanelFigure, width: number, height: number): PanelLayout {
  const mixed = figures.some(({ kind }) => kind !== figures[0].kind);
  const unit = figures.slice(0, mixed ? columns : 1).map(({ kind }) => height * LEAST_WIDTH[kind]);
  const units = Math.ceil(figures.length / unit.length);
  const fitting = Math.max(1, Math.floor(width / unit.reduce((sum, least) => sum + least)));
  // The fewest to a row that needs no more rows, so that the last row is not left with one.
  const across = Math.ceil(units / Math.ceil(units / fitting));

  const legends = figures.flatMap((part) =>
    part.kind === "line" ? JSON.stringify(part.series.map(({ name, colour }) => [name, colour])) : [],
  );
  return { shares: Array.from({ length: across }, () => unit).flat(), oneLegend: new Set(legends).size === 1 };
}
