import { methodById } from "../../native-workers/solvers/methods.ts";
import { percentage } from "../base/numbers.ts";
import { leadingScores } from "../studies/compare-runs.ts";
import { METRIC_LABELS } from "../studies/statistics/scores.ts";
import type { Metric, Run } from "../studies/types.ts";
import { categoryColour } from "./palette.ts";
import { rocFigure } from "./test-scores.ts";
import type { BarFigure, Figure, LineFigure } from "./types.ts";

const COMPARED: Metric[] = ["accuracy", "balancedAccuracy", "f1", "auc"];

/** A run's colour is its method's, unless that would not tell the runs apart. */
function coloursOf(runs: Run[]): string[] {
  const methods = runs.map((run) => (run.kind === "train" ? run.settings.method : null));
  const distinct = !methods.includes(null) && new Set(methods).size === runs.length;
  return methods.map((method, at) => (distinct && method ? methodById(method).colour : categoryColour(at)));
}

export function comparisonFigures(runs: Run[]): Figure[] {
  const colours = coloursOf(runs);
  const named = runs.map((run, at) => {
    const shared = runs.some((other) => other !== run && other.name === run.name);
    return { run, name: shared ? `${run.name} (${at + 1})` : run.name, colour: colours[at] };
  });
  const bars: BarFigure = {
    kind: "bar",
    id: "compared-scores",
    section: "scores",
    title: "Scores by run",
    caption: `Scores on each run's test samples.${runs.some((run) => run.kind === "study") ? " A study stands for its leader." : ""}`,
    x: { label: "Measure" },
    y: { label: "Score (%)", min: 0, max: 100 },
    categories: COMPARED.map((metric) => METRIC_LABELS[metric]),
    series: named.map(({ run, name, colour }) => ({
      name,
      colour,
      values: COMPARED.map((metric) => leadingScores(run)?.[metric] ?? null).map((score) => score && percentage(score)),
    })),
  };
  const curves = named.flatMap(({ run, name, colour }) => {
    const roc = run.kind === "train" ? run.result?.test?.roc : undefined;
    return roc?.length === 1 ? [{ ...roc[0], name, colour }] : [];
  });
  const roc: LineFigure[] = curves.length > 1 ? [{ ...rocFigure(curves, ""), id: "compared-roc" }] : [];
  return [...(bars.series.some(({ values }) => values[0] !== null) ? [bars] : []), ...roc];
}
