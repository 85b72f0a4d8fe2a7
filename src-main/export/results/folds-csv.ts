import type { ModelOptions } from "../../../native-workers/learning/types.ts";
import { toCsv, type CsvValue } from "../../formats/tables/write-csv.ts";
import { METRICS } from "../../studies/statistics/scores.ts";
import type { Run, Scores, StudyRun, TrainRun } from "../../studies/types.ts";
import { snakeCase } from "../text.ts";

/** Keys are column names, all of them ours. */
type Row = Record<string, CsvValue>;

function columns(prefix: string, values: ModelOptions | Record<string, number>): Row {
  return Object.fromEntries(Object.entries(values).map(([key, value]) => [prefix + snakeCase(key), value]));
}

function scoreColumns(scores: Scores | null): Row {
  return Object.fromEntries(METRICS.map((metric) => [snakeCase(metric), scores?.[metric]]));
}

const COMMON = [
  ..."run dataset method noise noise_level repeat fold group status train_samples test_samples".split(" "),
  ...METRICS.map(snakeCase),
  ..."converged gap seconds error".split(" "),
];

function trainRows({ result, data, settings }: TrainRun): Row[] {
  if (!result) return [];
  const { trainSamples, test, converged, fitSeconds, parameters } = result;
  const place = { dataset: data[0].name, method: settings.method, noise: "none", noise_level: 0, repeat: 0, fold: 0 };
  const fit = { status: "done", train_samples: trainSamples, test_samples: test?.samples ?? 0, converged };
  return [{ ...place, ...fit, seconds: fitSeconds, ...scoreColumns(test), ...columns("param_", parameters) }];
}

function studyRows({ results }: StudyRun): Row[] {
  return results.flatMap(({ dataset, method, noise, sweep, folds, failures }) => {
    const place = {
      dataset,
      method,
      noise: noise?.kind ?? "none",
      noise_level: noise?.level ?? 0,
      ...columns("sweep_", sweep),
    };
    const done = folds.map((own) => {
      const { repeat, fold, group, trainSamples, test, converged, gap, seconds } = own;
      const fit = { status: "done", train_samples: trainSamples, test_samples: test.length, converged, gap, seconds };
      return { ...place, repeat, fold, group, ...fit, ...scoreColumns(own), ...columns("param_", own.parameters) };
    });
    const failed = failures.map(({ message, ...position }) => ({
      ...place,
      ...position,
      status: "failed",
      error: message,
    }));
    return [...done, ...failed].sort((a, b) => a.repeat - b.repeat || a.fold - b.fold);
  });
}

/** One row for each fold that has ended, with the same columns for a train run and a study. A failed fold has no scores. */
export function foldsCsv(run: Run): string {
  const rows = (run.kind === "train" ? trainRows(run) : studyRows(run)).map((row): Row => ({ run: run.name, ...row }));
  const header = [...new Set([...COMMON, ...rows.flatMap(Object.keys)])];
  return toCsv(
    header,
    rows.map((row) => header.map((column) => row[column])),
  );
}
