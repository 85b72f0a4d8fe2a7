import { groups, mean, sort } from "d3-array";

const MOST_BINS = 10;
/** Samples, on average over the bins. Fewer would show only noise. */
const BIN_SAMPLES = 20;

/** Whether stated probabilities come true: the second class's where there are two, else the likeliest class's. */
export interface Reliability {
  /** Of equal width, from the least probable up. Empty ones are left out. */
  bins: { stated: number; observed: number; count: number }[];
  /** The expected calibration error: the gap between stated and observed, averaged over the samples. */
  error: number;
}

/** `probabilities` is samples × classes. */
export function reliabilityOf(truth: Int32Array, probabilities: Float64Array, classCount: number): Reliability {
  const claims = Array.from(truth, (label, sample) => {
    const own = probabilities.subarray(sample * classCount, (sample + 1) * classCount);
    const claimed = classCount === 2 ? 1 : own.indexOf(Math.max(...own));
    return { stated: own[claimed], observed: Number(label === claimed) };
  });
  const count = Math.min(MOST_BINS, Math.max(3, Math.floor(truth.length / BIN_SAMPLES)));
  const byBin = groups(claims, ({ stated }) => Math.min(count - 1, Math.floor(stated * count)));
  const bins = sort(byBin, ([bin]) => bin).map(([, some]) => ({
    stated: mean(some, ({ stated }) => stated) ?? 0,
    observed: mean(some, ({ observed }) => observed) ?? 0,
    count: some.length,
  }));
  const gaps = bins.reduce((total, bin) => total + bin.count * Math.abs(bin.stated - bin.observed), 0);
  return { bins, error: gaps / truth.length };
}
