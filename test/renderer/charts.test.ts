import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { guideOf, luminance, numberScale, pixelsOf, rgbOf } from "../../src-main/api/drawing.ts";
import type { BoxFigure, HeatFigure, PanelFigure } from "../../src-main/api/types.ts";
import { divergingScale, sequentialScale } from "../../src-main/figures/palette.ts";
import { categoryLayout } from "../../src-renderer/charts/category-layout.ts";
import { legible, scaleOn } from "../../src-renderer/charts/colour.ts";
import { tableOf } from "../../src-renderer/charts/description.ts";
import { cellAt, heatLayout, OVERHANG } from "../../src-renderer/charts/heat-layout.ts";
import { panelLayout } from "../../src-renderer/charts/panel-layout.ts";
import { placeBeside } from "../../src-renderer/logic/placement.ts";
import { thinned } from "../../src-renderer/logic/trace.ts";

const measure = (text: string) => 6 * text.length;
const count = (length: number) => Array.from({ length }, (_, at) => at);
const between = (min: number, max: number) => fc.integer({ min, max });

function heat(columns: string[], rows: string[], rest: Partial<HeatFigure> = {}) {
  const values = count(columns.length * rows.length);
  return {
    kind: "heat",
    x: { label: "x", ticks: columns, quantity: columns.every((text) => Number.isFinite(Number(text))) },
    y: { label: "y", ticks: rows },
    values,
    ...rest,
  } as HeatFigure;
}

describe("a heat map", () => {
  it("fits its width, keeps its labels apart, and finds the cell under the pointer", () => {
    fc.assert(
      fc.property(
        between(1, 500),
        between(1, 100),
        between(300, 1500),
        fc.boolean(),
        (columns, rows, width, square) => {
          const figure = heat(
            count(columns).map(String),
            count(rows).map((at) => `channel ${at}`),
            { square },
          );
          const layout = heatLayout(figure, width, 250, measure);
          const { x, y } = layout;
          expect(x.length + y.thickness + OVERHANG).toBeLessThanOrEqual(width + 1e-6);
          for (const [axis, least] of [
            [x, measure(String(columns - 1))],
            [y, 11],
          ] as const) {
            const gaps = axis.ticks
              .slice(1)
              .map(({ at }, place) => ((at - axis.ticks[place].at) * axis.length) / axis.labels.length);
            expect(Math.min(...gaps)).toBeGreaterThanOrEqual(least - 1e-6);
          }
          const corner = [y.thickness + x.length - 1e-6, OVERHANG + y.length - 1e-6] as const;
          expect(cellAt(layout, ...corner)).toEqual({ row: rows - 1, column: columns - 1 });
          expect(cellAt(layout, corner[0] + 1, corner[1])).toBeNull();
        },
      ),
    );
  });

  it("names each of 40 classes in the smallest window", () => {
    const names = count(40).map((at) => `a long class name ${at}`);
    const { x, y } = heatLayout(heat(names, names, { square: true, cellText: [] }), 730, 250, measure);
    expect([x, y].map(({ ticks }) => ticks.map(({ at }) => Math.round(at) + 0))).toEqual([count(40), count(40)]);
  });

  it("labels round times", () => {
    const times = count(480).map((at) => String(0.35 + at / 160));
    const { x } = heatLayout(
      heat(
        times.map((time) => String(+Number(time).toFixed(4))),
        ["Cz"],
      ),
      700,
      250,
      measure,
    );
    expect(x.ticks.map(({ text }) => text)).toEqual(["0.5", "1", "1.5", "2", "2.5", "3"]);
  });

  it("puts a round time between two samples where none falls on it", () => {
    const times = count(51).map((at) => String(at / 64));
    const { x } = heatLayout(heat(times, ["Cz"]), 500, 250, measure);
    expect(x.ticks.map(({ text }) => text)).toEqual(["0", "0.2", "0.4", "0.6"]);
    for (const { at, text } of x.ticks) expect(at).toBeCloseTo(64 * Number(text));
  });

  it("fades into the surface in the dark, and leaves pictures as they are", () => {
    const lightness = (stops: string[]) => stops.map((stop) => luminance(rgbOf(stop)));
    const signed = divergingScale("", [1]);
    const counts = sequentialScale("", [0, 1], "blues");
    const [around, rising] = [signed, counts].map((scale) => lightness(scaleOn(scale, true).stops));
    expect(around.indexOf(Math.min(...around))).toBe((around.length - 1) / 2);
    expect(rising).toEqual(rising.toSorted((a, b) => a - b));
    expect(Math.max(Math.min(...around), rising[0])).toBeLessThan(0.05);
    expect(scaleOn(signed, false)).toEqual(signed);
    for (const look of ["grey", "viridis"] as const) {
      const scale = sequentialScale("", [0, 1], look);
      expect(scaleOn(scale, true)).toEqual(scale);
    }
  });

  it("lists its numbers row by row", () => {
    expect(tableOf(heat(["a", "b"], ["p", "q"])).rows).toEqual([
      ["p", 0, 1],
      ["q", 2, 3],
    ]);
  });
});

describe("axes", () => {
  it("have round ticks wherever the data start", () => {
    const ticks = (scale: object, values: number[], ends: "data" | "round", steps?: number) =>
      numberScale({ label: "", ...scale }, values, ends, steps).ticks.map(({ text }) => text);
    expect(ticks({}, [3.2, 18.2], "data", 4)).toEqual(["5", "10", "15"]);
    expect(ticks({ whole: true }, [1, 3], "data")).toEqual(["1", "2", "3"]);
    expect(ticks({}, [2, 2], "data")).toContain("2");
    expect(ticks({}, [-0.1, 0.3], "data", 4)).toEqual(["−0.1", "0", "0.1", "0.2", "0.3"]);
    expect(ticks({ ceiling: 100 }, [72, 100], "round").at(-1)).toBe("100");
    expect(ticks({ label: "Change (%)" }, [72, 100], "round").at(-1)).toBe("105");
  });

  it("break names that nearly fit, and turn sideways for those that do not", () => {
    const room = { width: 260, height: 250, row: 26 };
    expect(categoryLayout(["AUC", "Balanced accuracy"], room, measure).labels).toEqual([
      ["AUC"],
      ["Balanced", "accuracy"],
    ]);
    expect(
      categoryLayout(
        count(12).map((at) => `Method-${at}`),
        room,
        measure,
      ),
    ).toMatchObject({ sideways: true, height: 372 });
  });

  it("reach down to chance only where that leaves room for the boxes", () => {
    const figure = (points: number[]) => ({ boxes: [{ points }], guide: { value: 50 } }) as BoxFigure;
    expect(
      [
        [60, 80],
        [96, 98],
        [30, 40],
      ].map((points) => guideOf(figure(points))!.drawn.length > 0),
    ).toEqual([true, false, true]);
  });
});

describe("a panel", () => {
  const panel = (...kinds: string[]) =>
    ({ columns: 2, figures: kinds.map((kind) => ({ kind, series: [] })) }) as unknown as PanelFigure;

  it("fills rows evenly, and keeps a map beside its curve", () => {
    const maps = panel("scalp", "scalp", "scalp", "scalp");
    expect([200, 500, 700].map((width) => panelLayout(maps, width, 250).shares.length)).toEqual([1, 2, 4]);
    const pairs = panel("scalp", "line", "scalp", "line");
    expect([200, 700, 1500].map((width) => panelLayout(pairs, width, 250).shares.length)).toEqual([2, 2, 4]);
  });
});

describe("colours", () => {
  it("stand out 3 to 1 from the dark surface", () => {
    const hex = between(0, 0xffffff).map((value) => `#${value.toString(16).padStart(6, "0")}`);
    const surface = luminance(rgbOf("#1c2129"));
    fc.assert(fc.property(hex, (colour) => (luminance(rgbOf(legible(colour, true))) + 0.05) / (surface + 0.05) >= 3));
    // WCAG's well-known grey: #767676 on white is 4.54 to 1.
    expect(1.05 / (luminance(rgbOf("#767676")) + 0.05)).toBeCloseTo(4.54, 2);
  });

  it("follow the scale, stop at its ends, and leave an empty cell clear", () => {
    const scale = { label: "", min: 0, max: 2, stops: ["#000000", "#c86400"] };
    expect([...pixelsOf([1, 9, null], scale)]).toEqual([100, 50, 0, 255, 200, 100, 0, 255, 0, 0, 0, 0]);
  });
});

it("keeps a live trace short, with its start, its end and no large gap", () => {
  let trace: Parameters<typeof thinned>[0] = [];
  for (const batch of count(200)) {
    trace = thinned([
      ...trace,
      ...count(500).map((at) => ({ iteration: 500 * batch + at + 1, objective: 0, step: 0 })),
    ]);
  }
  const iterations = trace.map(({ iteration }) => iteration);
  expect(iterations.length).toBeLessThan(500);
  expect([...iterations.slice(0, 3), iterations.at(-1)]).toEqual([1, 2, 3, 100_000]);
  expect(Math.max(...iterations.slice(1).map((next, at) => next - iterations[at]))).toBeLessThan(1000);
});

it("keeps a menu inside the window", () => {
  fc.assert(
    fc.property(
      between(0, 1000),
      between(0, 680),
      between(10, 600),
      fc.constantFrom("above", "below", "level"),
      (x, y, side, prefer) => {
        const { left, top } = placeBeside(
          { left: x, top: y, width: 24, height: 20 },
          { width: side, height: side },
          { width: 1024, height: 700 },
          prefer,
        );
        return left >= 0 && top >= 0 && left + side <= 1024 && top + side <= 700;
      },
    ),
  );
});

it("puts a field's explanation on whichever side has room", () => {
  const place = (left: number) =>
    placeBeside(
      { left, top: 300, width: 280, height: 30 },
      { width: 300, height: 50 },
      { width: 1024, height: 700 },
      "level",
    );
  expect([place(200), place(700)]).toEqual([
    { left: 492, top: 300 },
    { left: 388, top: 300 },
  ]);
});
