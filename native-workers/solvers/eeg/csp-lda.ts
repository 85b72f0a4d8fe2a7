// Common spatial patterns (Ramoser, Müller-Gerking and Pfurtscheller 2000), then Fisher's discriminant on log powers.
import { spatialFilters } from "../../linalg/csp.ts";
import { symmetricFunction } from "../../linalg/eigen.ts";
import { gram, type Matrix, matrix, rowOf, times, transpose } from "../../linalg/matrix.ts";
import { addScaled, dot, scale } from "../../linalg/vectors.ts";
import { directSolution } from "../duality-gap.ts";
import type { Method, Problem, Solution, SolveOptions } from "../types.ts";
import { classesOf, discriminantBias, type TrialClass } from "./classes.ts";
import { logPowers } from "./log-powers.ts";

const FILTERS = 6;
/** Added to the variances of the log powers, so that a few trials, or identical ones, still give a discriminant. */
const RIDGE = 1e-9;

export const cspLda: Method = {
  id: "csp-lda",
  label: "CSP + LDA",
  description:
    "Six common spatial patterns, the log power of each, then a linear discriminant: the motor-imagery classic.",
  colour: "#EE6677",
  gloss: "the log power of six common spatial patterns, with a linear discriminant",
  parameters: {},
  eegOnly: true,
  paradigms: ["rhythms"],
  input: { id: "covariance", unfitted: true },
  grid: () => ({ candidates: [{}], preferred: 0 }),
  open: (problem) => ({ solve: (_, options) => fit(problem, options), close: () => undefined }),
};

function fit(problem: Problem, options?: SolveOptions): Solution {
  const { samples } = problem;
  const classes = classesOf(problem);
  const [first, second] = classes.map(({ shares, members }) =>
    matrix(...samples.shape, samples.combine(shares, members)),
  );
  const filters = spatialFilters(first, second, FILTERS);
  const powers = logPowers(filters, {
    count: samples.count,
    shape: samples.shape,
    read: (index, out) => out.set(samples.row(index)),
  });

  const means = classes.map(({ members, shares }) => {
    const mean = new Float64Array(filters.rows);
    members.forEach((i, at) => addScaled(mean, shares[at], rowOf(powers, i)));
    return mean;
  });
  const difference = addScaled(means[1].slice(), -1, means[0]);
  const pooled = pooledCovariance(powers, classes, means);
  const precision = symmetricFunction(pooled, (value) => 1 / (Math.max(value, 0) + RIDGE));
  const weights = times(precision, difference);
  const b = discriminantBias(weights, means, classes);
  const decision = { kind: "filters", filters: filters.values, weights, b } as const;
  return directSolution(decision, weights, -dot(weights, difference) / 2, options);
}

/** Within the classes, with m − 2 degrees of freedom. */
function pooledCovariance(points: Matrix, classes: TrialClass[], means: Float64Array[]): Matrix {
  const deviations = matrix(points.rows, points.columns, points.values.slice());
  const unbias = points.rows / Math.max(points.rows - 2, 1);
  classes.forEach(({ members, shares, prior }, k) => {
    members.forEach((i, at) =>
      scale(addScaled(rowOf(deviations, i), -1, means[k]), Math.sqrt(unbias * prior * shares[at])),
    );
  });
  return gram(transpose(deviations));
}
