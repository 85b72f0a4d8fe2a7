import { describe, expect, it } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { butterworth, notch } from "../../native-workers/signal/filter-design.ts";
import { filterZeroPhase } from "../../native-workers/signal/zero-phase.ts";
import { Resampler } from "../../src-main/signal/resample.ts";
import { lacks, python } from "../support/needs.ts";

const random = new Random(1);
const noise = Float64Array.from({ length: 3000 }, () => 500 + 20 * random.normal());
const worst = (ours: Float64Array, theirs: ArrayLike<number>) =>
  Math.max(...ours.map((value, at) => Math.abs(value - theirs[at])));
const sine = (frequency: number, rate: number, length: number) =>
  Float64Array.from({ length }, (_, at) => Math.sin((2 * Math.PI * frequency * at) / rate));

function filtered(signal: Float64Array, sections: ReturnType<typeof notch>) {
  const copy = signal.slice();
  filterZeroPhase(copy, sections);
  return copy;
}

function resampled(signal: Float64Array, from: number, to: number, length: number, origin = 0) {
  const out = new Float64Array(length);
  new Resampler(from, to).over(signal)(origin, out);
  return out;
}

describe.skipIf(lacks("python"))("against SciPy", () => {
  it("filters as sosfiltfilt and filtfilt do, and resamples as resample_poly does, up to the ends", () => {
    const bands = [
      [8, 30, 160],
      [1, 30, 256],
      [0.1, 40, 2048],
      [1, 79, 160],
      [0, 40, 250],
    ];
    const notches = [
      [50, 256],
      [60, 160],
    ];
    const rates = [
      [256, 64],
      [160, 8],
      [250, 128],
      [100, 256],
      [2500, 125],
      [128, 1000],
    ];
    const expected = python(
      `import json, sys
from scipy import signal
x, bands, notches, rates = json.load(sys.stdin)
design = lambda low, high, fs: signal.butter(4, [low, high] if low else high, "band" if low else "low", fs=fs, output="sos")
results = [signal.sosfiltfilt(design(*band), x) for band in bands]
results += [signal.filtfilt(*signal.iirnotch(f, 30, fs), x) for f, fs in notches]
results += [signal.resample_poly(x, to, fs, padtype="mean") for fs, to in rates]
print(json.dumps([result.tolist() for result in results]))`,
      [[...noise], bands, notches, rates],
    );
    for (const [low, high, rate] of bands)
      expect(worst(filtered(noise, butterworth(low, high, rate)), expected.shift())).toBeLessThan(1e-5);
    for (const [frequency, rate] of notches)
      expect(worst(filtered(noise, notch(frequency, rate)), expected.shift())).toBeLessThan(1e-9);
    for (const [from, to] of rates) {
      const theirs = expected.shift();
      expect(worst(resampled(noise, from, to, theirs.length), theirs)).toBeLessThan(1e-9);
    }
  });
});

describe("filters", () => {
  it("halves a sine at the band's edge, and does not delay it", () => {
    const input = sine(30, 160, 2000);
    const half = input.map((value) => value / 2);
    expect(worst(filtered(input, butterworth(8, 30, 160)).subarray(500, 1500), half.subarray(500))).toBeLessThan(1e-9);
  });

  it("keeps a missing value from spreading", () => {
    const sections = butterworth(8, 30, 160);
    const apart = [...filtered(noise.subarray(0, 700), sections), NaN, ...filtered(noise.subarray(701), sections)];
    expect([...filtered(noise.with(700, NaN), sections)]).toEqual(apart);
  });

  it.each([1, 2, 10])("takes the offset out of only %i samples", (length) => {
    expect(
      worst(filtered(new Float64Array(length).fill(7), butterworth(8, 30, 160)), new Float64Array(length)),
    ).toBeLessThan(1e-9);
  });
});

describe("resampling", () => {
  it("removes what the new rate cannot hold, instead of folding it down", () => {
    expect(worst(resampled(sine(50, 256, 2560), 256, 64, 200, 512), new Float64Array(200))).toBeLessThan(0.005);
  });

  it("starts at any old sample, also at an awkward ratio", () => {
    const expected = Array.from({ length: 100 }, (_, at) => Math.sin(2 * Math.PI * 5 * (301 / 173.61 + at / 64)));
    expect(worst(resampled(sine(5, 173.61, 2000), 173.61, 64, 100, 301), expected)).toBeLessThan(0.005);
  });

  it("makes no ripple of a large offset", () => {
    expect(
      worst(resampled(new Float64Array(1000).fill(2e4), 250, 128, 512), new Float64Array(512).fill(2e4)),
    ).toBeLessThan(1e-6);
  });
});
