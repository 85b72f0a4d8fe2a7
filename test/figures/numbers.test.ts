import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Random } from "../../native-workers/base/random.ts";
import { thinned, type Point } from "../../src-main/base/numbers.ts";
import { boxOf } from "../../src-main/figures/boxes.ts";
import { channelFigure } from "../../src-main/figures/scalp.ts";
import { thinPlateSpline } from "../../src-main/figures/spline.ts";
import { lacks, python } from "../support/needs.ts";
import { pick } from "./pick.ts";

const heading = { id: "map", title: "", caption: "", section: "components" } as const;

it("thins a line without losing its ends or its extremes", () => {
  fc.assert(
    fc.property(
      fc.array(fc.integer(), { minLength: 1, maxLength: 300, size: "max" }),
      fc.integer({ min: 4, max: 50 }),
      (ys, most) => {
        const kept = thinned(
          ys.map((y, x): Point => [x, y]),
          most,
        );
        expect(kept.length).toBeLessThanOrEqual(most);
        expect([kept[0][0], kept.at(-1)![0]]).toEqual([0, ys.length - 1]);
        expect(kept.map(([, y]) => y)).toEqual(expect.arrayContaining([Math.min(...ys), Math.max(...ys)]));
      },
    ),
  );
});

it("maps the front left of the head to the top left of the field", () => {
  const { field } = pick(
    [channelFigure(heading, { label: "Channel", names: ["F3", "F4", "P3", "P4", "Cz"] }, [1, 0, 0, 0, 0], "")],
    "map",
    "scalp",
  );
  const peak = field.values.indexOf(Math.max(...field.values.map((value) => value ?? 0)));
  expect(Math.floor(peak / field.size)).toBeLessThan(field.size / 2);
  expect(peak % field.size).toBeLessThan(field.size / 2);
  expect(field.values[0]).toBeNull();
});

it.each([
  ["in one line", ["Fz", "Cz", "Pz"]],
  ["sharing a place", ["T3", "T7", "Cz", "Fz"]],
  ["on a headband", ["TP9", "AF7", "AF8", "TP10"]],
])("keeps the map of electrodes %s near their values", (_, names) => {
  const { field } = pick([channelFigure(heading, { label: "Channel", names }, [1, -1, 0.5, 1], "")], "map", "scalp");
  expect(Math.max(...field.values.map((value) => Math.abs(value ?? 0)))).toBeLessThan(1.5);
});

describe.skipIf(lacks("python"))("against SciPy and NumPy", () => {
  const random = new Random(4);

  it("interpolates as a thin-plate spline does", () => {
    const knots = Array.from({ length: 20 }, () => ({
      x: random.uniform(),
      y: random.uniform(),
      value: random.normal(),
    }));
    const places = Array.from({ length: 10 }, () => [random.uniform(), random.uniform()]);
    const script = `import json, sys
from scipy.interpolate import RBFInterpolator
knots, places = json.load(sys.stdin)
print(json.dumps(RBFInterpolator([[k["x"], k["y"]] for k in knots], [k["value"] for k in knots], kernel="thin_plate_spline")(places).tolist()))`;
    const surface = thinPlateSpline(knots);
    expect(python(script, [knots, places])).toEqual(places.map(([x, y]) => expect.closeTo(surface(x, y), 3)));
  });

  it("finds quartiles, and stops whiskers short of outliers", () => {
    const points = [-40, 1, 2, 3, 5, 8, 13, 14, 15, 90];
    const script = "import json, sys, numpy; print(numpy.percentile(json.load(sys.stdin), [25, 50, 75]).tolist())";
    const [q1, median, q3] = python(script, points);
    expect(boxOf("", "", points).summary).toEqual({ low: 1, q1, median, q3, high: 15 });
  });
});
