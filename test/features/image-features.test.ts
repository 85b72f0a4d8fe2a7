import { describe, expect, it } from "vitest";
import { type Shape, sizeOf } from "../../native-workers/base/samples.ts";
import { hog } from "../../native-workers/features/hog.ts";
import { lbp } from "../../native-workers/features/lbp.ts";
import type { Feature } from "../../native-workers/features/types.ts";
import { noise } from "../support/make-images.ts";
import { lacks, python } from "../support/needs.ts";

function apply(feature: Feature, values: number[], shape: Shape, planes = 1) {
  const map = { id: "raw", planes } as const;
  const out = new Float32Array(sizeOf(feature.shape(shape, map))).fill(NaN);
  feature.prepare(shape, map)(Float64Array.from(values), out);
  return [...out];
}

const furthest = (first: number[], second: number[]) =>
  Math.max(...first.map((value, at) => Math.abs(value - second[at])));

describe("HOG and LBP", () => {
  it("keep their matrices modest as images grow", () => {
    const shapes: Shape[] = [
      [32, 32],
      [28, 28],
      [112, 92],
      [1000, 1000],
    ];
    expect(shapes.map((shape) => hog.shape(shape, { id: "hog" }))).toEqual([
      [49, 36],
      [36, 36],
      [120, 36],
      [121, 36],
    ]);
    expect(shapes.map((shape) => lbp.shape(shape, { id: "lbp" }))).toEqual([
      [59, 16],
      [59, 16],
      [59, 99],
      [59, 100],
    ]);
  });

  it.skipIf(lacks("python")).each([1, 3])("equal their definitions in NumPy, with %i planes", (planes) => {
    const { values } = noise(24 * planes, 16, 1, 16);
    const [gradients, patterns] = python(
      `import sys, json, numpy as np
values, planes = json.load(sys.stdin)
x = np.array(values, float).reshape(16, planes, 24).transpose(1, 0, 2)
g = np.zeros(x.shape, complex)
g[:, :, 1:-1] += x[:, :, 2:] - x[:, :, :-2]
g[:, 1:-1] += 1j * (x[:, 2:] - x[:, :-2])
g = np.take_along_axis(g, abs(g).argmax(0)[None], 0)[0][..., None]
away = abs((np.angle(g, deg=True) - 20 * np.arange(9) + 90) % 180 - 90)
cells = (abs(g) * (1 - away / 20).clip(0)).reshape(4, 4, 6, 4, 9).sum((1, 3))
unit = lambda v: v / np.linalg.norm(v)
hog = [unit(unit(cells[i:i + 2, j:j + 2].ravel()).clip(0, 0.2)) for i in range(3) for j in range(5)]
ring = [(-1, -1), (-1, 0), (-1, 1), (0, 1), (1, 1), (1, 0), (1, -1), (0, -1)]
codes = sum((np.roll(x, (-i, -j), (1, 2)) >= x) * 2 ** bit for bit, (i, j) in enumerate(ring))[:, 1:-1, 1:-1]
uniform = [c for c in range(256) if sum((c >> b & 1) != (c >> (b + 1) % 8 & 1) for b in range(8)) <= 2]
rows = np.array([uniform.index(c) if c in uniform else 58 for c in range(256)])[codes]
lbp = [np.sqrt(np.bincount(cell.ravel(), minlength=59) / cell.size)
    for plane in rows for band in np.array_split(plane, 2) for cell in np.array_split(band, 3, 1)]
print(json.dumps([np.ravel(hog).tolist(), np.transpose(lbp).ravel().tolist()]))`,
      [values, planes],
    );
    expect(furthest(gradients, apply(hog, values, [16, 24 * planes], planes))).toBeLessThan(1e-6);
    expect(furthest(patterns, apply(lbp, values, [16, 24 * planes], planes))).toBeLessThan(1e-6);
  });

  it.each([hog, lbp])("ignore the unit, cope with a blank image and refuse a tiny one", (feature) => {
    const { values } = noise(13, 9);
    expect(
      furthest(
        apply(feature, values, [9, 13]),
        apply(
          feature,
          values.map((value) => value * 1e-12),
          [9, 13],
        ),
      ),
    ).toBeLessThan(1e-6);
    expect(apply(feature, Array(117).fill(3), [9, 13]).every(Number.isFinite)).toBe(true);
    expect(() => feature.shape([3, 10], { id: "raw" })).toThrow("these are 3 × 10");
  });
});
