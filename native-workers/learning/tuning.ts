import type { Shape } from "../samples.ts";
import type { Grid, Parameters } from "../solvers/types.ts";
import type { Split } from "./inner-folds.ts";
import { joined } from "./numbers.ts";
import { choose, credits, hopeful, weightedMean } from "./selection.ts";
import type { Runner, Setup } from "./steps.ts";
import type { TuningReport } from "./types.ts";
import { heldWeights, outOfFoldMargins } from "./validation.ts";

/** The share of the inner folds that every candidate runs. Only those with a chance go on to the rest. */
const FIRST_ROUND = 1 / 3;
/** In smoothed accuracy: what an end of the grid must gain over the rest of it before the user is told. */
const EDGE_GAIN = 0.002;

export interface Tuned {
  parameters: Parameters;
  /** The chosen candidate's y · score out of fold, split by split. */
  margins: Float64Array;
  report: TuningReport;
}

export async function tune(run: Runner, setup: Setup, splits: Split[], grid: Grid): Promise<Tuned> {
  const folds = [...new Set(splits.map(({ fold }) => fold))];
  const lastEarly = folds[Math.ceil(FIRST_ROUND * folds.length) - 1];
  const early = splits.filter(({ fold }) => fold <= lastEarly);
  const first = await outOfFoldMargins(run, setup, early, grid.candidates);
  const goesOn = hopeful(first.map(credits), heldWeights(early, setup.balanced));
  const survivors = [...grid.candidates.keys()].filter((at) => goesOn[at] || at === grid.preferred);

  const candidates = survivors.map((at) => grid.candidates[at]);
  const second = await outOfFoldMargins(run, setup, splits.slice(early.length), candidates);
  const margins = survivors.map((at, place) => joined([first[at], second[place]]));
  const [earned, weights] = [margins.map(credits), heldWeights(splits, setup.balanced)];
  const chosen = choose(earned, weights, survivors.indexOf(grid.preferred));

  const rows = candidates.map((parameters, at) => ({
    parameters,
    score: weightedMean(earned[at], weights),
    chosen: at === chosen,
  }));
  const atEdge = edgesOf(rows, chosen, grid, setup.prepared.unscaled.shape);
  return {
    parameters: candidates[chosen],
    margins: margins[chosen],
    report: { folds: folds.length, candidates: rows, atEdge },
  };
}

function edgesOf(rows: TuningReport["candidates"], chosen: number, grid: Grid, shape: Shape): (keyof Parameters)[] {
  const best = rows[chosen];
  return (["rank", "sigma", "cost", "gamma"] as const).filter((name) => {
    const values = grid.candidates.flatMap((candidate) => candidate[name] ?? []);
    const [value, least, most] = [best.parameters[name], Math.min(...values), Math.max(...values)];
    const canGoOn = name === "rank" ? value === most && most < Math.min(...shape) : value === least || value === most;
    const rivals = rows.filter(({ parameters }) => parameters[name] !== value);
    return least < most && canGoOn && rivals.every(({ score }) => score < best.score - EDGE_GAIN);
  });
}
