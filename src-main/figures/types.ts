import type { Metric } from "../studies/types.ts";

/**
 * A figure is its numbers and labels, and nothing about how it is drawn.
 * The window draws it with Chart.js; the exports draw the same figure as SVG and PNG, and list it as CSV.
 */
export type Figure = LineFigure | BarFigure | BoxFigure | HeatFigure | ScalpFigure | PanelFigure;

interface Titled {
  /** Unique within its run or dataset, and fit for a file name: "confusion", "roc", "patterns". */
  id: string;
  title: string;
  /** One sentence on how to read it. */
  caption: string;
  /** Where a screen or a report puts it. */
  section: "data" | "scores" | "time" | "weights" | "components" | "convergence" | "tuning";
}

export interface Scale {
  /** With its unit: "Time (s)". */
  label: string;
  log?: boolean;
  min?: number;
  max?: number;
  /** What no value can exceed, such as 100 for a score in per cent. */
  ceiling?: number;
  /** Only whole numbers make sense as ticks. */
  whole?: boolean;
  /** Its categories are numbers, such as times, so not each needs a tick. */
  quantity?: boolean;
}

export interface LineFigure extends Titled {
  kind: "line";
  x: Scale;
  y: Scale;
  series: {
    name: string;
    colour: string;
    points: [number, number][];
    /** For a guide such as chance. */
    dashed?: boolean;
    markers?: boolean;
    /** A shaded interval for each point. */
    band?: [number, number][];
  }[];
  /** Shaded stretches of x, such as the times at which a score beats chance. Those of one name share a key. */
  spans?: { name: string; colour: string; from: number; to: number }[];
}

export interface BarFigure extends Titled {
  kind: "bar";
  x: Scale;
  y: Scale;
  categories: string[];
  series: { name: string; colour: string; values: (number | null)[] }[];
}

export interface BoxFigure extends Titled {
  kind: "box";
  x: Scale;
  y: Scale;
  boxes: {
    name: string;
    colour: string;
    points: number[];
    /** Whiskers reach the furthest points within 1.5 interquartile ranges. */
    summary: { low: number; q1: number; median: number; q3: number; high: number };
  }[];
  guide?: { name: string; value: number };
}

/** Values map linearly from [min, max] onto `stops`, which are evenly spaced #rrggbb colours. */
export interface ColourScale extends Scale {
  min: number;
  max: number;
  stops: string[];
}

export interface HeatFigure extends Titled {
  kind: "heat";
  x: Scale & { ticks: string[] };
  y: Scale & { ticks: string[] };
  /** y.ticks × x.ticks, row by row from the top. Null is an empty cell. */
  values: (number | null)[];
  colours: ColourScale;
  /** Text to write in each cell where there is room. */
  cellText?: string[];
  /** Square cells, as for a picture or a confusion matrix. */
  square?: boolean;
  /** Drawn in place of the cells, such as a photograph with the values laid over it. Four bytes a pixel, in base64. */
  picture?: { width: number; height: number; rgba: string };
  /** In a study: for each cell, the position in the run's results that it shows, or −1. */
  results?: number[];
}

/** The head from above, nose up. The circle through the ears and the nasion has radius 1. */
export interface ScalpFigure extends Titled {
  kind: "scalp";
  electrodes: { name: string; x: number; y: number; value: number }[];
  /** Interpolated over [−extent, extent]², size × size, row by row from the front. Null is outside the map. */
  field: { size: number; extent: number; values: (number | null)[] };
  colours: ColourScale;
}

/** Figures that belong side by side and are saved as one. */
export interface PanelFigure extends Titled {
  kind: "panel";
  columns: number;
  figures: Exclude<Figure, PanelFigure>[];
}

/** Which of a run's figures to draw. Each choice defaults to the first. */
export interface FigureChoice {
  /** Train: a position in `result.pairs`. */
  pair?: number;
  /** Study: a dataset's name. */
  dataset?: string;
  /** Study: a position in `settings.noise`. */
  noise?: number;
  metric?: Metric;
  /** Study: a position in `results`, for that result's confusion matrices and ROC curve alone. */
  result?: number;
}
