/** From the folds of a study over time to one curve, its band and its test. */
import { groups } from "d3-array";
import { Random } from "../../../native-workers/base/random.ts";
import type { StudyPlan } from "../plan.ts";
import { CROSS_VALIDATION } from "../statistics/effective-size.ts";
import { aucInterval, wilsonInterval } from "../statistics/intervals.ts";
import { mean, sum } from "../statistics/moments.ts";
import { meanInterval } from "../statistics/tests.ts";
import type { EndedFold } from "../test-parts.ts";
import type { Interval, StudyResult } from "../types.ts";
import { FEWEST_PEOPLE, FEWEST_SHUFFLES, signFlips, survivingSpans } from "./clusters.ts";
import type { ClusterTest, FoldOverTime, OverTime } from "./types.ts";

/** The spread of two units says next to nothing, and Student's interval of it covers every score. */
const FEWEST_FOR_SPREAD = 3;

const partsOf = (ended: EndedFold[]): FoldOverTime[] => ended.flatMap(({ result }) => result.overTime ?? []);

function meanOver(folds: FoldOverTime[], scoresOf: (fold: FoldOverTime) => number[]): number[] {
  const total = sum(folds.map(({ weight }) => weight));
  const means = scoresOf(folds[0]).map(() => 0);
  for (const fold of folds) scoresOf(fold).forEach((score, at) => (means[at] += (fold.weight * score) / total));
  return means.map((score) => Math.round(1e5 * score) / 1e5);
}

/** Units × windows. */
function unitCurves(folds: FoldOverTime[]): number[][] {
  const all = folds.flatMap(({ units }) => units);
  return groups(all, ({ unit }) => unit).map(([, own]) =>
    own[0].scores.map((_, at) => mean(own.map(({ scores }) => scores[at]))),
  );
}

/** The wider of what the number of independent trials allows, and of the spread among people or groups. */
function intervalsOf(
  scores: number[],
  metric: OverTime["metric"],
  curves: number[][],
  result: StudyResult,
): Interval[] {
  const { kind = "sample", samples = 0, effective = 0 } = result.units ?? {};
  const hasSpread = (kind === "person" || kind === "group") && curves.length >= FEWEST_FOR_SPREAD;
  const reuse = result.folds.length > 1 ? CROSS_VALIDATION : 1;
  const tested = result.confusion.map(sum).filter((size) => size > 0);
  const balanced = (samples / sum(tested)) * (tested.length ** 2 / sum(tested.map((size) => 1 / size)));
  const kept = kind === "sample" || hasSpread ? 1 / reuse : Math.min(1, effective / balanced);
  const sizes = tested.map((size) => Math.max(1, (kept * samples * size) / sum(tested)));
  return scores.map((score, at) => {
    const sampling = metric === "auc" ? aucInterval(score, sizes) : wilsonInterval(score, kept * balanced);
    const values = curves.map((curve) => curve[at]);
    const ends = [...sampling, ...((hasSpread && meanInterval(values, 0, [0, 1])) || [])];
    return [Math.min(...ends), Math.max(...ends)];
  });
}

/** `shuffled` holds the complete rounds with shuffled labels. */
export function summariseOverTime(
  { settings }: StudyPlan,
  result: StudyResult,
  ended: EndedFold[],
  shuffled: EndedFold[][],
): OverTime | undefined {
  const folds = partsOf(ended);
  if (folds.length === 0) return undefined;
  const { metric, times, width, averaged } = folds[0];
  const chance = metric === "auc" ? 0.5 : 1 / result.confusion.length;
  const scores = meanOver(folds, (fold) => fold.scores);
  const curves = unitCurves(folds);

  const testOn = (by: ClusterTest["by"], all: number[][]): ClusterTest => ({
    by,
    shuffles: all.length - 1,
    spans: survivingSpans(all, times),
  });
  const chooseTest = (): ClusterTest | null => {
    if (result.pending > 0) return null;
    if (settings.subjects === "within" && curves.length >= FEWEST_PEOPLE)
      return testOn("scores", signFlips(curves, chance, new Random(settings.seed, "over time")));
    const distance = folds.find(({ test }) => test)?.test ?? null;
    // Shuffles within each person would speak of these people alone.
    if (shuffled.length < FEWEST_SHUFFLES || distance?.by === "people") return distance;
    return testOn("refits", [scores, ...shuffled.map((round) => meanOver(partsOf(round), (fold) => fold.scores))]);
  };
  return {
    metric,
    chance,
    times,
    width,
    averaged,
    scores,
    intervals: intervalsOf(scores, metric, curves, result),
    matrix: times.map((_, row) => meanOver(folds, ({ matrix }) => matrix[row])),
    test: chooseTest(),
  };
}
