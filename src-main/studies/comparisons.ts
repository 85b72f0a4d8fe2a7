/** Paired tests between methods that ran under the same conditions on the same folds. */
import type { StudyPlan } from "./plan.ts";
import { distinctFolds, hasOneClassFold, testOverTrain } from "./fold-scores.ts";
import { mean } from "./statistics/moments.ts";
import { METRICS } from "./statistics/scores.ts";
import { correctedTTest, friedman, holm, meanInterval, wilcoxon } from "./statistics/tests.ts";
import type { Comparison, Metric, PairedTest, StudyResult } from "./types.ts";

type Cell = Record<Metric, number | null>;
/** For each method, its scores on the same units: folds, subjects or datasets. */
type Columns = Map<string, Cell[]>;
type Test = (first: number[], second: number[]) => Pick<PairedTest, "difference" | "interval" | "p">;

const signedRanks: Test = (first, second) => {
  const differences = first.map((score, unit) => score - second[unit]);
  return {
    difference: mean(differences),
    interval: meanInterval(differences, 0, [-Infinity, Infinity]),
    ...wilcoxon(first, second),
  };
};

function compare(
  columns: Columns,
  test: Test,
  context: Omit<Comparison, "metric" | "pairs" | "friedman">,
): Comparison[] {
  const methods = [...columns.keys()];
  const cells = [...columns.values()];
  if (methods.length < 2) return [];
  return METRICS.flatMap((metric) => {
    const rows = cells[0]
      .map((_, unit) => cells.flatMap((column) => column[unit][metric] ?? []))
      .filter((row) => row.length === methods.length);
    if (rows.length < 2) return [];
    const column = (method: number): number[] => rows.map((row) => row[method]);
    const tests = methods.flatMap((first, one) =>
      methods.slice(one + 1).map((second, gap) => ({ first, second, ...test(column(one), column(one + 1 + gap)) })),
    );
    const adjusted = holm(tests.map(({ p }) => p));
    const ranks = context.over !== "folds" && methods.length > 2 ? friedman(rows) : null;
    return {
      ...context,
      metric,
      friedman: ranks && {
        ...ranks,
        meanRanks: Object.fromEntries(methods.map((method, at) => [method, ranks.meanRanks[at]])),
      },
      pairs: tests.map((pair, at) => ({ ...pair, pHolm: adjusted[at] })),
    };
  });
}

function compareAlike(plan: StudyPlan, results: StudyResult[]): Comparison[] {
  const { noise, sweep } = results[0];
  const withinDatasets = plan.data.flatMap(({ name: dataset }) => {
    const own = results.filter((result) => result.dataset === dataset);
    if (own.length === 0) return [];
    const columns = (units: "folds" | "subjects"): Columns =>
      new Map(own.map((result) => [result.method, units === "folds" ? distinctFolds(result.folds) : result.subjects]));
    const ratio = testOverTrain(own[0].folds);
    // The t-test needs resamples of one population, which the folds of different people are not.
    const resampled = plan.settings.subjects !== "within" || own[0].subjects.length < 2;
    return [
      ...(resampled
        ? compare(columns("folds"), (first, second) => correctedTTest(first, second, ratio), {
            over: "folds",
            dataset,
            noise,
            sweep,
          })
        : []),
      ...compare(columns("subjects"), signedRanks, { over: "subjects", dataset, noise, sweep }),
    ].filter(({ metric, over }) => metric === "accuracy" || over === "datasets" || !hasOneClassFold(own[0][over]));
  });
  const everywhere = plan.settings.methods
    .map((method) => [method, results.filter((result) => result.method === method)] as const)
    .filter(([, own]) => own.length === plan.data.length);
  return [
    ...withinDatasets,
    ...compare(new Map(everywhere), signedRanks, { over: "datasets", dataset: null, noise, sweep }),
  ];
}

/** Only results with every fold finished take part. */
export function studyComparisons(plan: StudyPlan, results: StudyResult[]): Comparison[] {
  const alike = new Map<string, StudyResult[]>();
  for (const result of results.filter(({ pending, failures }) => pending + failures.length === 0)) {
    const condition = JSON.stringify([result.noise, result.sweep]);
    alike.set(condition, [...(alike.get(condition) ?? []), result]);
  }
  return [...alike.values()].flatMap((group) => compareAlike(plan, group));
}
