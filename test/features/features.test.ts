import { describe, expect, it } from "vitest";
import { range, sizeOf, type Samples } from "../../native-workers/base/samples.ts";
import { scaledSource } from "../../native-workers/features/scaling.ts";
import { learnTransform } from "../../native-workers/features/transform.ts";
import type { ScaleId } from "../../native-workers/features/types.ts";
import { chooseFeatureMap, featureAxes, mapFeatures } from "../../native-workers/learning/index.ts";
import { changed, largestDifference, samplesOf, simulateRhythm } from "../learning/support.ts";
import { lacks, python } from "../support/needs.ts";

function prepared(samples: Samples, trainCount: number, scale: ScaleId, whiten = false) {
  const training = { samples, train: range(0, trainCount), labels: new Int32Array(), classCount: 2 };
  const map = { id: whiten ? "covariance" : "raw" };
  const { transform, unscaled } = learnTransform(training, range(trainCount, samples.count), map, scale);
  const source = scaledSource(unscaled, transform, range(0, samples.count));
  const out = new Float32Array(sizeOf(samples.shape));
  return [...range(0, samples.count)].flatMap((position) => (source.read(position, out), [...out]));
}

describe("scaling", () => {
  const rows = [
    [1, 7, 10],
    [3, 7, NaN],
    [5, 7, 40],
    [NaN, 9, 55],
  ];
  const table = samplesOf(4, [1, 3], (index, entry) => rows[index][entry]);

  it("standardises entries by the training part, fills with its means and zeroes a constant entry", () => {
    const z = Math.sqrt(1.5);
    expect(largestDifference(prepared(table, 3, "entry"), [-z, 0, -z, 0, 0, 0, z, 0, z, 0, 0, 2 * z])).toBeLessThan(
      1e-6,
    );
  });

  it("divides all entries by one number for global, and only fills for none", () => {
    const deviation = Math.sqrt((8 / 3 + 0 + 150) / 3);
    const centred = [-2, 0, -15, 0, 0, 0, 2, 0, 15, 0, 2, 30];
    expect(
      largestDifference(
        prepared(table, 3, "global"),
        centred.map((value) => value / deviation),
      ),
    ).toBeLessThan(1e-6);
    expect(prepared(table, 3, "none")).toEqual([1, 7, 10, 3, 7, 25, 5, 7, 40, 3, 9, 55]);
  });

  it("standardises each sample by itself, and zeroes a constant one", () => {
    const samples = samplesOf(2, [2, 2], (index, entry) => (index ? 0.1 : [1, 1, 5, 5][entry]));
    expect(prepared(samples, 2, "sample")).toEqual([-1, -1, 1, 1, 0, 0, 0, 0]);
  });

  it.each(["entry", "global", "sample"] as const)("%s counts the origin as part of the values", (scale) => {
    const origin = Float64Array.of(1000, -500, 0);
    const shifted = samplesOf(4, [1, 3], (index, entry) => rows[index][entry] + origin[entry]);
    expect(largestDifference(prepared({ ...table, origin }, 3, scale), prepared(shifted, 3, scale))).toBeLessThan(1e-6);
  });
});

describe("choosing features", () => {
  const bandFor = (rate: number, band?: [number, number]) =>
    chooseFeatureMap("hl-smm", { features: "spectrum" }, { kind: "recording", rate, band }, [4, 512]).band;

  it("keeps 4 to 44 Hz inside the pass band, unless the pass band lies mostly elsewhere", () => {
    expect(bandFor(256)).toEqual([4, 44]);
    expect(bandFor(256, [1, 45])).toEqual([4, 44]);
    expect(bandFor(256, [8, 30])).toEqual([8, 30]);
    expect(bandFor(64)).toEqual([4, 32]);
    expect(bandFor(256, [40, 100])).toEqual([40, 100]);
    expect(bandFor(256, [0.5, 5])).toEqual([0.5, 5]);
  });

  it("refuses samples that are too short", () => {
    expect(() => chooseFeatureMap("hl-smm", { features: "covariance" }, { kind: "table" }, [30, 1])).toThrow(/30 × 1/);
    expect(() => chooseFeatureMap("hl-smm", { features: "spectrum" }, { kind: "table" }, [3, 5])).toThrow(/too short/);
  });

  it("stays finite with a flat channel, a flat trial and a missing value", () => {
    const trials = changed(simulateRhythm(4), (value, index, entry) =>
      entry < 200 || index === 1 ? 0 : entry === 300 ? NaN : value,
    );
    const covariances = mapFeatures(trials.samples, { id: "covariance" });
    expect(prepared(covariances, 3, "global", true).every(Number.isFinite)).toBe(true);
    const spectra = mapFeatures(trials.samples, { id: "spectrum", rate: 100 });
    expect(prepared(spectra, 3, "global").every(Number.isFinite)).toBe(true);
  });
});

describe.skipIf(lacks("python"))("against SciPy and scikit-learn", () => {
  it("gives OAS covariances, tangent matrices and Welch spectra", () => {
    const { samples } = changed(simulateRhythm(6, 5, 230), (value) => value + 3);
    const expected = python(
      `import json, sys, numpy as np
from scipy.linalg import expm, logm
from scipy.signal import welch
from sklearn.covariance import oas
X = np.reshape(json.load(sys.stdin), (6, 5, 230))
C = np.array([oas(x.T)[0] for x in X])
W = expm(-np.mean([logm(c) for c in C[:4]], 0) / 2)
f, P = welch(X, 100, nperseg=100)
flat = lambda a: np.ravel(a).tolist()
print(json.dumps(dict(C=flat(C), T=flat([logm(W @ c @ W) for c in C]), f=flat(f[1:45]), P=flat(np.log(P[..., 1:45])))))`,
      [...samples.values],
    );
    const covariances = mapFeatures(samples, { id: "covariance" });
    expect(largestDifference(covariances.values, expected.C)).toBeLessThan(1e-5);
    expect(largestDifference(prepared(covariances, 4, "none", true), expected.T)).toBeLessThan(1e-4);
    const map = { id: "spectrum" as const, rate: 100, band: [1, 44] as [number, number] };
    expect(featureAxes(samples.shape, map).columns?.values).toEqual(expected.f);
    expect(largestDifference(mapFeatures(samples, map).values, expected.P)).toBeLessThan(1e-4);
  });
});
