import type { Product } from "./product.ts";

/** One measured figure. */
export interface Line {
  what: string;
  /** A fraction, printed in percent or points. */
  value: number;
  /** Other methods' figures on the same folds, or a remark. */
  beside?: Record<string, number> | string;
  atLeast?: number;
  atMost?: number;
}

export type Rows = Record<string, (product: Product) => Iterable<Line>>;

export const HEADER = "| Measure | % | Beside it | Target | |\n| --- | --- | --- | --- | --- |";

export function mean(values: number[]): number {
  return values.reduce((total, value) => total + value, 0) / values.length;
}

/** Several records with the same keys, averaged key by key. */
export function meanByKey(records: Record<string, number>[]): Record<string, number> {
  return Object.fromEntries(Object.keys(records[0]).map((key) => [key, mean(records.map((each) => each[key]))]));
}

export function isMissed({ value, atLeast = -Infinity, atMost = Infinity }: Line): boolean {
  return !(value >= atLeast && value <= atMost);
}

function percent(fraction: number): string {
  return (100 * fraction).toFixed(1);
}

export function markdown(line: Line): string {
  const { what, value, beside = "", atLeast, atMost } = line;
  const others =
    typeof beside === "string"
      ? beside
      : Object.entries(beside)
          .map(([name, score]) => `${name} ${percent(score)}`)
          .join(", ");
  const bounds = [
    atLeast === undefined ? [] : `≥ ${percent(atLeast)}`,
    atMost === undefined ? [] : `≤ ${percent(atMost)}`,
  ];
  const target = bounds.flat().join(", ");
  const verdict = isMissed(line) ? "MISSED" : target && "met";
  return `| ${[what, percent(value), others, target, verdict].join(" | ")} |`;
}
