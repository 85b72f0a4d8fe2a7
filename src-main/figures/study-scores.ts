import { groups } from "d3-array";
import { methodById } from "../../native-workers/solvers/methods.ts";
import { chanceLevel } from "../studies/statistics/scores.ts";
import type { Metric, StudyResult } from "../studies/types.ts";
import { describeNoise, describeValues, NOISE_WORDS } from "../studies/wording.ts";
import { boxOf } from "./boxes.ts";
import { metricAxis, metricValue } from "./metrics.ts";
import { type Heading, headingsIn } from "./parts.ts";
import {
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

const part = headingsIn("scores");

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
  const chance = chanceLevel(metric, results[0].confusion);
  const remarks = (bySetting ? "" : sweepRemark(view)) + fairnessRemark(results);
  const caption = `Each point is a test fold. A box spans the middle half of them, and its line is the median.${remarks}`;
  const heading = part("boxplot", `Scores by ${bySetting ? "setting" : "method"}: ${viewTitle(view)}`, caption);
  const guide = chance === null ? undefined : { name: "Chance", value: metricValue(metric, chance) };
  const x = { label: bySetting ? "Setting" : "Method" };
  return [{ ...heading, kind: "box", x, y: metricAxis(metric), boxes, guide }];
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
    const series = groups(results, ({ method }) => method).map(([, own]) => scoreSeries(own, view.metric, levelOf));
    const caption = `${meansRemark(series)} A flatter line is more robust.${sweepRemark(view)}${fairnessRemark(results)}`;
    const heading = part(`noise-${kind}`, `Scores against ${name}: ${view.dataset}`, caption);
    return [{ ...heading, kind: "line", x: { label: axis }, y: metricAxis(view.metric), series }];
  });
}

type Bar = [category: string, method: string, score: number | null];

/** A bar for each method in each category. None where there is only one category. */
function methodBars(heading: Heading, label: string, bars: Bar[], metric: Metric): BarFigure[] {
  const categories = [...new Set(bars.map(([category]) => category))];
  const series = groups(bars, ([, method]) => method).map(([id, own]) => {
    const scores = new Map(
      own.map(([category, , score]) => [category, score === null ? null : metricValue(metric, score)]),
    );
    const { label: name, colour } = methodById(id);
    return { name, colour, values: categories.map((category) => scores.get(category) ?? null) };
  });
  return categories.length > 1
    ? [{ ...heading, kind: "bar", x: { label }, y: metricAxis(metric), categories, series }]
    : [];
}

export function subjectFigures(view: StudyView): BarFigure[] {
  const results = methodResults(view);
  const bars = results.flatMap(({ method, subjects }) =>
    subjects.map((subject): Bar => [subject.name, method, subject[view.metric]]),
  );
  const caption = `Each subject's own test samples.${sweepRemark(view)}${fairnessRemark(results)}`;
  return methodBars(part("subjects", `Scores by subject: ${viewTitle(view)}`, caption), "Subject", bars, view.metric);
}

export function acrossDatasetFigures(view: StudyView): BarFigure[] {
  const results = view.run.data.flatMap(({ name }) => methodResults({ ...view, dataset: name }));
  const bars = results.map((result): Bar => [result.dataset, result.method, result[view.metric]]);
  const caption = `Means over the folds, with ${describeNoise(view.noise)}.${sweepRemark(view)}${fairnessRemark(results)}`;
  return methodBars(part("datasets", "Scores by dataset", caption), "Dataset", bars, view.metric);
}
