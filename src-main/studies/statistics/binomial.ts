/** The mid-p test of a share, and the interval that inverts it. Counts may be fractional, as effective ones are. */
import betainc from "@stdlib/math-base-special-betainc";
import type { Interval } from "../types.ts";
import { boundary } from "./intervals.ts";

export const SIGNIFICANT = 0.05;

/** If the true share is `truth`: the chance of more hits than were seen, plus half that of as many. */
function upperTail(share: number, count: number, truth: number): number {
  const hits = Math.min(1, share) * count;
  const atLeast = hits > 0 ? betainc(truth, hits, count - hits + 1) : 1;
  const more = hits < count ? betainc(truth, hits + 1, count - hits) : 0;
  return (atLeast + more) / 2;
}

/** The upper tail, doubled: it is below 0.05 exactly when `midPInterval` lies above `chance`. */
export function midP(share: number, count: number, chance: number): number {
  return Math.min(1, 2 * upperTail(share, count, chance));
}

export function midPInterval(share: number, count: number): Interval {
  const lowEnd = (seen: number): number => boundary(seen, 0, (truth) => midP(seen, count, truth) >= SIGNIFICANT);
  return [lowEnd(share), 1 - lowEnd(Math.max(0, 1 - share))];
}

/** How many independent samples it takes for that share to be significantly above chance. */
export function countNeeded(share: number, chance: number): number {
  return boundary(1000, 0, (count) => midP(share, count, chance) < SIGNIFICANT);
}
