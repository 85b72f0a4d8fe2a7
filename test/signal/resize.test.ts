import { describe, expect, it } from "vitest";
import type { Shape } from "../../native-workers/base/samples.ts";
import { thumbnailOf } from "../../src-main/data/thumbnail.ts";
import { resize } from "../../src-main/signal/resize.ts";
import { noise } from "../support/make-images.ts";
import { lacks, python } from "../support/needs.ts";

describe("resizing", () => {
  it.skipIf(lacks("python"))("equals Pillow's bilinear filter, shrinking and enlarging", () => {
    const { values } = noise(46, 37);
    const sizes: Shape[] = [
      [37, 46],
      [1, 1],
      [10, 23],
      [37, 9],
      [80, 51],
      [5, 100],
    ];
    const expected: number[][] = python(
      `import sys, json, numpy as np
from PIL import Image
values, sizes = json.load(sys.stdin)
image = Image.fromarray(np.array(values, "f4").reshape(37, 46))
print(json.dumps([list(image.resize(size[::-1], Image.BILINEAR).getdata()) for size in sizes]))`,
      [values, sizes],
    );
    sizes.forEach((size, at) => {
      const errors = resize(values, [37, 46], size).map((level, pixel) => Math.abs(level - expected[at][pixel]));
      expect(Math.max(...errors)).toBeLessThan(1e-3);
    });
  });

  it("makes thumbnails that span the values and keep the proportions", () => {
    expect([...Buffer.from(thumbnailOf([-1e-9, 0, 4e-9, NaN], [2, 2], 64).grey, "base64")]).toEqual([0, 51, 255, 0]);
    expect(thumbnailOf(noise(40, 10).values, [10, 40], 8)).toMatchObject({ width: 8, height: 2 });
  });
});
