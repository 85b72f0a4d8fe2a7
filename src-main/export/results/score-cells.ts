import { metricText } from "../../figures/metrics.ts";
import type { Interval, Metric } from "../../studies/types.ts";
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
