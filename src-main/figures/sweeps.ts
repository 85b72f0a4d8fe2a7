import { groups, sort } from "d3-array";
import { methodById } from "../../native-workers/solvers/methods.ts";
import { shortNumber } from "../base/numbers.ts";
import { modelOptionLabel, type StudySettings } from "../studies/settings.ts";
import type { StudyResult } from "../studies/types.ts";
import { parameterLabel, parameterScale } from "./axes.ts";
import { metricAxis, metricText, metricValue } from "./metrics.ts";
import { sequentialScale } from "./palette.ts";
import { meansRemark, fairnessRemark, scoredResults, scoreSeries, viewTitle, type StudyView } from "./study-view.ts";
import type { Figure, HeatFigure, LineFigure } from "./types.ts";

type Sweep = StudySettings["sweep"][number];

const OPTIMISM = "The best point was picked on the test folds, so its score is optimistic.";

/** A method that does not take the parameter is a level, dashed line. */
function sweepLines(view: StudyView, sweep: Sweep, results: StudyResult[], id: string): LineFigure {
  const [low, high] = [Math.min(...sweep.values), Math.max(...sweep.values)];
  const series = groups(results, ({ method }) => method).map(([, own]) => {
    const line = scoreSeries(own, view.metric, (result) => result.sweep[sweep.name] ?? low);
    if (sweep.name in own[0].sweep) return line;
    const points = [low, high].map((x): [number, number] => [x, line.points[0][1]]);
    return { name: line.name, colour: line.colour, dashed: true, points };
  });
  return {
    kind: "line",
    id,
    section: "scores",
    title: `Scores against ${modelOptionLabel(sweep.name)}: ${viewTitle(view)}`,
    caption: `${meansRemark(series)} ${OPTIMISM}${fairnessRemark(results)}`,
    x: parameterScale(sweep.name, sweep.values),
    y: metricAxis(view.metric),
    series,
  };
}

function sweepMap(view: StudyView, [down, across]: Sweep[], results: StudyResult[]): HeatFigure {
  const { metric } = view;
  const { id, label } = methodById(results[0].method);
  const [rows, columns] = [sort(new Set(down.values)).reverse(), sort(new Set(across.values))];
  const cells = rows.flatMap((row) =>
    columns.map((column) => results.find(({ sweep }) => sweep[down.name] === row && sweep[across.name] === column)),
  );
  const scores = cells.map((result) => result?.[metric] ?? null);
  const values = scores.map((score) => (score === null ? null : metricValue(metric, score)));
  return {
    kind: "heat",
    id: `sweep-${id}`,
    section: "scores",
    title: `${label} over ${modelOptionLabel(down.name)} and ${modelOptionLabel(across.name)}: ${viewTitle(view)}`,
    caption: `Means over the folds. A broad plateau means that the choice matters little. ${OPTIMISM}${fairnessRemark(results)}`,
    x: { label: parameterLabel(across.name), ticks: columns.map((value) => shortNumber(value)) },
    y: { label: parameterLabel(down.name), ticks: rows.map((value) => shortNumber(value)) },
    values,
    colours: sequentialScale(metricAxis(metric).label, values, "viridis"),
    cellText: scores.map((score) => (score === null ? "" : metricText(metric, score))),
    results: cells.map((result) => (result ? view.run.results.indexOf(result) : -1)),
  };
}

/** Lines for one parameter. For two, a heat map for each method that takes both, and lines for those that take one. */
export function sweepFigures(view: StudyView): Figure[] {
  const sweeps = view.run.settings.sweep;
  const results = scoredResults(view);
  if (sweeps.length === 0 || results.length === 0) return [];
  if (sweeps.length === 1) return [sweepLines(view, sweeps[0], results, "sweep")];
  const taking = (count: number): StudyResult[] => results.filter(({ sweep }) => Object.keys(sweep).length === count);
  const lines = sweeps.flatMap((sweep) => {
    const own = taking(1).filter((result) => sweep.name in result.sweep);
    return own.length > 0 ? [sweepLines(view, sweep, own, `sweep-${sweep.name}`)] : [];
  });
  const maps = groups(taking(2), ({ method }) => method).map(([, own]) => sweepMap(view, sweeps, own));
  return [...maps, ...lines];
}
