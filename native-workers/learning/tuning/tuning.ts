import { addScaled, joined } from "../../linalg/vectors.ts";
import { methodById } from "../../solvers/methods.ts";
import { parameterNames } from "../../solvers/parameters.ts";
import type { Grid, Parameters } from "../../solvers/types.ts";
import { argmax, typicalSize } from "../numbers.ts";
import type { Runner, Setup } from "../steps.ts";
import type { TuningReport } from "../types.ts";
import type { Blend } from "./averaging.ts";
import type { Split } from "./inner-folds.ts";
import { beliefs, clearLead, credits, hopeful, weightedMean } from "./criteria.ts";
import { HeldOut, outOfFoldScores } from "./validation.ts";

/** The share of the inner folds that every candidate runs. Only those with a chance go on to the rest. */
const FIRST_ROUND = 1 / 3;
/** In smoothed accuracy: what an end of the grid must clearly gain over all the rest before the user is told. */
const EDGE_GAIN = 0.01;

export interface Tuned {
  blend: Blend;
  /** The blend's margins out of fold, split by split. */
  margins: Float64Array;
  report: TuningReport;
}

/** A candidate that ran all inner folds. */
interface Finalist {
  /** In the grid. */
  position: number;
  parameters: Parameters;
  threshold: number;
  margins: Float64Array;
  credits: Float64Array;
}

export async function tune(run: Runner, setup: Setup, splits: Split[], grid: Grid, average: boolean): Promise<Tuned> {
  const held = new HeldOut(splits, setup);
  const { weights } = held;
  const finalists = (await race(run, setup, splits, grid)).map(({ position, scores }): Finalist => {
    const margins = held.margins(scores);
    const parameters = grid.candidates[position];
    return { position, parameters, threshold: held.threshold(scores), margins, credits: credits(margins) };
  });
  const belief = beliefs(
    finalists.map((each) => each.credits),
    weights,
    finalists.map(({ position }) => grid.departures?.[position] ?? 0),
  );
  const leader = argmax([...belief]);
  const shares = average ? belief : belief.map((_, at) => Number(at === leader));

  // Scores differ in size from candidate to candidate, so each is first brought to the size of the leader's.
  const sizes = finalists.map(({ margins }) => typicalSize(margins) || 1);
  const factors = shares.map((share, at) => (share * sizes[leader]) / sizes[at]);
  const margins = new Float64Array(weights.length);
  finalists.forEach((each, at) => factors[at] > 0 && addScaled(margins, factors[at], each.margins));
  const members = finalists.map(({ parameters, threshold }, at) => ({ parameters, threshold, factor: factors[at] }));
  return {
    blend: { leader: members[leader], others: members.filter(({ factor }, at) => factor > 0 && at !== leader) },
    margins,
    report: {
      folds: foldsOf(splits).length,
      candidates: finalists.map((each, at) => ({
        parameters: each.parameters,
        score: weightedMean(each.credits, weights),
        chosen: at === leader,
        share: shares[at],
      })),
      atEdge: edgesOf(finalists[leader], finalists, weights, grid, setup),
    },
  };
}

function foldsOf(splits: Split[]): number[] {
  return [...new Set(splits.map(({ fold }) => fold))];
}

/** The out-of-fold scores of the candidates that are still hopeful after the first folds. */
async function race(
  run: Runner,
  setup: Setup,
  splits: Split[],
  grid: Grid,
): Promise<{ position: number; scores: Float64Array }[]> {
  const folds = foldsOf(splits);
  const lastEarly = folds[Math.ceil(FIRST_ROUND * folds.length) - 1];
  const early = splits.filter(({ fold }) => fold <= lastEarly);
  const first = await outOfFoldScores(run, setup, early, grid.candidates);
  const held = new HeldOut(early, setup);
  const goesOn = hopeful(
    first.map((scores) => credits(held.margins(scores))),
    held.weights,
  );
  const survivors = [...grid.candidates.keys()].filter((at) => goesOn[at] || at === grid.preferred);

  const candidates = survivors.map((at) => grid.candidates[at]);
  const second = await outOfFoldScores(run, setup, splits.slice(early.length), candidates);
  return survivors.map((position, at) => ({ position, scores: joined([first[position], second[at]]) }));
}

/** The parameters at an end of their grid where the score is still rising, so that going further is worth a try. */
function edgesOf(
  best: Finalist,
  finalists: Finalist[],
  weights: Float64Array,
  grid: Grid,
  { method: id, prepared }: Setup,
): (keyof Parameters)[] {
  const method = methodById(id);
  return parameterNames(method).filter((name) => {
    const values = grid.candidates.map((candidate) => Number(candidate[name]));
    const [value, least, most] = [Number(best.parameters[name]), Math.min(...values), Math.max(...values)];
    const canGoOn =
      least < most && method.parameters[name]?.openEnds?.(least, most, prepared.unscaled.shape).includes(value);
    const rivals = finalists.filter(({ parameters }) => parameters[name] !== value);
    return canGoOn && rivals.every((each) => clearLead(best.credits, each.credits, weights) > EDGE_GAIN);
  });
}
