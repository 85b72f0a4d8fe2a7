import { range, sum } from "d3-array";
import { percentage } from "../base/numbers.ts";
import { sequentialScale } from "./palette.ts";
import type { HeatFigure } from "./types.ts";

/** Past this many classes, empty cells stay blank so that the mistakes stand out. */
const MOST_CLASSES_WITH_ZEROS = 10;

/** Counts and rates, from a matrix that is [true][predicted]. `subject` ends each title. */
export function confusionFigures(matrix: number[][], names: string[], subject = ""): HeatFigure[] {
  const few = names.length <= MOST_CLASSES_WITH_ZEROS;
  const order = range(names.length);
  // Among many, a class is looked for where people would count it: s2 before s10. Numbers are in order already.
  if (!few && names.some((name) => Number.isNaN(Number(name)))) {
    const { compare } = new Intl.Collator("en", { numeric: true });
    order.sort((a, b) => compare(names[a], names[b]));
  }
  const classes = order.map((at) => names[at]);
  const confusion = order.map((row) => order.map((column) => matrix[row][column]));
  const counts = confusion.flat();
  const rates = confusion.flatMap((row) => row.map((count) => (sum(row) > 0 ? percentage(count / sum(row)) : null)));
  const common = {
    kind: "heat",
    section: "scores",
    x: { label: "Predicted class", ticks: classes },
    y: { label: "True class", ticks: classes },
    square: true,
  } as const;
  return [
    {
      ...common,
      id: "confusion",
      title: `Confusion matrix${subject}`,
      caption: "Test samples by true and predicted class. Those on the diagonal are right.",
      values: counts,
      colours: { ...sequentialScale("Samples", [0, ...counts], "blues"), whole: true },
      cellText: counts.map((count) => (count > 0 || few ? String(count) : "")),
    },
    {
      ...common,
      id: "confusion-rates",
      title: `Confusion rates${subject}`,
      caption: "Where each true class's test samples went. A row adds up to 100%.",
      values: rates,
      colours: sequentialScale("Share of the true class (%)", [0, 100], "blues"),
      cellText: rates.map((rate) => (rate === null || (rate === 0 && !few) ? "" : rate.toFixed(few ? 1 : 0))),
    },
  ];
}
