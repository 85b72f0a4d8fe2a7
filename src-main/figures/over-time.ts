import { max } from "d3-array";
import { methodById } from "../../native-workers/solvers/methods.ts";
import { rounded, shortNumber } from "../base/numbers.ts";
import type { OverTime } from "../studies/over-time/types.ts";
import { describeTest, milliseconds } from "../studies/over-time/wording.ts";
import { metricAxis, metricValue } from "./metrics.ts";
import { divergingScale, GUIDE_COLOUR } from "./palette.ts";
import { shownBands } from "./scales.ts";
import type { StudyView } from "./study-view.ts";
import type { Figure, HeatFigure, LineFigure } from "./types.ts";

interface Curve extends OverTime {
  id: string;
  label: string;
  colour: string;
}

function scoreFigure(curves: Curve[], dataset: string): LineFigure {
  const [{ metric, chance, test, width }] = curves;
  const value = (score: number): number => metricValue(metric, score);
  const lines = curves.map(({ label, colour, times, scores, intervals }): LineFigure["series"][number] => ({
    name: label,
    colour,
    points: times.map((time, at) => [time, value(scores[at])]),
    band: intervals.map(([low, high]) => [value(low), value(high)]),
  }));
  const all = curves.flatMap(({ times }) => times);
  const ends = [Math.min(...all), Math.max(...all)];
  const level = ends.map((time): [number, number] => [time, value(chance)]);
  const series = [...lines, { name: "Chance", colour: GUIDE_COLOUR, dashed: true, points: level }];
  const spans = curves.flatMap(({ label, colour, test }) =>
    (test?.spans ?? []).map(({ from, to }) => ({
      name: curves.length > 1 ? `Cluster, ${label}` : "Survives the cluster test",
      colour,
      from: Math.max(from, ends[0]),
      to: Math.min(to, ends[1]),
    })),
  );
  const sameWidth = curves.every((curve) => curve.width === width);
  const reading = `Each point is the centre of a window${sameWidth ? ` of ${milliseconds(width)} ms` : ""}${shownBands(series) ? ", with its 95% interval" : ""}.`;
  const shading = spans.length > 0 ? "Shaded spans survive" : "No span survives";
  const edges = spans.length > 0 ? " The test does not place their edges." : "";
  return {
    kind: "line",
    id: "over-time",
    section: "time",
    title: `Score over time: ${dataset}`,
    caption: reading + (test ? ` ${shading} ${describeTest(test)}.${edges}` : ""),
    x: { label: "Time (s)", min: ends[0], max: ends[1] },
    y: metricAxis(metric),
    series,
    spans,
  };
}

/** Training time runs upward, as is usual, so the diagonal rises. */
function matrixFigure({ id, label, metric, chance, times, matrix }: Curve, dataset: string): HeatFigure {
  const ticks = times.map((time) => shortNumber(time));
  const values = matrix.toReversed().flatMap((row) => row.map((score) => metricValue(metric, score)));
  const centre = metricValue(metric, chance);
  const reach = max(values, (value) => Math.abs(value - centre)) || centre;
  const colours = divergingScale(metricAxis(metric).label, []);
  return {
    kind: "heat",
    id: `generalisation-${id}`,
    section: "time",
    title: `Generalisation across time: ${label}, ${dataset}`,
    caption:
      "Each row is a model fitted at one time and tested at all. White is chance. A narrow diagonal is a changing pattern, a square a lasting one, and blue a reversed one.",
    x: { label: "Test time (s)", quantity: true, ticks },
    y: { label: "Training time (s)", quantity: true, ticks: ticks.toReversed() },
    values,
    colours: { ...colours, min: rounded(centre - reach), max: rounded(centre + reach) },
    square: true,
  };
}

export function overTimeFigures({ run, dataset }: StudyView): Figure[] {
  const curves = run.results.flatMap(({ overTime, method, ...result }): Curve[] => {
    const { id, label, colour } = methodById(method);
    return overTime && result.dataset === dataset ? [{ ...overTime, id, label, colour }] : [];
  });
  return curves.length > 0
    ? [scoreFigure(curves, dataset), ...curves.map((curve) => matrixFigure(curve, dataset))]
    : [];
}
