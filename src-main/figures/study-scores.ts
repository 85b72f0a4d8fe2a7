import { methodById } from "../../native-workers/solvers/methods.ts";
import type { Metric, StudyResult } from "../studies/types.ts";
import { describeNoise, describeValues, NOISE_WORDS } from "../studies/wording.ts";
import { boxOf } from "./boxes.ts";
import { chanceLevel, metricAxis, metricValue } from "./metrics.ts";
import {
  byMethod,
  meansRemark,
  methodResults,
  fairnessRemark,
  scoredResults,
  scoreSeries,
  sweepRemark,
  viewTitle,
  type StudyView,
} from "./study-view.ts";
import type { BarFigure, BoxFigure, LineFigure } from "./types.ts";

const MOST_SWEEP_BOXES = 12;

/** By method; or, for one method along a short sweep, by the sweep's points. */
export function boxFigures(view: StudyView): BoxFigure[] {
  const { run, metric } = view;
  const all = scoredResults(view);
  const bySetting = run.settings.methods.length === 1 && all.length > 1 && all.length <= MOST_SWEEP_BOXES;
  const results = bySetting ? all : methodResults(view);
  if (results.length === 0) return [];
  const boxes = results.map(({ method, sweep, folds }) => {
    const { label, colour } = methodById(method);
    const points = folds.flatMap(({ [metric]: score }) => (score === null ? [] : [metricValue(metric, score)]));
    return boxOf(bySetting ? describeValues(sweep) : label, colour, points);
  });
  const chance = chanceLevel(metric, results[0], results[0].confusion.length);
  const remarks = (bySetting ? "" : sweepRemark(view)) + fairnessRemark(results);
  return [
    {
      kind: "box",
      id: "boxplot",
      section: "scores",
      title: `Scores by ${bySetting ? "setting" : "method"}: ${viewTitle(view)}`,
      caption: `Each point is a test fold. A box spans the middle half of them, and its line is the median.${remarks}`,
      x: { label: bySetting ? "Setting" : "Method" },
      y: metricAxis(metric),
      boxes,
      guide: chance === null ? undefined : { name: "Chance", value: metricValue(metric, chance) },
    },
  ];
}

/** One figure for each kind of noise, starting from the clean run where there is one. */
export function noiseFigures(view: StudyView): LineFigure[] {
  const { noise } = view.run.settings;
  const kinds = new Set(noise.filter(({ level }) => level > 0).map(({ kind }) => kind));
  return [...kinds].flatMap((kind): LineFigure[] => {
    const levels = [null, ...noise.filter((entry) => entry.kind === kind && entry.level > 0)];
    const results = [...new Set(levels.flatMap((level) => methodResults({ ...view, noise: level })))];
    if (results.length === 0) return [];
    const { name, axis, share } = NOISE_WORDS[kind];
    const levelOf = (result: StudyResult): number => (result.noise?.level ?? 0) * (share ? 100 : 1);
    const series = byMethod(results).map(([, own]) => scoreSeries(own, view.metric, levelOf));
    return [
      {
        kind: "line",
        id: `noise-${kind}`,
        section: "scores",
        title: `Scores against ${name}: ${view.dataset}`,
        caption: `${meansRemark(series)} A flatter line is more robust.${sweepRemark(view)}${fairnessRemark(results)}`,
        x: { label: axis },
        y: metricAxis(view.metric),
        series,
      },
    ];
  });
}

interface Bar {
  category: string;
  method: string;
  score: number | null;
}

/** A bar for each method in each category. */
function methodBars(bars: Bar[], metric: Metric): Pick<BarFigure, "kind" | "section" | "y" | "categories" | "series"> {
  const categories = [...new Set(bars.map((bar) => bar.category))];
  const series = [...new Set(bars.map((bar) => bar.method))].map((id) => {
    const scores = new Map(bars.filter((bar) => bar.method === id).map((bar) => [bar.category, bar.score]));
    const values = categories.map((category) => {
      const score = scores.get(category) ?? null;
      return score === null ? null : metricValue(metric, score);
    });
    return { name: methodById(id).label, colour: methodById(id).colour, values };
  });
  return { kind: "bar", section: "scores", y: metricAxis(metric), categories, series };
}

export function subjectFigures(view: StudyView): BarFigure[] {
  const results = methodResults(view);
  const bars = results.flatMap(({ method, subjects }) =>
    subjects.map((subject) => ({ category: subject.name, method, score: subject[view.metric] })),
  );
  const figure: BarFigure = {
    ...methodBars(bars, view.metric),
    id: "subjects",
    title: `Scores by subject: ${viewTitle(view)}`,
    caption: `Each subject's own test samples.${sweepRemark(view)}${fairnessRemark(results)}`,
    x: { label: "Subject" },
  };
  return figure.categories.length > 1 ? [figure] : [];
}

export function acrossDatasetFigures(view: StudyView): BarFigure[] {
  const results = view.run.data.flatMap(({ name }) => methodResults({ ...view, dataset: name }));
  const bars = results.map((result) => ({
    category: result.dataset,
    method: result.method,
    score: result[view.metric],
  }));
  const figure: BarFigure = {
    ...methodBars(bars, view.metric),
    id: "datasets",
    title: "Scores by dataset",
    caption: `Means over the folds, with ${describeNoise(view.noise)}.${sweepRemark(view)}${fairnessRemark(results)}`,
    x: { label: "Dataset" },
  };
  return figure.categories.length > 1 ? [figure] : [];
}
