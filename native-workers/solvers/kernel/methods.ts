import type { Parameter } from "../../base/parameters.ts";
import { type Axis, gridOver } from "../baseline-grid.ts";
import { bothEnds, COST, STOPPING } from "../parameters.ts";
import type { Method, Parameters } from "../types.ts";
import { KernelSolver } from "./solver.ts";

const GAMMA: Parameter = {
  label: "γ",
  placeholder: "GAMMA",
  help: "The scale of the RBF and polynomial kernels. Follows the data's spread by default.",
  values: "positive",
  sweepable: true,
  openEnds: bothEnds,
};

const DEGREE: Parameter = {
  label: "Degree",
  placeholder: "D",
  help: "The degree of the polynomial kernel.",
  values: "count",
  most: 10,
  sweepable: true,
};

const COSTS = [0.1, 0.3, 1, 3, 10, 30, 100, 300];

function gammaAxis(spread: number, steps: number[], preferred: number): Axis {
  return { name: "gamma", steps, preferred, toValue: (step) => step / spread };
}

export const rbfSvm: Method = {
  id: "rbf-svm",
  label: "RBF SVM",
  description: "A support vector machine with a Gaussian kernel: curved boundaries, but no weights to look at.",
  colour: "#AA4499",
  parameters: { cost: COST, gamma: GAMMA, ...STOPPING },
  grid: ({ spread }, fixed) =>
    gridOver(
      [gammaAxis(spread, [0.0625, 0.125, 0.25, 0.5, 1, 2, 4], 1), { name: "cost", steps: COSTS, preferred: 3 }],
      fixed,
    ),
  open: (problem) => new KernelSolver(problem, "rbf"),
};

export const polynomialSvm: Method = {
  id: "poly-svm",
  label: "Polynomial SVM",
  description: "A support vector machine on the products of up to a few entries at a time.",
  colour: "#999933",
  parameters: { cost: COST, gamma: GAMMA, degree: DEGREE, ...STOPPING },
  grid({ spread }, fixed) {
    // C is measured against how far the kernel rises above its constant at a typical sample.
    const toValue = (c: number, { gamma = 0, degree = 1 }: Parameters): number =>
      c / ((1 + gamma * spread) ** degree - 1);
    const axes: Axis[] = [
      { name: "degree", steps: [2, 3], preferred: 3 },
      gammaAxis(spread, [0.1, 0.5, 2.5], 0.5),
      { name: "cost", steps: COSTS, preferred: 3, toValue },
    ];
    return gridOver(axes, fixed);
  },
  open: (problem) => new KernelSolver(problem, "poly"),
};
