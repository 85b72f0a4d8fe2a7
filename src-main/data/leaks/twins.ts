/** Near-twins: a few samples that lie close together, apart from all others, and share a label. */
import { median } from "d3-array";
import { Random } from "../../../native-workers/base/random.ts";
import { range, sizeOf } from "../../../native-workers/base/samples.ts";
import { toGrouping } from "../labels.ts";
import type { LabelledData } from "../types.ts";

/** Distances go by at most this many of a sample's values, evenly spaced. */
const MOST_VALUES = 64;
/** A set of twins holds no more than this, nor more than this share of a class: else it is the class itself. */
const LARGEST_SET = { count: 50, share: 0.4 };
/** The step out of a set is at least this many times its mean step, and its longest. */
const GAP = { overMean: 1.5, overLongest: 1.05 };
/** Twins are a leak if they lift the accuracy of a nearest neighbour by this much, and by this many standard errors. */
const LIFT = { least: 0.08, errors: 3.5 };
/** The least squared distance between sets that follow each other in the file, as a share of that between any two. */
const APART = 0.4;
/** This many samples are tried before all are. */
const PROBES = 120;
/** The search compares every pair, so it stops at this many samples. */
const MOST_SAMPLES = 20_000;

/** The squared distance between two samples, each value in standard deviations. */
type Distance = (first: number, second: number) => number;

function standardDistance({ samples: { count, shape, values } }: LabelledData): Distance {
  const size = sizeOf(shape);
  const width = Math.min(size, MOST_VALUES);
  const points = new Float32Array(count * width);
  for (let column = 0; column < width; column++) {
    const entry = Math.floor((column * size) / width);
    let [total, squares, known] = [0, 0, 0];
    for (let sample = 0; sample < count; sample++) {
      const value = values[sample * size + entry];
      if (value === value) [total, squares, known] = [total + value, squares + value * value, known + 1];
    }
    const centre = total / known;
    const deviation = Math.sqrt(squares / known - centre * centre);
    if (!(deviation > 0)) continue;
    for (let sample = 0; sample < count; sample++)
      points[sample * width + column] = (values[sample * size + entry] - centre) / deviation || 0;
  }
  return (first, second) => {
    let total = 0;
    for (let one = first * width, other = second * width, end = one + width; one < end; one++, other++) {
      const difference = points[one] - points[other];
      total += difference * difference;
    }
    return total;
  };
}

/** The nearest first. */
function nearestTo(sample: number, most: number, count: number, distance: Distance): number[] {
  const nearest: { index: number; apart: number }[] = [];
  let limit = Infinity;
  for (let index = 0; index < count; index++) {
    const apart = distance(sample, index);
    if (index === sample || apart >= limit) continue;
    nearest.splice(nearest.findLastIndex((other) => other.apart <= apart) + 1, 0, { index, apart });
    if (nearest.length > most) limit = nearest.splice(most)[0].apart;
  }
  return nearest.map(({ index }) => index);
}

interface Neighbourhood {
  /** In the order in which a spanning tree from the sample reaches them. */
  reached: number[];
  /** How many of them come before a gap; 0 if there is none. */
  twins: number;
}

/** Grows a tree from the sample by the shortest step each time (Prim), and cuts it before its most outstanding step. */
function neighbourhoodOf(sample: number, nearest: number[], largest: number, distance: Distance): Neighbourhood {
  const waiting = nearest.map((index) => ({ index, apart: distance(sample, index) }));
  const reached: number[] = [];
  let [total, longest, widest, twins] = [0, 0, GAP.overLongest, 0];
  while (waiting.length > 0 && reached.length < largest) {
    const closest = waiting.reduce((best, each, at) => (each.apart < waiting[best].apart ? at : best), 0);
    const [{ index, apart }] = waiting.splice(closest, 1);
    const step = Math.sqrt(apart);
    if (reached.length > 0 && step >= (GAP.overMean * total) / reached.length && step / longest > widest)
      [widest, twins] = [step / longest, reached.length];
    [total, longest] = [total + step, Math.max(longest, step)];
    reached.push(index);
    for (const other of waiting) other.apart = Math.min(other.apart, distance(index, other.index));
  }
  return { reached, twins };
}

/** For each sample, the first of the set that links join it to. */
function joined(count: number, links: [number, number][]): Int32Array {
  const parent = range(0, count);
  const rootOf = (sample: number): number => {
    while (parent[sample] !== sample) sample = parent[sample] = parent[parent[sample]];
    return sample;
  };
  for (const ends of links) {
    const roots = ends.map(rootOf);
    parent[Math.max(...roots)] = Math.min(...roots);
  }
  return parent.map((_, sample) => rootOf(sample));
}

/** For each sample, the first of its twins, or itself. Null unless twins flatter a shuffled split. */
export function findTwins(data: LabelledData): Int32Array | null {
  const { labels, classes } = data;
  const count = labels.length;
  const largest = Math.min(LARGEST_SET.count, Math.floor((LARGEST_SET.share * count) / classes.length));
  if (largest < 2 || count > MOST_SAMPLES) return null;
  const distance = standardDistance(data);
  const around = (sample: number): Neighbourhood & { sample: number } => ({
    sample,
    ...neighbourhoodOf(sample, nearestTo(sample, largest + 5, count, distance), largest, distance),
  });
  const lifts = (found: ReturnType<typeof around>[]): boolean => {
    const gains = found.map(({ sample, reached, twins }) =>
      twins > 0 ? Number(labels[reached[0]] === labels[sample]) - Number(labels[reached[twins]] === labels[sample]) : 0,
    );
    const [better, worse] = [1, -1].map((sign) => gains.filter((gain) => gain === sign).length);
    return better - worse >= Math.max(LIFT.least * found.length, LIFT.errors * Math.sqrt(better + worse));
  };

  const order = new Random(0, "twins").shuffle([...labels.keys()]);
  const probed = order.slice(0, PROBES).map(around);
  if (!lifts(probed)) return null;
  const all = [...probed, ...order.slice(PROBES).map(around)];
  if (!lifts(all)) return null;
  // Where most samples have twins, one whose own gap is blurred belongs with its nearest all the same.
  const usual = Math.min(3, median(all, ({ twins }) => twins) ?? 0);
  const links = all.flatMap(({ sample, reached, twins }) =>
    reached
      .slice(0, twins || usual)
      .flatMap((twin): [number, number][] => (labels[twin] === labels[sample] ? [[sample, twin]] : [])),
  );
  const copies = (data.duplicates ?? []).flatMap(([first, ...others]) =>
    others.map((copy): [number, number] => [first, copy]),
  );
  const sets = joined(count, [...links, ...copies]);
  // A drifting signal has gaps too, but each of its pieces starts near where the last one ended.
  const starts = order.filter((sample) => sample > 0 && sets[sample] !== sets[sample - 1]);
  const step = median(starts, (sample) => distance(sample, sample - 1)) ?? 0;
  const usualDistance = median(order, (sample, at) => distance(sample, at)) ?? 0;
  return step >= APART * usualDistance ? sets : null;
}

/** The same data, with each set of twins as a group that bears the name of its first sample. */
export function groupedByTwins(data: LabelledData, twins: Int32Array): LabelledData {
  return { ...data, groups: toGrouping(Array.from(twins, (first) => `like ${data.names[first]}`)) };
}
