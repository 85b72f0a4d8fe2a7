// Fisher's discriminant with a shrunk covariance (Blankertz, Lemm, Treder, Haufe and Müller 2011).
import { conjugateGradients, type Operator } from "../../linalg/conjugate-gradients.ts";
import type { SampleSource, TrainingSet } from "../../linalg/training-set.ts";
import { addScaled, distance, dot } from "../../linalg/vectors.ts";
import { withTrainingSet } from "../../linalg/with-training-set.ts";
import { directSolution } from "../duality-gap.ts";
import type { Method, Problem, Solution, SolveOptions } from "../types.ts";
import { classesOf, discriminantBias, type TrialClass } from "./classes.ts";
import { ledoitWolf } from "./ledoit-wolf.ts";

/** Two trials a class get no shrinkage from Ledoit and Wolf's formula, and would leave the covariance singular. */
const LEAST_SHRINKAGE = 1e-4;

export const shrinkageLda: Method = {
  id: "shrinkage-lda",
  label: "Shrinkage LDA",
  description: "A linear discriminant with a Ledoit–Wolf covariance: the standard for evoked responses.",
  colour: "#44AA99",
  gloss: "a linear discriminant with Ledoit–Wolf shrinkage",
  parameters: {},
  eegOnly: true,
  paradigms: ["evoked", "flicker"],
  grid: () => ({ candidates: [{}], preferred: 0 }),
  open: (problem) => ({ solve: (_, options) => fit(problem, options), close: () => undefined }),
};

interface Moments {
  mean: Float64Array;
  variance: Float64Array;
}

/**
 * Solves Σw = μ₊ − μ₋. Each class's covariance is shrunk in its own standard units, so the pooled Σ is a diagonal plus
 * one square for each trial. In the units of that diagonal it is I + AᵀA, which conjugate gradients solve without
 * forming it.
 */
function fit(problem: Problem, options?: SolveOptions): Solution {
  const { samples } = problem;
  const classes = classesOf(problem);
  const moments = classes.map((each) => momentsOf(samples, each));
  const means = moments.map(({ mean }) => mean);
  const difference = addScaled(means[1].slice(), -1, means[0]);
  const [negative, positive] = classes.map(({ prior }) => prior);
  const overall = difference.map(
    (apart, at) =>
      negative * moments[0].variance[at] + positive * moments[1].variance[at] + negative * positive * apart ** 2,
  );

  const diagonal = new Float64Array(samples.size);
  const lengths = new Float64Array(samples.count);
  classes.forEach(({ members, shares, prior }, k) => {
    const units = moments[k].variance.map((variance, at) => variance || overall[at] || 1);
    const standard = deviations(samples, members, units, (at) => [means[k], Math.sqrt(members.length * shares[at])]);
    const { shrinkage, level } = withTrainingSet(standard, ledoitWolf);
    addScaled(diagonal, prior * Math.max(shrinkage * level, LEAST_SHRINKAGE), units);
    members.forEach((i, at) => (lengths[i] = Math.sqrt(prior * shares[at] * (1 - shrinkage))));
  });

  const rightSide = difference.map((apart, at) => apart / Math.sqrt(diagonal[at]));
  const rows = deviations(samples, samples.all, diagonal, (i) => [means[problem.y[i] > 0 ? 1 : 0], lengths[i]]);
  const { x, residual } = withTrainingSet(rows, (A) => {
    const timesGram: Operator = (u) => A.scoreAndCombine(u, (score) => score);
    const timesCovariance: Operator = (u) => addScaled(timesGram(u), 1, u);
    const x = conjugateGradients(timesCovariance, rightSide, { reduction: 1e-7, mostSteps: 2000 });
    return { x, residual: distance(timesCovariance(x), rightSide) };
  });
  const W = x.map((value, at) => value / Math.sqrt(diagonal[at]));
  const separation = dot(x, rightSide);
  const decision = { kind: "linear", shape: samples.shape, W, b: discriminantBias(W, means, classes) } as const;
  // No eigenvalue of I + AᵀA is below 1, so the objective is within ½‖residual‖² of its least.
  return {
    ...directSolution(decision, W, -separation / 2, options),
    gap: separation > 0 ? residual ** 2 / separation : 0,
  };
}

/** By entry. Measured from the first trial, so that a constant entry gets a variance of exactly 0. */
function momentsOf(samples: TrainingSet, { members, shares }: TrialClass): Moments {
  const origin = samples.row(members[0]);
  const mean = new Float64Array(samples.size);
  const squares = new Float64Array(samples.size);
  members.forEach((i, member) => {
    const row = samples.row(i);
    for (let at = 0; at < row.length; at++) {
      mean[at] += shares[member] * (row[at] - origin[at]);
      squares[at] += shares[member] * (row[at] - origin[at]) ** 2;
    }
  });
  return {
    mean: mean.map((shift, at) => origin[at] + shift),
    variance: squares.map((square, at) => Math.max(square - mean[at] ** 2, 0)),
  };
}

/** factor · (trial − mean) / √variances, where `placeOf` gives each chosen trial's mean and factor. */
function deviations(
  samples: TrainingSet,
  chosen: Int32Array,
  variances: Float64Array,
  placeOf: (position: number) => [mean: Float64Array, factor: number],
): SampleSource {
  const inverses = variances.map((variance) => variance ** -0.5);
  const read = (position: number, out: Float32Array): void => {
    const row = samples.row(chosen[position]);
    const [mean, factor] = placeOf(position);
    for (let at = 0; at < out.length; at++) out[at] = factor * (row[at] - mean[at]) * inverses[at];
  };
  return { count: chosen.length, shape: samples.shape, read };
}
