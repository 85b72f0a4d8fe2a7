import { sort } from "d3-array";
import type { TuningReport } from "../../native-workers/learning/types.ts";
import type { Method, Parameters, TracePoint } from "../../native-workers/solvers/types.ts";
import { percentage, rounded, thinned, type Point } from "./numbers.ts";
import { GUIDE_COLOUR } from "./palette.ts";
import type { BarFigure, LineFigure } from "./types.ts";
import { describeValues } from "./wording.ts";

const MOST_CANDIDATES = 12;

/** The objective and the size of each step. A log axis has no place for a step of zero. */
export function traceFigures(trace: TracePoint[], method: Method, subject: string): LineFigure[] {
  const line = (key: "objective" | "step"): LineFigure["series"] => {
    const points = trace
      .filter((point) => Number.isFinite(point[key]) && (key === "objective" || point.step > 0))
      .map((point): Point => [point.iteration, rounded(point[key], 7)]);
    return [{ name: method.label, colour: method.colour, points: thinned(points, 500), markers: points.length <= 30 }];
  };
  const common = { kind: "line", section: "convergence", x: { label: "Iteration (number)" } } as const;
  const figures: LineFigure[] = [
    {
      ...common,
      id: "objective",
      title: `Objective${subject}`,
      caption: "What the solver minimises. It levels off as the fit converges.",
      y: { label: "Objective (no unit)" },
      series: line("objective"),
    },
    {
      ...common,
      id: "step",
      title: `Step size${subject}`,
      caption: "How far the weights moved in each iteration. It falls toward zero as the fit converges.",
      y: { label: "‖Wᵏ⁺¹ − Wᵏ‖ (no unit)", log: true },
      series: line("step"),
    },
  ];
  return figures.filter((figure) => figure.series[0].points.length > 0);
}

/** The parameters in which the settings differ. */
export function varyingKeys(settings: Parameters[]): (keyof Parameters)[] {
  const keys = new Set(settings.flatMap((setting) => Object.keys(setting) as (keyof Parameters)[]));
  return [...keys].filter((key) => settings.some((setting) => setting[key] !== settings[0][key]));
}

/** The best candidates, and the chosen ones wherever they rank. */
export function tuningFigure({ candidates, folds }: TuningReport, method: Method): BarFigure {
  const tuned = varyingKeys(candidates.map((candidate) => candidate.parameters));
  const scored = candidates.filter((candidate) => Number.isFinite(candidate.score));
  const shown = sort(scored, (candidate) => -candidate.score).filter(
    (candidate, place) => place < MOST_CANDIDATES || candidate.chosen,
  );
  const scores = (chosen: boolean): (number | null)[] =>
    shown.map((candidate) => (candidate.chosen === chosen ? percentage(candidate.score) : null));
  return {
    kind: "bar",
    id: "tuning",
    section: "tuning",
    title: "Tuning",
    caption:
      `The leading ${shown.length} of ${candidates.length} settings, over ${folds} folds of the training part. ` +
      "The default setting is kept unless another beats it by more than luck would.",
    x: { label: "Setting" },
    y: { label: "Smoothed accuracy (%)", min: 0, max: 100 },
    categories: shown.map(({ parameters }) =>
      describeValues(Object.fromEntries(tuned.map((key) => [key, parameters[key]]))),
    ),
    series: [
      { name: "Chosen", colour: method.colour, values: scores(true) },
      { name: "Not chosen", colour: GUIDE_COLOUR, values: scores(false) },
    ],
  };
}
