import { sizeOf, type Shape } from "../base/samples.ts";
import { PLAIN_SLOPE } from "./multiclass/calibration.ts";
import { hasBothClasses, type Pair } from "./multiclass/pairs.ts";
import type { Runner, Setup, Solved } from "./steps.ts";
import type { Selection } from "./tuning/model-selection.ts";
import type { PairModel, PairReport, SetAside } from "./types.ts";

/** The log odds against a class that the training part lacks. */
const ABSENT_ODDS = 50;

export interface PairFit {
  model: PairModel;
  averaged: boolean;
  report: PairReport;
  setAside: SetAside[];
  warnings: string[];
  seconds: number;
}

export function fitPairs(
  run: Runner,
  setup: Setup,
  pairs: Pair[],
  { ensemble, slopes }: Selection,
): Promise<PairFit[]> {
  return Promise.all(
    pairs.map(async (pair, position) => {
      if (!hasBothClasses(pair)) return constantFit(pair, setup.prepared.unscaled.shape);
      const solved = await run({ kind: "solve", ...setup, part: pair, ensemble, live: position === 0 });
      return pairFit(pair, solved, slopes.get(pair) ?? PLAIN_SLOPE);
    }),
  );
}

function pairFit(
  { negative, positive }: Pair,
  { solution, decision, averaged, trace, setAside, seconds }: Solved,
  slope: number,
): PairFit {
  const { objective, iterations, converged, gap, optimality, warnings } = solution;
  return {
    model: { negative, positive, decision, calibration: { slope } },
    averaged,
    report: { objective, iterations, converged, gap, optimality, trace },
    setAside,
    warnings,
    seconds,
  };
}

/** A pair in which a class has no training samples always goes to the other. */
function constantFit({ negative, positive, y }: Pair, shape: Shape): PairFit {
  const b = ABSENT_ODDS * (y.at(0) ?? 0);
  return {
    model: {
      negative,
      positive,
      decision: { kind: "linear", shape, W: new Float64Array(sizeOf(shape)), b },
      calibration: { slope: 1 },
    },
    averaged: false,
    report: { objective: 0, iterations: 0, converged: true, trace: [] },
    setAside: [],
    warnings: ["A class has no training samples, so it is never predicted."],
    seconds: 0,
  };
}

/** Each sample once, with its worst showing in any pair: those left out beforehand, then doubtful labels, then the rest. */
export function mergeSetAside(entries: SetAside[]): SetAside[] {
  const order: SetAside["reason"][] = ["norm", "out-of-fold", "slack"];
  const seen = new Set<number>();
  return entries
    .toSorted((a, b) => order.indexOf(a.reason) - order.indexOf(b.reason) || b.size - a.size)
    .filter(({ index }) => !seen.has(index) && seen.add(index));
}

/** Many pairs may each warn in other figures, so only the first few distinct warnings are kept. */
export function mergeWarnings(fits: PairFit[]): string[] {
  const distinct = [...new Set(fits.flatMap(({ warnings }) => warnings))];
  if (fits.length === 1 || distinct.length <= 3) return distinct;
  const count = fits.filter(({ warnings }) => warnings.length > 0).length;
  return [...distinct.slice(0, 2), `${count} of the ${fits.length} pairs of classes gave warnings of this kind.`];
}
