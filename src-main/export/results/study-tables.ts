import { groups, sort, transpose } from "d3-array";
import { methodById } from "../../../native-workers/solvers/methods.ts";
import { percent } from "../../base/words.ts";
import { extraStepsRemark } from "../../figures/extra-steps.ts";
import { metricHeading } from "../../figures/metrics.ts";
import { noiseKey } from "../../figures/study-view.ts";
import { METRICS } from "../../studies/statistics/scores.ts";
import type { Comparison, StudyResult, StudyRun } from "../../studies/types.ts";
import { describeNoise, describeValues } from "../../studies/wording.ts";
import { cells, NO_VALUE, withBestInBold } from "../document/tables.ts";
import type { Cell, Table } from "../document/types.ts";
import { pValue, scoreCell } from "./score-cells.ts";

const TESTS = {
  folds: "Corrected resampled t-tests over the folds",
  datasets: "Wilcoxon signed-rank tests over the datasets",
  subjects: "Wilcoxon signed-rank tests over the subjects",
};

function resultName({ method, sweep }: StudyResult): string {
  return [methodById(method).label, describeValues(sweep)].filter(Boolean).join(", ");
}

function conditionName(run: StudyRun, { dataset, noise }: Pick<Comparison, "dataset" | "noise">): string {
  return [dataset ?? "All datasets", ...(run.settings.noise.length > 0 ? [describeNoise(noise)] : [])].join(", ");
}

function foldsCell({ folds, failures, pending }: StudyResult): Cell {
  const missing = [failures.length > 0 && `${failures.length} failed`, pending > 0 && `${pending} not run`].filter(
    Boolean,
  );
  return { text: String(folds.length), aside: missing.length > 0 ? `(${missing.join(", ")})` : undefined };
}

function rankedTable(run: StudyRun, results: StudyResult[]): Table {
  const ranked = sort(results, (result) => -(result.accuracy ?? -1));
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
  const chance = first.folds.length > 0 ? ` Always guessing the commonest class scores ${percent(first.chance)}.` : "";
  return {
    kind: "table",
    caption: `${conditionName(run, first)}: means over the folds (${run.splits[first.dataset]}), with 95% intervals. The best is in bold.${chance}${extraStepsRemark(results)}`,
    header: ["Method", ...METRICS.map(metricHeading), "Folds", ...(permuted ? ["p against chance"] : [])],
    nameColumns: 1,
    rows: transpose<Cell>(columns),
  };
}

interface Entry {
  row: string[];
  column: string;
  accuracy: number | null;
}

/** Accuracy by whatever names a row, with the methods side by side. Left out where it would have one row. */
function accuracyTables(caption: string, header: string[], entries: Entry[], results: StudyResult[]): Table[] {
  const columns = [...new Set(entries.map((entry) => entry.column))];
  const rows = groups(entries, (entry) => JSON.stringify(entry.row)).map(([, own]) => [
    ...cells(...own[0].row),
    ...withBestInBold(
      columns.map((column) => scoreCell("accuracy", own.find((entry) => entry.column === column)?.accuracy)),
    ),
  ]);
  const table: Table = {
    kind: "table",
    caption: `${caption} The best in each row is in bold.${extraStepsRemark(results)}`,
    header: [...header, ...columns],
    nameColumns: header.length,
    rows,
  };
  return rows.length > 1 ? [table] : [];
}

function overviewTables({ results, settings }: StudyRun): Table[] {
  if (settings.sweep.length > 0) return [];
  const noisy = settings.noise.length > 0;
  const entries = results.map(({ dataset, noise, method, accuracy }) => ({
    row: [dataset, ...(noisy ? [describeNoise(noise)] : [])],
    column: methodById(method).label,
    accuracy,
  }));
  return accuracyTables("Mean accuracy (%).", ["Dataset", ...(noisy ? ["Noise"] : [])], entries, results);
}

function subjectTables(run: StudyRun, results: StudyResult[]): Table[] {
  const swept = run.settings.sweep.length > 0;
  const entries = results.flatMap(({ subjects, method, sweep }) =>
    subjects.map(({ name, accuracy }) => ({
      row: [name, ...(swept ? [describeValues(sweep)] : [])],
      column: methodById(method).label,
      accuracy,
    })),
  );
  return accuracyTables(
    `${conditionName(run, results[0])}: accuracy (%) by subject.`,
    ["Subject", ...(swept ? ["Setting"] : [])],
    entries,
    results,
  );
}

/** An overview, and then a ranked table for each dataset and noise. */
export function studyTables(run: StudyRun): Table[] {
  const conditions = groups(run.results, ({ dataset, noise }) => JSON.stringify([dataset, noiseKey(noise)]));
  return [
    ...overviewTables(run),
    ...conditions.flatMap(([, own]) => [rankedTable(run, own), ...subjectTables(run, own)]),
  ];
}

/** The study's first method against each of the others, on accuracy. The JSON export has every pair and measure. */
export function comparisonTables(run: StudyRun): Table[] {
  const [lead] = run.settings.methods;
  const comparisons = run.comparisons.filter(({ metric }) => metric === "accuracy");
  const tables = comparisons.map((comparison): Table => {
    const { over, friedman, pairs, sweep } = comparison;
    const rows = pairs
      .filter(({ first, second }) => first === lead || second === lead)
      .map(({ first, second, difference, interval, p, pHolm }) => {
        const ours = first === lead;
        const lean = scoreCell(
          "accuracy",
          ours ? difference : -difference,
          interval && (ours ? interval : [-interval[1], -interval[0]]),
        );
        return [{ text: methodById(ours ? second : first).label }, lean, ...cells(pValue(p), pValue(pHolm))];
      });
    const condition = [conditionName(run, comparison), describeValues(sweep)].filter(Boolean).join(", ");
    const omnibus = friedman
      ? ` Friedman's test of all methods: statistic ${friedman.statistic.toFixed(2)}, p ${friedman.p < 0.001 ? "" : "= "}${pValue(friedman.p)}.`
      : "";
    return {
      kind: "table",
      caption: `${condition}: the accuracy of ${methodById(lead).label} less that of each other method. ${TESTS[over]}, with Holm's correction over all ${pairs.length} pairs.${omnibus}${extraStepsRemark(run.results.filter(({ dataset }) => (comparison.dataset ?? dataset) === dataset))}`,
      header: ["Against", "Difference (points)", "p", "p (Holm)"],
      nameColumns: 1,
      rows,
    };
  });
  return tables.filter(({ rows }) => rows.length > 0);
}
