import { addScaled, joined } from "../../linalg/vectors.ts";
import { methodById } from "../../solvers/methods.ts";
import { parameterNames } from "../../solvers/parameters.ts";
import type { Grid, Parameters } from "../../solvers/types.ts";
import { argmax, typicalSize } from "../numbers.ts";
import type { Stages } from "../progress.ts";
import type { Runner, Setup } from "../steps.ts";
import type { TuningReport } from "../types.ts";
import type { Ensemble } from "./averaging.ts";
import { softmaxWeights, lowerBoundOfLead, smoothedHits, survivesRace, weightedMean } from "./criteria.ts";
import type { Split } from "./inner-folds.ts";
import { HeldOut, outOfFoldScores } from "./validation.ts";

/** The share of the inner folds that every candidate runs. Only those with a chance go on to the rest. */
const FIRST_ROUND = 1 / 3;
/** In smoothed accuracy: what an end of the grid must clearly gain over all the rest before the user is told. */
const EDGE_GAIN = 0.01;

export interface Tuned {
  ensemble: Ensemble;
  /** The ensemble's margins out of fold, split by split. */
  margins: Float64Array;
  report: TuningReport;
}

/** A candidate that ran all inner folds. */
interface Survivor {
  /** In the grid. */
  position: number;
  parameters: Parameters;
  threshold: number;
  margins: Float64Array;
  hits: Float64Array;
}

export async function tune(
  stages: Stages,
  setup: Setup,
  splits: Split[],
  grid: Grid,
  average: boolean,
): Promise<Tuned> {
  const held = new HeldOut(splits, setup);
  const { weights } = held;
  const survivors = (await race(stages, setup, splits, grid)).map(({ position, scores }): Survivor => {
    const margins = held.margins(scores);
    const parameters = grid.candidates[position];
    return { position, parameters, threshold: held.threshold(scores), margins, hits: smoothedHits(margins) };
  });
  const softmax = softmaxWeights(
    survivors.map((each) => each.hits),
    weights,
    survivors.map(({ position }) => grid.distances?.[position] ?? 0),
  );
  const leader = argmax([...softmax]);
  const shares = average ? softmax : softmax.map((_, at) => Number(at === leader));

  // Scores differ in size from candidate to candidate, so each is first brought to the size of the leader's.
  const sizes = survivors.map(({ margins }) => typicalSize(margins) || 1);
  const factors = shares.map((share, at) => (share * sizes[leader]) / sizes[at]);
  const margins = new Float64Array(weights.length);
  survivors.forEach((each, at) => factors[at] > 0 && addScaled(margins, factors[at], each.margins));
  const members = survivors.map(({ parameters, threshold }, at) => ({ parameters, threshold, factor: factors[at] }));
  return {
    ensemble: { leader: members[leader], others: members.filter(({ factor }, at) => factor > 0 && at !== leader) },
    margins,
    report: {
      folds: foldsOf(splits).length,
      candidates: survivors.map((each, at) => ({
        parameters: each.parameters,
        score: weightedMean(each.hits, weights),
        chosen: at === leader,
        share: shares[at],
      })),
      atEdge: edgesOf(survivors[leader], survivors, weights, grid, setup),
    },
  };
}

function foldsOf(splits: Split[]): number[] {
  return [...new Set(splits.map(({ fold }) => fold))];
}

/** The out-of-fold scores of the candidates that survive the race over the first folds. */
async function race(
  stages: Stages,
  setup: Setup,
  splits: Split[],
  grid: Grid,
): Promise<{ position: number; scores: Float64Array }[]> {
  const round = (steps: number): Runner => stages("Tuning", steps);
  const folds = foldsOf(splits);
  const lastEarly = folds[Math.ceil(FIRST_ROUND * folds.length) - 1];
  const early = splits.filter(({ fold }) => fold <= lastEarly);
  const held = new HeldOut(early, setup);
  /** By position in the grid, with gaps. */
  const first: Float64Array[] = [];
  const survivorsAmong = (positions: number[]): number[] => {
    const hits = positions.map((at) => smoothedHits(held.margins(first[at])));
    const goesOn = survivesRace(hits, held.weights);
    return positions.filter((_, at) => goesOn[at]);
  };

  const positions = [...grid.candidates.keys()];
  let paths = grid.paths ?? [[positions]];
  for (let stretch = 0; paths.length > 0; stretch++) {
    const next = paths.flatMap((path) => path[stretch]).sort((a, b) => a - b);
    const scores = await outOfFoldScores(round, setup, early, candidatesAt(grid, next));
    next.forEach((position, at) => (first[position] = scores[at]));
    paths = paths.filter((path) => {
      const tried = path.slice(0, stretch + 1).flat();
      return stretch + 1 < path.length && survivorsAmong(tried).at(-1) === tried.at(-1);
    });
  }

  const survivors = survivorsAmong(positions.filter((at) => at in first));
  const kept = positions.filter((at) => survivors.includes(at) || at === grid.preferred);
  const later = await outOfFoldScores(round, setup, splits.slice(early.length), candidatesAt(grid, kept));
  return kept.map((position, at) => ({ position, scores: joined([first[position], later[at]]) }));
}

function candidatesAt({ candidates }: Grid, positions: number[]): Parameters[] {
  return positions.map((at) => candidates[at]);
}

/** The parameters at an end of their grid where the score is still rising, so that going further is worth a try. */
function edgesOf(
  best: Survivor,
  survivors: Survivor[],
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
    const rivals = survivors.filter(({ parameters }) => parameters[name] !== value);
    return canGoOn && rivals.every((each) => lowerBoundOfLead(best.hits, each.hits, weights) > EDGE_GAIN);
  });
}
