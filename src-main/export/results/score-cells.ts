import { percent } from "../../base/words.ts";
import { metricText } from "../../figures/metrics.ts";
import { headlineOf } from "../../studies/headline.ts";
import type { Interval, Metric, StudyResult, TestReport } from "../../studies/types.ts";
import { describeUnits } from "../../studies/wording.ts";
import { NO_VALUE } from "../document/tables.ts";
import type { Cell } from "../document/types.ts";

export function scoreCell(metric: Metric, score: number | null | undefined, interval?: Interval | null): Cell {
  if (score === null || score === undefined) return { text: NO_VALUE };
  const aside = interval ? `[${interval.map((end) => metricText(metric, end)).join(", ")}]` : undefined;
  return { text: metricText(metric, score), aside };
}

export function pValue(p: number): string {
  return p < 0.001 ? "< 0.001" : p.toFixed(3);
}

/** For a table's caption: what the scores rest on, and what guessing gives. */
export function chanceRemark(judged: TestReport | StudyResult): string {
  const basis = judged.units ? `The scores rest on ${describeUnits(judged.units)}. ` : "";
  return `${basis}Chance is ${percent(headlineOf(judged).chance)} in balanced accuracy; in accuracy, always guessing the commonest class scores ${percent(judged.chance)}.`;
}
