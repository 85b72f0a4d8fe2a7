import { type Axis, gridOver, required } from "../baseline-grid.ts";
import { COST, STOPPING } from "../parameters.ts";
import type { Grid, Method, Parameters, Problem } from "../types.ts";
import { pinballLoss, squaredLoss } from "./loss.ts";
import { MarginSolver, type Model } from "./solver.ts";

const PARAMETERS: Method["parameters"] = {
  cost: COST,
  nuclear: {
    label: "Nuclear α",
    placeholder: "ALPHA",
    help: "How strongly the SMM baselines are pushed toward low rank. Tuned by default.",
    values: "nonnegative",
    sweepable: true,
  },
  kappa: {
    label: "κ",
    placeholder: "KAPPA",
    help: "The slope of the pinball loss for samples beyond the margin.",
    values: "nonnegative",
    most: 1,
    sweepable: true,
  },
  truncate: {
    label: "Truncation s",
    placeholder: "S",
    help: "The slack at which a truncated loss levels off.",
    values: "positive",
    sweepable: true,
  },
};

const COSTS = [0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000];
/** Where tuning may leave off, as counts of costs. With `MANY_SAMPLES`, the last four take nine tenths of the time. */
const STRETCH_ENDS = [5, 6, COSTS.length];
const MANY_SAMPLES = 1000;

/** ν = α · √spread, the weight of the nuclear norm beside ½‖W‖² for samples of unit spread. */
function nuclearAxis(spread: number, steps: number[]): Axis {
  return { name: "nuclear", steps, preferred: 3, toValue: (nu) => nu / Math.sqrt(spread) };
}

/**
 * C = c · (1 + ν / √(1 + c)) / spread, so that ν shifts the penalty toward low rank without making it much stronger as
 * a whole. The larger c is, the larger W, and the less the nuclear norm counts beside the square.
 */
function costAxis(spread: number): Axis {
  const toValue = (c: number, { nuclear = 0 }: Parameters): number =>
    (c * (1 + nuclear * Math.sqrt(spread / (1 + c)))) / spread;
  return { name: "cost", steps: COSTS, preferred: 3, toValue };
}

/** The cost changes fastest in a grid, and runs back and forth. */
function costPaths({ candidates }: Grid): Grid["paths"] {
  return Array.from({ length: candidates.length / COSTS.length }, (_, row) => {
    const positions = COSTS.map((_, step) => row * COSTS.length + step);
    const rising = row % 2 ? positions.toReversed() : positions;
    return STRETCH_ENDS.map((end, at) => rising.slice(STRETCH_ENDS[at - 1], end));
  });
}

interface Definition extends Pick<Method, "id" | "label" | "description" | "colour"> {
  /** The values of ν, or none for a model without the nuclear norm. */
  nuclear: number[];
  /** The parameters of the loss itself. */
  axes: Axis[];
  loss(problem: Problem, cost: number, parameters: Parameters): Omit<Model, "nuclear">;
}

function define({ nuclear, axes, loss, ...names }: Definition): Method {
  const lowRank = nuclear.length > 0;
  const allAxes = (spread: number): Axis[] => [
    ...(lowRank ? [nuclearAxis(spread, nuclear)] : []),
    ...axes,
    costAxis(spread),
  ];
  return {
    ...names,
    parameters: { ...Object.fromEntries(allAxes(1).map(({ name }) => [name, PARAMETERS[name]])), ...STOPPING },
    grid({ count, spread }, fixed) {
      const grid = gridOver(allAxes(spread), fixed);
      return fixed.cost === undefined && count >= MANY_SAMPLES ? { ...grid, paths: costPaths(grid) } : grid;
    },
    open: (problem) =>
      new MarginSolver(problem, (parameters) => ({
        ...loss(problem, required(parameters, "cost"), parameters),
        nuclear: lowRank ? required(parameters, "nuclear") : 0,
      })),
  };
}

const FINE_NUCLEAR = [0.3, 1, 3, 10, 30];
const COARSE_NUCLEAR = [0.3, 3, 30];

export const hingeSmm = define({
  id: "hinge-smm",
  label: "Hinge-SMM",
  description: "The original support matrix machine: an SVM whose weights are pushed toward low rank.",
  colour: "#E69F00",
  nuclear: FINE_NUCLEAR,
  axes: [],
  loss: (problem, cost) => ({ loss: pinballLoss(problem, cost, 0) }),
});

export const pinballSmm = define({
  id: "pinball-smm",
  label: "Pinball-SMM",
  description:
    "A support matrix machine that also pays for samples far beyond the margin, which steadies it under noise.",
  colour: "#56B4E9",
  nuclear: COARSE_NUCLEAR,
  axes: [{ name: "kappa", steps: [0.05, 0.3], preferred: 0.05 }],
  loss: (problem, cost, parameters) => ({ loss: pinballLoss(problem, cost, required(parameters, "kappa")) }),
});

export const leastSquaresSmm = define({
  id: "ls-smm",
  label: "LS-SMM",
  description: "A support matrix machine that fits the labels by least squares, so that every sample counts.",
  colour: "#009E73",
  nuclear: FINE_NUCLEAR,
  axes: [],
  loss: (problem, cost) => ({ loss: squaredLoss(problem, cost) }),
});

export const rampSmm = define({
  id: "ramp-smm",
  label: "Ramp-SMM",
  description: "A support matrix machine whose loss levels off, so that samples far on the wrong side stop pulling.",
  colour: "#D55E00",
  nuclear: COARSE_NUCLEAR,
  axes: [{ name: "truncate", steps: [2, 1.3], preferred: 2 }],
  loss: (problem, cost, parameters) => ({
    loss: pinballLoss(problem, cost, 0),
    truncation: {
      side: 1,
      slopes: problem.weights.map((weight) => cost * weight),
      level: required(parameters, "truncate"),
    },
  }),
});

export const truncatedPinballSmm = define({
  id: "truncated-pinball-smm",
  label: "Truncated-pinball SMM",
  description: "Pinball-SMM with a ceiling on what a sample far beyond the margin can cost.",
  colour: "#CC79A7",
  nuclear: COARSE_NUCLEAR,
  axes: [
    { name: "kappa", steps: [0.1, 0.5], preferred: 0.1 },
    { name: "truncate", steps: [0.5], preferred: 0.5 },
  ],
  loss(problem, cost, parameters) {
    const kappa = required(parameters, "kappa");
    const slopes = problem.weights.map((weight) => cost * weight * kappa);
    return {
      loss: pinballLoss(problem, cost, kappa),
      truncation: { side: -1, slopes, level: required(parameters, "truncate") },
    };
  },
});

export const linearSvm = define({
  id: "linear-svm",
  label: "Linear SVM",
  description: "The usual support vector machine on the flattened sample, blind to its rows and columns.",
  colour: "#888888",
  nuclear: [],
  axes: [],
  // Users compare its scores with LIBSVM's, and a score's error goes with the square root of the gap.
  loss: (problem, cost) => ({ loss: pinballLoss(problem, cost, 0), tolerance: 1e-7 }),
});
