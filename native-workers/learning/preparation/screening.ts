import { sum } from "../../linalg/vectors.ts";
import { membersBy, without } from "../folds.ts";
import { median } from "../numbers.ts";
import type { Runner } from "../steps.ts";
import type { SetAside } from "../types.ts";
import type { PrepareResult, PrepareStep } from "./prepare.ts";

/** Times the median distance from the mean sample. */
const FAR = 5;
/** The share of the training part's variance from which outliers have spoiled the scaling. */
const DOMINANT = 0.5;
/** Gross outliers can mask lesser ones, which show once the scaling is learned again. */
const MOST_ROUNDS = 3;

export interface Screened extends PrepareResult {
  /** The training samples that are to be fitted. */
  kept: Int32Array;
  outliers: SetAside[];
  warnings: string[];
}

/** Prepares the samples. With `screen`, the outliers are left out, and where they ruled the scaling, out of that too. */
export async function prepareScreened(run: Runner, step: PrepareStep, screen: boolean): Promise<Screened> {
  const outliers: SetAside[] = [];
  for (let round = 1, { train } = step; ; round++) {
    const result = await run({ ...step, train });
    const { distances, spread, prepared } = result;
    const found = outliersOf(train, step.labels, distances, spread);
    const share = (spread * sum(Float64Array.from(found, ({ size }) => size ** 2))) / sum(distances);
    if (!screen)
      return { ...result, kept: train, outliers, warnings: share > DOMINANT ? [dominanceWarning(found, share)] : [] };
    outliers.push(...found);
    train = without(
      train,
      found.map(({ index }) => index),
    );
    // A study's noise is added after the scaling, and must stay the same for every method.
    const isNoisy = prepared.added !== null || (step.prescribed && step.noise !== null);
    if (share <= DOMINANT || isNoisy || round === MOST_ROUNDS)
      return { ...result, kept: train, outliers, warnings: [] };
  }
}

function dominanceWarning(outliers: SetAside[], share: number): string {
  const subject = outliers.length === 1 ? "1 training sample is" : `${outliers.length} training samples are`;
  return `${subject} far larger than the rest, with ${Math.floor(100 * share)}% of all the variance, which distorts the scaling and the fit. Remove such artefacts, or turn outlier screening on.`;
}

/**
 * The training samples that are far larger than the rest; `distances` are squared, and in the order of `train`.
 * A class may be larger than the others by nature, as seizures are, so a sample must stand out in its own class too.
 */
function outliersOf(train: Int32Array, labels: Int32Array, distances: Float64Array, spread: number): SetAside[] {
  const positions = Int32Array.from(train.keys());
  const classes = membersBy(
    positions,
    train.map((index) => labels[index]),
  );
  return [...classes.values()].flatMap((members) => {
    const usual = Math.max(spread, median(Float64Array.from(members, (position) => distances[position])));
    return members
      .filter((position) => distances[position] > FAR * FAR * usual)
      .map((position): SetAside => ({
        index: train[position],
        reason: "norm",
        size: Math.sqrt(distances[position] / spread),
      }));
  });
}
