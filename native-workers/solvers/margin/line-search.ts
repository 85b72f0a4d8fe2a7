/** A length is good once the slope there is within this share of the slope at 0. */
const FLAT = 0.1;
const MOST_TRIALS = 20;

/**
 * A length of at most 1 near the minimum of a convex function, from its slopes alone: near the optimum its values
 * differ by less than their rounding. `slopeAt` was last called with the length that is returned.
 */
export function lineSearch(slopeAt: (length: number) => number, initialSlope: number): number {
  let [low, lowSlope] = [0, initialSlope];
  let [high, highSlope] = [1, slopeAt(1)];
  let length = 1;
  for (let trials = 0, slope = highSlope; trials < MOST_TRIALS; trials++) {
    if (highSlope <= 0 || Math.abs(slope) <= -FLAT * initialSlope) break;
    length = low + (high - low) * Math.min(0.9, Math.max(0.1, lowSlope / (lowSlope - highSlope)));
    slope = slopeAt(length);
    if (slope > 0) [high, highSlope] = [length, slope];
    else [low, lowSlope] = [length, slope];
  }
  return length;
}
