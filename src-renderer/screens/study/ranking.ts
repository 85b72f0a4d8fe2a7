import { groups } from "d3-array";
import type {
  Comparison,
  Interval,
  Metric,
  Noise,
  PairedTest,
  StudyResult,
  StudyRun,
} from "../../../src-main/api/types.ts";
import { noiseLabel } from "../../logic/labels.ts";

export const SIGNIFICANT = 0.05;

/** The part of a study that is on show. */
export interface View {
  dataset: string;
  noise: Noise | null;
  metric: Metric;
}

export interface Ranked {
  /** In the run's results. */
  position: number;
  result: StudyResult;
  /** From 1, shared by equal scores. Null while there is no score. */
  rank: number | null;
  /** The paired test against the first row, where there is one. */
  test: Pick<PairedTest, "difference" | "pLeader"> | null;
}

/** Settings mark the clean run by a level of 0, and results by null. */
export function sameNoise(a: Noise | null, b: Noise | null): boolean {
  return (a?.level ?? 0) === (b?.level ?? 0) && (!a?.level || a.kind === b?.kind);
}

export const sameSweep = (a: StudyResult["sweep"], b: StudyResult["sweep"]): boolean =>
  JSON.stringify(a) === JSON.stringify(b);

/** The view's own tests, and those across all datasets. */
export function comparisonsOf({ comparisons }: Pick<StudyRun, "comparisons">, view: View): Comparison[] {
  return comparisons.filter(
    ({ metric, noise, dataset }) =>
      metric === view.metric && sameNoise(noise, view.noise) && (dataset ?? view.dataset) === view.dataset,
  );
}

/** Best first. Results with no score come last, in the order in which they run. */
export function rank(run: Pick<StudyRun, "results" | "comparisons">, view: View): Ranked[] {
  const scoreOf = ({ result }: { result: StudyResult }): number => result[view.metric] ?? -Number.MAX_VALUE;
  const rows = run.results
    .map((result, position) => ({ result, position }))
    .filter(({ result }) => result.dataset === view.dataset && sameNoise(result.noise, view.noise))
    .sort((a, b) => scoreOf(b) - scoreOf(a));
  if (rows.length === 0) return [];
  const best = rows[0].result;
  const pairs =
    comparisonsOf(run, view).find(({ dataset, sweep }) => dataset !== null && sameSweep(sweep, best.sweep))?.pairs ??
    [];

  const testOf = ({ method, sweep }: StudyResult): Ranked["test"] => {
    const pair = pairs.find(
      ({ first, second }) =>
        (first === method && second === best.method) || (second === method && first === best.method),
    );
    if (!pair || !sameSweep(sweep, best.sweep)) return null;
    return { difference: pair.first === method ? pair.difference : -pair.difference, pLeader: pair.pLeader };
  };
  return rows.map((row) => ({
    ...row,
    rank:
      row.result[view.metric] === null ? null : 1 + rows.findIndex((other) => scoreOf(other) - scoreOf(row) < 1e-12),
    test: testOf(row.result),
  }));
}

/** The span that holds every row's interval. */
export function spanOf(rows: Ranked[], metric: Metric): Interval {
  const ends = rows.flatMap(({ result }) => result.intervals[metric] ?? result[metric] ?? []);
  const [low, high] = [Math.min(...ends), Math.max(...ends)];
  return low < high ? [low, high] : [0, 1];
}

export interface Overview {
  columns: { dataset: string; noise: string }[];
  /** A cell is a position in the run's results, or −1. */
  rows: { method: string; sweep: StudyResult["sweep"]; cells: number[] }[];
}

/** Every result of a study: a row for each method and sweep point, a column for each dataset and noise. */
export function overviewOf(results: StudyResult[]): Overview {
  const columnKey = ({ dataset, noise }: StudyResult): string => JSON.stringify([dataset, noise]);
  const columns = groups(results, columnKey);
  const rows = groups(results, ({ method, sweep }) => JSON.stringify([method, sweep])).map(([, own]) => {
    const positions = new Map(own.map((result) => [columnKey(result), results.indexOf(result)]));
    return { method: own[0].method, sweep: own[0].sweep, cells: columns.map(([key]) => positions.get(key) ?? -1) };
  });
  return { columns: columns.map(([, [{ dataset, noise }]]) => ({ dataset, noise: noiseLabel(noise) })), rows };
}
