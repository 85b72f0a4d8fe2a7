import { max, sum } from "d3-array";
import { fixedParameters } from "../../../native-workers/learning/defaults.ts";
import { methodById } from "../../../native-workers/solvers/methods.ts";
import { shortNumber } from "../../base/numbers.ts";
import { counted } from "../../base/words.ts";
import { metricHeading } from "../../figures/metrics.ts";
import { averagingRemark } from "../../figures/tuning.ts";
import { METRICS } from "../../studies/statistics/scores.ts";
import type { TestReport, TrainResult, TrainRun } from "../../studies/types.ts";
import { describeValues } from "../../studies/wording.ts";
import { cells, tableOf } from "../document/tables.ts";
import type { Cell, Table } from "../document/types.ts";
import { chanceRemark, scoreCell } from "./score-cells.ts";

const MOST_CONFUSION_CLASSES = 10;
const MOST_LISTED_SAMPLES = 20;
const REASONS = { slack: "Slack", norm: "Norm, as a multiple of the median", "out-of-fold": "Slack when held out" };

function testTables(test: TestReport, { classes, split }: TrainResult, subject: string): Table[] {
  const basis = `${counted(test.samples, "test sample")} (${split}), with 95% intervals. ${chanceRemark(test)}`;
  const scores = METRICS.map((metric) => [
    { text: metricHeading(metric) },
    scoreCell(metric, test[metric], test.intervals[metric]),
  ]);
  const header = ["Class", "Test samples", "Recall (%)", "Precision (%)", "F1 (%)"];
  const byClass = test.byClass.map(({ name, count, recall, precision, f1 }) => [
    ...cells(name, count),
    ...[recall, precision, f1].map((score) => scoreCell("f1", score)),
  ]);
  const sides = "test samples by true class (rows) and predicted class (columns)";
  const confusion = test.confusion.map((row, label) => cells(classes[label], ...row));
  const fits = classes.length <= MOST_CONFUSION_CLASSES;
  return [
    ...tableOf(`${subject}: scores on ${basis}`, ["Measure", "Score"], scores),
    ...tableOf(`${subject}: scores by class.`, header, byClass),
    ...(fits ? tableOf(`${subject}: ${sides}.`, ["True class", ...classes], confusion) : []),
  ];
}

function fitTable(result: TrainResult, subject: string, values: string): Table[] {
  const { pairs } = result;
  const reports = pairs.flatMap((pair) => pair.optimality ?? []);
  const worst = (key: "stationarity" | "balance" | "largestActiveSlack"): number | undefined =>
    max(reports, (report) => report[key]);
  const counts = (["safe", "active", "setAside"] as const).map((key) => sum(reports, (report) => report[key]));
  const facts: [string, number | string | undefined][] = [
    ["Training samples", result.trainSamples],
    ["Objective", result.objective],
    ["Iterations", result.iterations],
    ["Converged", result.converged ? "yes" : "no"],
    ["Relative duality gap", max(pairs, (pair) => pair.gap)],
    ["Stationarity residual", worst("stationarity")],
    ["Imbalance of the multipliers", worst("balance")],
    ["Largest active slack", worst("largestActiveSlack")],
    ["Safe / active / set aside", reports.length > 0 ? counts.join(" / ") : undefined],
    ["Time (s)", result.fitSeconds],
  ];
  const pooled =
    pairs.length > 1
      ? ` Over ${pairs.length} pairs of classes, the objective and counts are sums, and the residuals the worst.`
      : "";
  const caption = `${subject}: the final fit${values && `, with ${values}`}.${averagingRemark(result.tuning)}${pooled}`;
  const rows = facts.flatMap(([name, value]) =>
    value === undefined ? [] : [cells(name, typeof value === "number" ? shortNumber(value) : value)],
  );
  return tableOf(caption, ["Quantity", "Value"], rows);
}

export function trainTables({ settings, data }: TrainRun, result: TrainResult): Table[] {
  const method = methodById(settings.method);
  const subject = `${method.label} on ${data[0].name}`;
  const values = describeValues(fixedParameters(method, result.parameters));
  return [...(result.test ? testTables(result.test, result, subject) : []), ...fitTable(result, subject, values)];
}

function firstRows(caption: string, header: string[], rows: Cell[][]): Table[] {
  const share = rows.length > MOST_LISTED_SAMPLES ? ` (${MOST_LISTED_SAMPLES} of ${rows.length})` : "";
  return tableOf(`${caption}${share}.`, ["Sample", ...header], rows.slice(0, MOST_LISTED_SAMPLES), 3);
}

/** The first few of the samples that deserve a second look. */
export function sampleTables({ classes, test, setAside }: TrainResult): Table[] {
  const mistakes = (test?.mistakes ?? []).map(({ name, truth, predicted, probability }) =>
    cells(name, classes[truth], classes[predicted], (100 * probability).toFixed(1)),
  );
  const suspects = setAside.map(({ name, label, reason, size }) =>
    cells(name, classes[label], REASONS[reason], shortNumber(size, 3)),
  );
  const ofMistakes = ["True class", "Predicted class", "Probability (%)"];
  const ofSuspects = ["Class", "Suspected for its", "Size"];
  return [
    ...firstRows("Misclassified test samples, the most confident first", ofMistakes, mistakes),
    ...firstRows("Training samples that may be outliers or wrongly labelled", ofSuspects, suspects),
  ];
}
