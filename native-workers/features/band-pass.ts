import type { Shape } from "../base/samples.ts";
import { butterworth } from "../signal/filter-design.ts";
import { filterZeroPhase } from "../signal/zero-phase.ts";

/** A fourth-order Butterworth filter for trials of that shape, run forward and back. Each call overwrites the last. */
export function bandPass(
  [channels, times]: Shape,
  low: number,
  high: number,
  rate: number,
): (trial: Float64Array) => Float64Array {
  const sections = butterworth(low, high, rate);
  const filtered = new Float64Array(channels * times);
  return (trial) => {
    filtered.set(trial);
    for (let start = 0; start < filtered.length; start += times) {
      const channel = filtered.subarray(start, start + times);
      // Without its offset, a constant channel comes out as exactly 0.
      for (let at = times - 1; at >= 0; at--) channel[at] -= channel[0];
      filterZeroPhase(channel, sections);
    }
    return filtered;
  };
}
