/** A study over time in a report: its table, and its part of the methods paragraph. */
import { methodById } from "../../../native-workers/solvers/methods.ts";
import { listed, type Phrases } from "../../base/words.ts";
import { LEVEL } from "../../studies/over-time/clusters.ts";
import { describePeak, describeSpan, describeTest, milliseconds } from "../../studies/over-time/wording.ts";
import type { StudyRun } from "../../studies/types.ts";
import { cells, NO_VALUE, tableOf } from "../document/tables.ts";
import type { Table } from "../document/types.ts";
import { pValue } from "./score-cells.ts";

export function overTimeTables({ results }: StudyRun): Table[] {
  const rows = results.flatMap(({ dataset, method, overTime }) => {
    if (!overTime) return [];
    const spans = overTime.test?.spans.map((span) => [describeSpan(span), pValue(span.p)]) ?? [];
    const shown = spans.length > 0 ? spans : [[overTime.test ? "none" : "not tested yet", NO_VALUE]];
    return shown.map((span) => cells(dataset, methodById(method).label, ...span, describePeak(overTime)));
  });
  const caption =
    "The spans of time that survive the cluster test. The peak is picked on the test folds, so it is optimistic.";
  return tableOf(caption, ["Dataset", "Method", "Span", "p", "Peak"], rows, 3);
}

export function overTimeSentences({ results }: StudyRun): Phrases {
  const all = results.flatMap(({ overTime }) => overTime ?? []);
  if (all.length === 0) return [];
  const distinct = (phrases: string[]): string => listed([...new Set(phrases)], Infinity);
  const windows = all.map(({ width, times, averaged }) => {
    const sizes = `windows of ${milliseconds(width)} ms, ${milliseconds(times[1] - times[0])} ms apart`;
    return averaged ? `each channel's mean in ${sizes}` : sizes;
  });
  const tests = all.flatMap(({ test }) => (test ? describeTest(test) : []));
  return [
    `On the same folds, a model was also fitted to ${distinct(windows)}, and each model was scored in every window (King and Dehaene 2014).`,
    tests.length > 0 &&
      `Spans of time were found by ${distinct(tests)} (Maris and Oostenveld 2007): windows in the top 5% of their null distribution formed clusters, whose summed standard scores were tested one-sided at ${LEVEL}.`,
  ];
}
