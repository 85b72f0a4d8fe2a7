import { addScaled, dot, sum } from "../../linalg/vectors.ts";
import { gridOver, required } from "../baseline-grid.ts";
import { closeGap, type Iterate, stoppingFor, toSolution } from "../duality-gap.ts";
import { lineSearch } from "../margin/line-search.ts";
import { toZeroSum, pinballLoss } from "../margin/loss.ts";
import { NewtonSystems } from "../margin/newton-direction.ts";
import { COST, STOPPING } from "../parameters.ts";
import type { Method, Problem } from "../types.ts";

const CAP = 100;
/** Newton's method gains digits so fast that a tight gap costs a step or two. */
const TOLERANCE = 1e-8;

/** What the methods that end in a logistic regression have in common. */
export const logisticRegression: Pick<Method, "parameters" | "eegOnly" | "grid" | "open"> = {
  parameters: { cost: COST, ...STOPPING },
  eegOnly: true,
  // Their features are logarithms, which have no unit, and the field leaves C at 1.
  grid: (_, fixed) => gridOver([{ name: "cost", steps: [1], preferred: 1 }], fixed),
  open(problem) {
    const systems = new NewtonSystems(problem.samples);
    return {
      solve(parameters, options = {}) {
        const stopping = stoppingFor({ tolerance: TOLERANCE, ...parameters }, options, CAP);
        const outcome = closeGap(logisticSteps(problem, systems, required(parameters, "cost")), stopping);
        const { position: W, b } = outcome.best;
        return toSolution(outcome, { kind: "linear", shape: problem.samples.shape, W, b });
      },
      close: () => systems.close(),
    };
  },
};

const softplus = (t: number): number => Math.max(t, 0) + Math.log1p(Math.exp(-Math.abs(t)));
const entropy = (p: number): number => (p > 0 && p < 1 ? -p * Math.log(p) - (1 - p) * Math.log1p(-p) : 0);

/**
 * Newton steps on ½‖W‖² + C Σ wᵢ log(1 + exp(−yᵢ · scoreᵢ)). With pᵢ the probability of the wrong label and
 * cᵢ = C wᵢ yᵢ pᵢ, its dual is C Σ wᵢ entropy(pᵢ) − ½‖Σ cᵢXᵢ‖² under Σc = 0: the hinge's box with another gain.
 */
function* logisticSteps(
  problem: Problem,
  systems: NewtonSystems,
  cost: number,
): Generator<Iterate & { b: number }, never> {
  const { samples, y } = problem;
  const box = pinballLoss(problem, cost, 0);
  const costs = problem.weights.map((weight) => cost * weight);
  const coefficient = (i: number, score: number): number => (costs[i] * y[i]) / (1 + Math.exp(y[i] * score));
  const W = new Float64Array(samples.size);
  /** With b. */
  const scores = new Float64Array(samples.count);
  const coefficients = (): Float64Array => scores.map((score, i) => coefficient(i, score));
  for (let b = 0; ;) {
    const c = coefficients();
    const gradient = { W: addScaled(W.slice(), -1, samples.combine(c)), b: -sum(c) };
    const curvatures = c.map((value, i) => Math.abs(value) * (1 - Math.abs(value) / costs[i]));
    const move = systems.direction({ chosen: samples.all, curvatures, biasCurvature: 1e-12 * cost }, gradient);
    const change = samples.scores(move.W).map((rate) => rate + move.b);
    const slopeAt = (t: number): number => {
      const moved = change.map((rate, i) => coefficient(i, scores[i] + t * rate));
      return dot(W, move.W) + t * dot(move.W, move.W) - dot(change, moved);
    };
    const length = lineSearch(slopeAt, slopeAt(0));
    addScaled(W, length, move.W);
    addScaled(scores, length, change);
    b += length * move.b;

    const dual = toZeroSum(box, coefficients());
    const expansion = samples.combine(dual);
    const losses = scores.map((score, i) => softplus(-y[i] * score));
    const entropies = dual.map((value, i) => entropy(Math.abs(value) / costs[i]));
    const objective = dot(W, W) / 2 + dot(costs, losses);
    yield { position: W.slice(), b, objective, bound: dot(costs, entropies) - dot(expansion, expansion) / 2 };
  }
}
