import { range, sum } from "d3-array";
import { percentage } from "../base/numbers.ts";
import { byName } from "../base/words.ts";
import { sequentialScale } from "./palette.ts";
import type { HeatFigure } from "./types.ts";

/** Past this many classes, empty cells stay blank so that the mistakes stand out. */
const MOST_CLASSES_WITH_ZEROS = 10;

/** Counts and rates, from a matrix that is [true][predicted]. `subject` ends each title. */
export function confusionFigures(matrix: number[][], names: string[], subject = ""): HeatFigure[] {
  const few = names.length <= MOST_CLASSES_WITH_ZEROS;
  // Among many, a class is looked for where people would count it.
  const order = few ? range(names.length) : byName(range(names.length), (at) => names[at]);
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
