import { bisector, mean, range, sort } from "d3-array";
import { percentage, rounded, thinned, type Point } from "../base/numbers.ts";
import type { TestReport } from "../studies/types.ts";
import { confusionFigures } from "./confusion.ts";
import { CATEGORY_COUNT, categoryColour, GUIDE_COLOUR } from "./palette.ts";
import { reliabilityFigure } from "./reliability.ts";
import type { BarFigure, Figure, LineFigure } from "./types.ts";

type Roc = TestReport["roc"][number];

const WEAKEST_CURVES = 5;
const MOST_CLASSES = 12;
const byFalseRate = bisector((point: Point) => point[0]);

function heightAt(points: Point[], falseRate: number): number {
  const after = byFalseRate.right(points, falseRate);
  const [from, to] = [points[Math.max(after - 1, 0)], points[Math.min(after, points.length - 1)]];
  return to[0] > from[0] ? from[1] + ((to[1] - from[1]) * (falseRate - from[0])) / (to[0] - from[0]) : from[1];
}

function meanCurve(curves: Roc[]): Roc {
  const points = range(201).map((step): Point => {
    const falseRate = step / 200;
    return [falseRate, mean(curves, (roc) => heightAt(roc.points, falseRate)) ?? 0];
  });
  const auc = mean(curves, (roc) => roc.auc) ?? 0;
  return { name: `Mean of ${curves.length} classes`, auc, points: [[0, 0], ...points] };
}

export function rocFigure(curves: (Roc & { colour: string })[], remark: string): LineFigure {
  const series = curves.map(({ name, auc, colour, points }) => ({
    name: `${name} (AUC ${auc.toFixed(3)})`,
    colour,
    points: thinned(points, 400).map(([x, y]): Point => [rounded(100 * x), rounded(100 * y)]),
  }));
  const diagonal = [0, 100].map((rate): Point => [rate, rate]);
  return {
    kind: "line",
    id: "roc",
    section: "scores",
    title: "ROC curve",
    caption: `${remark}The nearer the top left corner, the better.`,
    x: { label: "False positive rate (%)", min: 0, max: 100 },
    y: { label: "True positive rate (%)", min: 0, max: 100 },
    series: [...series, { name: "Chance", colour: GUIDE_COLOUR, dashed: true, points: diagonal }],
  };
}

export function classRocFigure(curves: Roc[], colour: string): LineFigure {
  if (curves.length === 1) return rocFigure([{ ...curves[0], colour }], "");
  const crowded = curves.length >= CATEGORY_COUNT;
  const shown = crowded ? [meanCurve(curves), ...sort(curves, (roc) => roc.auc).slice(0, WEAKEST_CURVES)] : curves;
  return rocFigure(
    shown.map((roc, position) => ({ ...roc, colour: categoryColour(position) })),
    `Each class against the rest${crowded ? `: the mean, and the ${WEAKEST_CURVES} weakest` : ""}. `,
  );
}

function byClassFigure(all: TestReport["byClass"]): BarFigure {
  const crowded = all.length > MOST_CLASSES;
  const byClass = crowded ? sort(all, ({ f1 }) => f1 ?? Infinity).slice(0, MOST_CLASSES) : all;
  const measures = [
    ["Recall", "recall"],
    ["Precision", "precision"],
    ["F1", "f1"],
  ] as const;
  return {
    kind: "bar",
    id: "by-class",
    section: "scores",
    title: `Scores by class${crowded ? `: the ${MOST_CLASSES} weakest of ${all.length}` : ""}`,
    caption: "Recall is the share of a class that was found; precision, the share of its predictions that were right.",
    x: { label: "Class" },
    y: { label: "Score (%)", min: 0, max: 100 },
    categories: byClass.map((entry) => entry.name),
    series: measures.map(([name, key], position) => ({
      name,
      colour: categoryColour(position),
      values: byClass.map(({ [key]: score }) => (score === null ? null : percentage(score))),
    })),
  };
}

/** How a model did on its test part. `colour` is its method's. */
export function testFigures(test: TestReport, classes: string[], colour: string): Figure[] {
  const roc = test.roc.length > 0 ? [classRocFigure(test.roc, colour)] : [];
  const reliability = test.reliability ? [reliabilityFigure(test.reliability, classes, colour)] : [];
  return [...confusionFigures(test.confusion, classes), ...roc, byClassFigure(test.byClass), ...reliability];
}
