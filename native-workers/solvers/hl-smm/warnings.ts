import { UserError } from "../../base/errors.ts";
import { weightedQuantile } from "../../linalg/quantile.ts";
import type { SampleMatrix } from "../../linalg/sample-matrix.ts";
import { sum } from "../../linalg/vectors.ts";
import { type Loss, type Point, setAside } from "./loss.ts";

const NEARLY_ALL = 0.9;
/** Scores closer than this, beside a margin of 1, differ by little more than rounding. */
const SAME_SCORE = 1e-6;
/** In 32-bit products, a sample this many times the others' norm drowns them. */
const LARGEST_NORM_RATIO = 1e4;

export function overflow(): UserError {
  return new UserError(
    "The fit overflowed, because σ or some of the values are too large. Scale the data, or lower σ.",
    "bad-input",
    "scale",
  );
}

export function capWarning(solver: "newton" | "pam", iterations: number): string {
  const [name, cure] = solver === "pam" ? ["PAM", ", or use the Newton solver"] : ["The Newton solver", ""];
  return `${name} reached its cap of ${iterations} iteration${iterations === 1 ? "" : "s"} before it converged. Allow more iterations${cure}.`;
}

/** A model that has given up on nearly all samples, or on nearly all of one class, has learned next to nothing. */
function setAsideWarnings(aside: Int32Array, { y, cutoff }: Loss): string[] {
  const cause = `because their slack exceeds √(β/σ) = ${Number(cutoff.toPrecision(3))}`;
  if (aside.length >= NEARLY_ALL * y.length) {
    return [
      `Nearly every sample was set aside (${aside.length} of ${y.length}), ${cause}, so the model has learned almost nothing. Raise β or lower σ.`,
    ];
  }
  return [-1, 1].flatMap((label) => {
    const size = (y.length + label * sum(y)) / 2;
    const lost = aside.filter((i) => y[i] === label).length;
    if (lost === 0 || lost < NEARLY_ALL * size) return [];
    return `Nearly every sample of one class was set aside (${lost} of ${size}), ${cause}, so the model will hardly ever predict that class. Raise β, or balance the class weights.`;
  });
}

function flatWarnings({ slack }: Point, { y }: Loss): string[] {
  const scores = slack.map((v, i) => y[i] * (1 - v));
  if (scores.some((score) => Math.abs(score - scores[0]) > SAME_SCORE)) return [];
  return [
    "The model gives every sample the same score. Either the classes have the same mean, or σ is far too small for the data's unit: scale the data, or leave σ to be tuned.",
  ];
}

/** What a user must know before trusting the fit. */
export function fitWarnings(point: Point, loss: Loss): string[] {
  const lost = setAsideWarnings(setAside(point.slack, loss), loss);
  return lost.length > 0 ? lost : flatWarnings(point, loss);
}

export function normWarnings(samples: SampleMatrix): string[] {
  const squaredNorms = samples.squaredNorms();
  const median = weightedQuantile(squaredNorms, new Float64Array(samples.count).fill(1), (samples.count >> 1) + 1);
  if (median === 0 || !squaredNorms.some((each) => each > LARGEST_NORM_RATIO ** 2 * median)) return [];
  return [
    `Some samples are over ${LARGEST_NORM_RATIO.toLocaleString("en")} times as large as most, which can stop the fit short of its best. Remove them, or scale each sample by itself.`,
  ];
}
