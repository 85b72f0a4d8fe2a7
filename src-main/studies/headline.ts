import { balancedChance } from "./statistics/scores.ts";
import type { Headline, Interval } from "./types.ts";

interface Scored {
  balancedAccuracy: number | null;
  intervals: { balancedAccuracy: Interval | null };
  confusion: number[][];
}

/** The one number by which a test report, a study's result or one person of it is known everywhere. */
export function headlineOf({ balancedAccuracy, intervals, confusion }: Scored): Headline {
  return {
    metric: "balancedAccuracy",
    value: balancedAccuracy ?? 0,
    interval: intervals.balancedAccuracy,
    chance: balancedChance(confusion),
  };
}
