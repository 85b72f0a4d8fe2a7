// Filter-bank CCA (Chen, Wang, Gao, Jung and Gao 2015) learns nothing: a trial goes to the class whose frequency has
// the largest Σ (n^−1.25 + 0.25) · ρₙ² over the sub-bands n = 1, 2, ….
import { dot, sum } from "../../linalg/vectors.ts";
import { directSolution } from "../duality-gap.ts";
import type { Method, Problem, Solution, SolveOptions } from "../types.ts";

/** Standard errors by which the training trials must be classified worse than by chance for a warning. */
const CLEARLY = 3;

export const fbcca: Method = {
  id: "fbcca",
  label: "Filter-bank CCA",
  description:
    "Picks the flicker frequency that a trial correlates with best, with no training: the standard for SSVEP.",
  colour: "#117733",
  gloss: "the frequency with the largest weighted sum of squared canonical correlations, with no training",
  parameters: {},
  eegOnly: true,
  paradigms: ["flicker"],
  input: { id: "cca" },
  grid: () => ({ candidates: [{}], preferred: 0 }),
  open: (problem) => ({ solve: (_, options) => compare(problem, options), close: () => undefined }),
};

/** The objective is the share of the training trials that it gets wrong. */
function compare({ samples, y, weights, classes = [0, 1] }: Problem, options?: SolveOptions): Solution {
  const [bands, frequencies] = samples.shape;
  const W = new Float64Array(samples.size);
  for (let band = 0; band < bands; band++) {
    const weight = (band + 1) ** -1.25 + 0.25;
    W[band * frequencies + classes[0]] = -weight;
    W[band * frequencies + classes[1]] = weight;
  }
  const isWrong = samples.scores(W).map((score, i) => Number(y[i] * score < 0));
  const error = dot(isWrong, weights) / sum(weights);
  const solution = directSolution({ kind: "linear", shape: samples.shape, W, b: 0 }, W, error, options);
  if (error - 0.5 < (CLEARLY * 0.5) / Math.sqrt(y.length)) return solution;
  const warning =
    "Filter-bank CCA is wrong far more often than chance. Give --frequencies in the order of the classes.";
  return { ...solution, warnings: [warning] };
}
