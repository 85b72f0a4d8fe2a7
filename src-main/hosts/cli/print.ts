/** The JSON keys printed here are public: they are never renamed or removed. */
import type { Caution, DatasetDetail, Run } from "../../api/types.ts";
import { describeDataset, describeRun } from "./describe.ts";
import type { Session } from "./session.ts";

export function printDataset({ terminal }: Session, dataset: DatasetDetail): void {
  const classes = Object.fromEntries(dataset.classes.map(({ name, count }) => [name, count]));
  terminal.result({ ...dataset, classes }, () => describeDataset(dataset));
}

/** A train run's result stands at the top level, beside the run's own keys. */
export function runJson(run: Run): object {
  const flat = run.kind === "train" ? { ...run, ...run.result, result: undefined } : run;
  return { ...flat, warnings: run.cautions.map(({ message }) => message) };
}

export function printRun({ terminal }: Session, run: Run): void {
  const offer = ({ code, remedy }: Caution): string =>
    remedy ? ` (${remedy.label}: \`hlsmm rerun ${run.id} --remedy ${code}\`)` : "";
  terminal.warn(run.cautions.map((caution) => caution.message + offer(caution)));
  terminal.result(runJson(run), () => describeRun(run));
}
