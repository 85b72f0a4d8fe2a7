/** Paired tests between methods that ran under the same conditions on the same folds. */
import { groups } from "d3-array";
import { distinctFolds, hasOneClassFold, testOverTrain } from "./fold-scores.ts";
import type { StudyPlan } from "./plan.ts";
import { SIGNIFICANT } from "./statistics/binomial.ts";
import { mean } from "./statistics/moments.ts";
import { METRICS } from "./statistics/scores.ts";
import { correctedAnova, correctedTTest, friedman, holm, TIE, wilcoxon } from "./statistics/tests.ts";
import { clustersOfPlan } from "./test-parts.ts";
import type { Comparison, Metric, PairedTest, StudyResult } from "./types.ts";
import { clustersOf } from "./units.ts";

type Cell = Record<Metric, number | null>;
/** A method's scores on each fold, subject or dataset, and the overall ones by which it is ranked. */
interface Column {
  method: string;
  cells: Cell[];
  overall?: Cell;
}
type Tested = Pick<PairedTest, "difference" | "interval" | "p">;
interface Test {
  pair(first: number[], second: number[]): Tested;
  /** The p of any difference among the methods. `rows` is units × methods. */
  any(rows: number[][]): number;
}
const BY_RANKS: Test = { pair: wilcoxon, any: (rows) => friedman(rows).p };
type Context = Pick<Comparison, "over" | "dataset" | "noise" | "sweep">;

/** A test of signs or ranks on n pairs gives p = 2 / 2ⁿ at the least, and Holm multiplies that by the rivals. */
function pairsNeeded(rivals: number): number {
  return Math.floor(Math.log2((2 * rivals) / SIGNIFICANT)) + 1;
}

function compareOn(metric: Metric, columns: Column[], test: Test, context: Context): Comparison[] {
  const methods = columns.map(({ method }) => method);
  const rows = columns[0].cells
    .map((_, unit) => columns.flatMap(({ cells }) => cells[unit][metric] ?? []))
    .filter((row) => row.length === methods.length);
  if (rows.length < 2) return [];
  const scores = (method: number): number[] => rows.map((row) => row[method]);
  const means = columns.map(({ overall }, at) => overall?.[metric] ?? mean(scores(at)));
  const leader = methods[means.findIndex((value) => value >= Math.max(...means) - TIE)];
  const tests = methods.flatMap((first, one) =>
    methods.slice(one + 1).map((second, gap) => ({ first, second, ...test.pair(scores(one), scores(one + 1 + gap)) })),
  );
  const ranks = context.over !== "folds" && methods.length > 2 ? friedman(rows) : null;

  const own = tests.filter(({ first, second }) => first === leader || second === leader);
  const favours = ({ first, difference, interval }: (typeof own)[number]): boolean =>
    (first === leader ? 1 : -1) * mean(interval ?? [difference]) > 0;
  const ofAll = holm(tests.map(({ p }) => p));
  // The leader is picked after the fact, so among many methods it must first be shown that any differ. That test
  // has no direction, and is doubled to match the one tail that a lead takes of the others.
  const ofAny = methods.length > 2 ? Math.min(1, 2 * test.any(rows)) : 0;
  const ofLeader = holm(own.map((pair) => (favours(pair) ? pair.p : 1))).map((p) => Math.max(p, ofAny));
  const bySigns = context.over !== "folds" || own.some(({ interval, p }) => interval === null && p < 1);
  return [
    {
      ...context,
      metric,
      leader,
      count: rows.length,
      needed: bySigns && rows.length < pairsNeeded(own.length) ? pairsNeeded(own.length) : null,
      friedman: ranks && {
        ...ranks,
        meanRanks: Object.fromEntries(methods.map((method, at) => [method, ranks.meanRanks[at]])),
      },
      pairs: tests.map((pair, at) => ({ ...pair, pHolm: ofAll[at], pLeader: ofLeader[own.indexOf(pair)] ?? null })),
    },
  ];
}

function compare(columns: Column[], test: Test, context: Context): Comparison[] {
  if (columns.length < 2) return [];
  const metrics = context.over !== "datasets" && hasOneClassFold(columns[0].cells) ? METRICS.slice(0, 1) : METRICS;
  return metrics.flatMap((metric) => compareOn(metric, columns, test, context));
}

/** The t-test needs folds that share no unit, and that are resamples of one population, as different people's are not. */
function areResamples(plan: StudyPlan, dataset: number, { units, subjects, folds }: StudyResult): boolean {
  if (plan.settings.subjects === "within" && subjects.length > 1) return false;
  const clusters = units && units.kind !== "block" && clustersOf(clustersOfPlan(plan, dataset).nesting, units.kind);
  if (!clusters) return !units?.confounder;
  const held = folds
    .filter(({ repeat }) => repeat === 0)
    .flatMap(({ test }) => [...new Set(test.map((sample) => clusters[sample]))]);
  return !units.confounder && new Set(held).size === held.length;
}

function compareAlike(plan: StudyPlan, results: StudyResult[]): Comparison[] {
  const { noise, sweep } = results[0];
  const withinDatasets = plan.data.flatMap(({ name: dataset }, position) => {
    const own = results.filter((result) => result.dataset === dataset);
    if (own.length === 0) return [];
    const columns = (cellsOf: (result: StudyResult) => Cell[]): Column[] =>
      own.map((result) => ({ method: result.method, cells: cellsOf(result), overall: result }));
    const bySubject = columns(({ subjects }) => subjects);
    const byFold = areResamples(plan, position, own[0]) ? columns(({ folds }) => distinctFolds(folds)) : [];
    const size = mean(own[0].folds.map(({ test }) => test.length));
    const ratio = testOverTrain(own[0].folds);
    const tTest: Test = {
      pair: (first, second) => correctedTTest(first, second, ratio, size),
      any: (rows) => correctedAnova(rows, ratio),
    };
    return [
      ...compare(bySubject, BY_RANKS, { over: "subjects", dataset, noise, sweep }),
      ...compare(byFold, tTest, { over: "folds", dataset, noise, sweep }),
    ];
  });
  const everywhere = plan.settings.methods
    .map((method) => ({ method, cells: results.filter((result) => result.method === method) }))
    .filter(({ cells }) => cells.length === plan.data.length);
  return [...withinDatasets, ...compare(everywhere, BY_RANKS, { over: "datasets", dataset: null, noise, sweep })];
}

/** Only results with every fold finished take part. A dataset's tests over subjects come before those over folds. */
export function studyComparisons(plan: StudyPlan, results: StudyResult[]): Comparison[] {
  const finished = results.filter(({ pending, failures }) => pending + failures.length === 0);
  return groups(finished, ({ noise, sweep }) => JSON.stringify([noise, sweep])).flatMap(([, alike]) =>
    compareAlike(plan, alike),
  );
}
