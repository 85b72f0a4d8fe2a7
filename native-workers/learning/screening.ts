import { membersBy } from "./folds.ts";
import { median } from "./numbers.ts";
import type { SetAside } from "./types.ts";

/** Times the median distance from the mean sample. */
const FAR = 5;

/**
 * The training samples that are far larger than the rest; `distances` are squared, and in the order of `train`.
 * A class may be larger than the others by nature, as seizures are, so a sample must stand out in its own class too.
 */
export function farSamples(train: Int32Array, labels: Int32Array, distances: Float64Array, spread: number): SetAside[] {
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
