import { greatest, groups, sort, transpose } from "d3-array";
import { methodById } from "../../../native-workers/solvers/methods.ts";
import { counted, phrases, prose } from "../../base/words.ts";
import { extraStepsRemark } from "../../figures/extra-steps.ts";
import { metricHeading } from "../../figures/metrics.ts";
import { noiseKey } from "../../figures/study-view.ts";
import { headlineOf } from "../../studies/headline.ts";
import { METRIC_LABELS, METRICS } from "../../studies/statistics/scores.ts";
import type { Comparison, Interval, StudyResult, StudyRun } from "../../studies/types.ts";
import { describeNoise, describeValues } from "../../studies/wording.ts";
import { cells, NO_VALUE, tableOf, withBestInBold } from "../document/tables.ts";
import type { Cell, Table } from "../document/types.ts";
import { chanceRemark, pValue, scoreCell } from "./score-cells.ts";

const TESTS = {
  folds: "Corrected resampled t-tests over the folds",
  datasets: "Wilcoxon signed-rank tests over the datasets",
  subjects: "Wilcoxon signed-rank tests over the subjects",
};

function resultName({ method, sweep }: StudyResult): string {
  return prose([methodById(method).label, describeValues(sweep)], ", ");
}

function conditionName(run: StudyRun, { dataset, noise }: Pick<Comparison, "dataset" | "noise">): string {
  return prose([dataset ?? "All datasets", run.settings.noise.length > 0 && describeNoise(noise)], ", ");
}

function foldsCell({ folds, failures, pending }: StudyResult): Cell {
  const missing = prose(
    [failures.length > 0 && `${failures.length} failed`, pending > 0 && `${pending} not run`],
    ", ",
  );
  return { text: String(folds.length), aside: missing && `(${missing})` };
}

function rankedTable(run: StudyRun, results: StudyResult[]): Table[] {
  const ranked = sort(results, (result) => -(result.balancedAccuracy ?? -1));
  const [first] = ranked;
  const permuted = ranked.some((result) => result.permutation);
  const columns = [
    ranked.map((result) => ({ text: resultName(result) })),
    ...METRICS.map((metric) =>
      withBestInBold(ranked.map((result) => scoreCell(metric, result[metric], result.intervals[metric]))),
    ),
    ranked.map(foldsCell),
    ...(permuted ? [cells(...ranked.map(({ permutation }) => (permutation ? pValue(permutation.p) : NO_VALUE)))] : []),
  ];
  const chance = first.folds.length > 0 ? ` ${chanceRemark(first)}` : "";
  const caption = `${conditionName(run, first)}: means over the folds (${run.splits[first.dataset]}), with 95% intervals${ranked.length > 1 ? " that hold for all rows at once" : ""}. The best is in bold.${chance}${extraStepsRemark(results)}`;
  const header = ["Method", ...METRICS.map(metricHeading), "Folds", ...(permuted ? ["p against chance"] : [])];
  return tableOf(caption, header, transpose<Cell>(columns));
}

interface Entry {
  row: string[];
  column: string;
  score: number | null;
}

/** Balanced accuracy by whatever names a row, with the methods side by side. Left out where it would have one row. */
function accuracyTables(caption: string, header: string[], entries: Entry[], results: StudyResult[]): Table[] {
  const columns = [...new Set(entries.map((entry) => entry.column))];
  const rows = groups(entries, (entry) => JSON.stringify(entry.row)).map(([, own]) => [
    ...cells(...own[0].row),
    ...withBestInBold(
      columns.map((column) => scoreCell("balancedAccuracy", own.find((entry) => entry.column === column)?.score)),
    ),
  ]);
  const whole = `${caption} The best in each row is in bold.${extraStepsRemark(results)}`;
  return rows.length > 1 ? tableOf(whole, [...header, ...columns], rows, header.length) : [];
}

function overviewTables({ results, settings }: StudyRun): Table[] {
  if (settings.sweep.length > 0) return [];
  const noisy = settings.noise.length > 0;
  const entries = results.map(({ dataset, noise, method, balancedAccuracy }) => ({
    row: [dataset, ...(noisy ? [describeNoise(noise)] : [])],
    column: methodById(method).label,
    score: balancedAccuracy,
  }));
  return accuracyTables("Mean balanced accuracy (%).", ["Dataset", ...(noisy ? ["Noise"] : [])], entries, results);
}

function subjectTables(run: StudyRun, results: StudyResult[]): Table[] {
  if (results.length < 2) return [];
  const swept = run.settings.sweep.length > 0;
  const entries = results.flatMap(({ subjects, method, sweep }) =>
    subjects.map(({ name, balancedAccuracy }) => ({
      row: [name, ...(swept ? [describeValues(sweep)] : [])],
      column: methodById(method).label,
      score: balancedAccuracy,
    })),
  );
  const caption = `${conditionName(run, results[0])}: balanced accuracy (%) by subject.`;
  return accuracyTables(caption, phrases(["Subject", swept && "Setting"]), entries, results);
}

/** Each person under the best of the results, where they can be tested one by one. */
function peopleTables(run: StudyRun, results: StudyResult[]): Table[] {
  const best = greatest(results, ({ balancedAccuracy }) => balancedAccuracy ?? -1) ?? results[0];
  const tested = best.subjects.filter(({ p }) => p !== null);
  const above = tested.filter(({ aboveChance }) => aboveChance).length;
  const caption = `${conditionName(run, best)}: each person with ${resultName(best)}, with 95% intervals. ${above} of ${tested.length} are above chance after Holm's correction.${extraStepsRemark(results)}`;
  const header = ["Subject", "Samples", metricHeading("balancedAccuracy"), "Chance (%)", "p", "p (Holm)"];
  const rows = tested.map((person) => {
    const { metric, value, interval, chance } = headlineOf(person);
    return [
      ...cells(person.name, person.units?.samples ?? NO_VALUE),
      scoreCell(metric, value, interval),
      scoreCell(metric, chance),
      ...cells(pValue(person.p ?? 1), pValue(person.pHolm ?? 1)),
    ];
  });
  return tableOf(caption, header, rows);
}

/** An overview, and then a ranked table for each dataset and noise. */
export function studyTables(run: StudyRun): Table[] {
  const conditions = groups(run.results, ({ dataset, noise }) => JSON.stringify([dataset, noiseKey(noise)]));
  const tables = conditions.flatMap(([, own]) =>
    [rankedTable, peopleTables, subjectTables].flatMap((make) => make(run, own)),
  );
  return [...overviewTables(run), ...tables];
}

/** The leader against each other method, on balanced accuracy if that was compared. The JSON export has the rest. */
export function comparisonTables(run: StudyRun): Table[] {
  const alike = groups(run.comparisons, ({ dataset, noise, sweep, over }) =>
    JSON.stringify([dataset, noise, sweep, over]),
  );
  const comparisons = alike.map(([, own]) => own.find(({ metric }) => metric === "balancedAccuracy") ?? own[0]);
  return comparisons.flatMap((comparison) => {
    const { over, friedman, pairs, sweep, metric, leader: lead, count, needed } = comparison;
    const rows = pairs
      .filter(({ first, second }) => first === lead || second === lead)
      .map(({ first, second, difference, interval, p, pLeader }) => {
        const ours = first === lead;
        const ends: Interval | null = interval && (ours ? interval : [-interval[1], -interval[0]]);
        const lean = scoreCell(metric, ours ? difference : -difference, ends);
        return [{ text: methodById(ours ? second : first).label }, lean, ...cells(pValue(p), pValue(pLeader ?? 1))];
      });
    const condition = prose([conditionName(run, comparison), describeValues(sweep)], ", ");
    const tooFew = needed === null ? "" : ` There are too few ${over} to test: ${count}, where it takes ${needed}.`;
    const omnibus = friedman
      ? ` Friedman's test of all methods: statistic ${friedman.statistic.toFixed(2)}, p ${friedman.p < 0.001 ? "" : "= "}${pValue(friedman.p)}.`
      : "";
    const caption = `${condition}: the ${METRIC_LABELS[metric].toLowerCase()} of ${methodById(lead).label} less that of each other method. ${TESTS[over]}, with Holm's correction over these ${counted(rows.length, "pair")}.${tooFew}${omnibus}${extraStepsRemark(run.results.filter(({ dataset }) => (comparison.dataset ?? dataset) === dataset))}`;
    return tableOf(caption, ["Against", "Difference (points)", "p", "p (Holm)"], rows);
  });
}
