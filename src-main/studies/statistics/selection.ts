/** How much wider intervals must be to hold for several results at once, and so for whichever is picked as the best. */
import { Random } from "../../../native-workers/base/random.ts";
import { dot } from "../../../native-workers/linalg/vectors.ts";
import { SIGNIFICANT } from "./binomial.ts";
import type { Answer, Clusters } from "./effective-size.ts";
import { Z } from "./intervals.ts";

const DRAWS = 2000;
/** More clusters than this are added up in as many bins, with random signs, which keeps their correlations. */
const BINS = 128;
let multipliers: Float64Array[] | undefined;

/** Each cluster's part in a score's distance from chance, scaled to length 1. `bins` is shared by the rivals. */
function partsOf(
  answers: Answer[],
  clusters: Clusters | null,
  chance: number,
  bins: Map<number, number>,
): Float64Array {
  const parts = new Float64Array(BINS);
  const random = new Random(bins.size, "bins");
  for (const { sample, right, weight } of answers) {
    const cluster = clusters?.[sample] ?? sample;
    const signedBin = bins.get(cluster) ?? (random.below(2) ? 1 : -1) * (1 + (bins.size % BINS));
    bins.set(cluster, signedBin);
    parts[Math.abs(signedBin) - 1] += Math.sign(signedBin) * weight * (right - chance);
  }
  const length = Math.sqrt(dot(parts, parts)) || 1;
  return parts.map((part) => part / length);
}

/** The factor on the variance, from a multiplier bootstrap of the largest standard score. Rivals that agree cost little. */
export function selectionFactor(rivals: Answer[][], clusters: Clusters | null, chance: number): number {
  if (rivals.length < 2) return 1;
  const random = new Random(0, "selection");
  multipliers ??= Array.from({ length: DRAWS }, () => new Float64Array(BINS).map(() => random.normal()));
  const bins = new Map<number, number>();
  const parts = rivals.map((answers) => partsOf(answers, clusters, chance, bins));
  // Each draw serves twice, since its negative is as likely.
  const largest = multipliers.flatMap((draw) => {
    const scores = parts.map((own) => dot(own, draw));
    return [Math.max(...scores), -Math.min(...scores)];
  });
  const limit = Float64Array.from(largest).sort()[Math.floor(largest.length * (1 - SIGNIFICANT / 2))];
  return Math.max(1, limit / Z) ** 2;
}
