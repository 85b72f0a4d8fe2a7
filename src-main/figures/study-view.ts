import type { Noise } from "../../native-workers/learning/types.ts";
import { methodById } from "../../native-workers/solvers/methods.ts";
import { rounded, type Point } from "../base/numbers.ts";
import type { Metric, StudyResult, StudyRun } from "../studies/types.ts";
import { describeNoise, describeValues } from "../studies/wording.ts";
import { extraStepsRemark } from "./extra-steps.ts";
import { metricValue } from "./metrics.ts";
import { shownBands } from "./scales.ts";
import type { LineFigure } from "./types.ts";

/** The part of a study that is being looked at. */
export interface StudyView {
  run: StudyRun;
  dataset: string;
  noise: Noise | null;
  metric: Metric;
}

/** Results mark a clean run by null, and settings by a level of 0. */
export function noiseKey(noise: Noise | null): string {
  return noise?.level ? `${noise.kind}:${noise.level}` : "clean";
}

/** The view's results that have a score so far. */
export function scoredResults({ run, dataset, noise, metric }: StudyView): StudyResult[] {
  return run.results.filter(
    (result) => result.dataset === dataset && noiseKey(result.noise) === noiseKey(noise) && result[metric] !== null,
  );
}

/** Each method at the sweep's first point. Picking its best point instead would be tuning on the test folds. */
export function methodResults(view: StudyView): StudyResult[] {
  const atStart = ({ sweep }: StudyResult): boolean =>
    view.run.settings.sweep.every(({ name, values }) => (sweep[name] ?? values[0]) === values[0]);
  return scoredResults(view).filter(atStart);
}

/** "wdbc, 20% flipped labels" */
export function viewTitle({ run, dataset, noise }: StudyView): string {
  return run.settings.noise.length > 0 ? `${dataset}, ${describeNoise(noise)}` : dataset;
}

/** What a caption must add about figures that show `methodResults`. */
export function sweepRemark({ run }: StudyView): string {
  const start = Object.fromEntries(run.settings.sweep.map(({ name, values }) => [name, values[0]]));
  return run.settings.sweep.length > 0 ? ` At ${describeValues(start)}.` : "";
}

export function meansRemark(series: LineFigure["series"]): string {
  return `Means over the folds${shownBands(series) ? ", with 95% intervals" : ""}.`;
}

/** What a reader must know before comparing these results. */
export function fairnessRemark(results: StudyResult[]): string {
  const incomplete = results.some((result) => result.pending > 0 || result.failures.length > 0);
  return extraStepsRemark(results) + (incomplete ? " Only the folds that have finished are counted." : "");
}

/** One method's mean scores along `xOf`, with their intervals where all have one. */
export function scoreSeries(
  results: StudyResult[],
  metric: Metric,
  xOf: (result: StudyResult) => number,
): LineFigure["series"][number] {
  const { label, colour } = methodById(results[0].method);
  const ordered = results.toSorted((a, b) => xOf(a) - xOf(b));
  const band = ordered.flatMap(({ intervals: { [metric]: interval } }): Point[] =>
    interval ? [[metricValue(metric, interval[0]), metricValue(metric, interval[1])]] : [],
  );
  return {
    name: label,
    colour,
    markers: true,
    points: ordered.map((result) => [rounded(xOf(result), 10), metricValue(metric, result[metric] ?? NaN)]),
    band: band.length === ordered.length ? band : undefined,
  };
}
