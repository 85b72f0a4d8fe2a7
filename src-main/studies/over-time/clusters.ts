/** The cluster permutation test of Maris and Oostenveld (2007), along one axis and one-sided. */
import { range, transpose } from "d3-array";
import type { Random } from "../../../native-workers/base/random.ts";
import { mean, sampleVariance } from "../statistics/moments.ts";
import { permutationP } from "../statistics/tests.ts";
import type { TimeSpan } from "./types.ts";

/** A window joins a cluster where it lies in this top share of the curves. */
const FORMING = 0.05;
/** One tail of the 5% that a 95% band leaves out. */
export const LEVEL = 0.025;
/** With fewer, no p reaches that level. */
export const FEWEST_SHUFFLES = 1 / LEVEL - 1;
export const SHUFFLES = 999;
/** The signs of fewer people have too few arrangements to reach it. */
export const FEWEST_PEOPLE = 6;

interface Cluster {
  first: number;
  last: number;
  mass: number;
}

/** For one window: each curve's value in standard deviations if it is among the highest, else 0. */
function standingOut(values: number[]): number[] {
  const [centre, spread] = [mean(values), Math.sqrt(sampleVariance(values))];
  const threshold = Float64Array.from(values).sort()[values.length - 1 - Math.floor(FORMING * values.length)];
  return values.map((value) => (value > threshold ? Math.max(0, (value - centre) / spread) : 0));
}

function clustersOf(heights: number[]): Cluster[] {
  const clusters: Cluster[] = [];
  heights.forEach((height, at) => {
    if (height === 0) return;
    if (clusters.at(-1)?.last !== at - 1) clusters.push({ first: at, last: at, mass: 0 });
    const open = clusters[clusters.length - 1];
    open.last = at;
    open.mass += height;
  });
  return clusters;
}

/** `curves` is labellings × windows, the true labelling first. */
export function survivingSpans(curves: number[][], times: number[]): TimeSpan[] {
  const heights = transpose<number>(transpose<number>(curves).map(standingOut));
  const [observed, ...shuffled] = heights.map(clustersOf);
  const largest = shuffled.map((clusters) => Math.max(0, ...clusters.map(({ mass }) => mass)));
  const reach = (times[1] - times[0]) / 2;
  const rounded = (time: number): number => Number(time.toFixed(6));
  return observed
    .map(({ first, last, mass }) => ({
      from: rounded(times[first] - reach),
      to: rounded(times[last] + reach),
      p: permutationP(mass, largest),
    }))
    .filter(({ p }) => p <= LEVEL);
}

/** The people's mean distance from chance, and then the same under changes of their signs: all, if those are few. */
export function signFlips(people: number[][], chance: number, random: Random): number[][] {
  const isExhaustive = 2 ** people.length <= SHUFFLES + 1;
  return range(isExhaustive ? 2 ** people.length : SHUFFLES + 1).map((draw) => {
    const isFlipped = (person: number): number => (isExhaustive ? (draw >> person) & 1 : draw && random.below(2));
    const signs = people.map((_, person) => 1 - 2 * isFlipped(person));
    return people[0].map((_, at) => mean(people.map((scores, person) => signs[person] * (scores[at] - chance))));
  });
}
