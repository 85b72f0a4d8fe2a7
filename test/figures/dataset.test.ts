import { expect, it } from "vitest";
import { datasetFigures, sampleFigure } from "../../src-main/figures/index.ts";
import type { PanelFigure } from "../../src-main/figures/types.ts";
import { CHANNELS, eegPreparation, labelledData, plainPreparation } from "./evidence.ts";
import { pick } from "./pick.ts";

it("averages each class without its missing values, on one colour scale", () => {
  const data = labelledData(plainPreparation("array", [1, 2]), 4, (sample, entry) =>
    sample + entry === 0 ? NaN : 10 * entry + sample,
  );
  const figures = datasetFigures(data);
  expect(pick(figures, "class-means", "panel").figures).toMatchObject([
    { values: [2, 11], colours: { min: 2, max: 12 } },
    { values: [2, 12], colours: { min: 2, max: 12 } },
  ]);
  expect(pick(figures, "class-difference", "heat").values).toEqual([0, 1]);
  expect(pick(datasetFigures(data, [1, 0]), "class-difference", "heat").values).toEqual([0, -1]);
});

it("writes a mean with all its whole digits", () => {
  const data = labelledData(plainPreparation("array", [1, 3]), 2, (_, entry) => [115.4, 1422.3, 17.46][entry]);
  expect(pick(datasetFigures(data), "class-means", "panel").figures[0]).toMatchObject({
    cellText: ["115", "1422", "17.5"],
  });
});

it("compares a table's columns in standard deviations, whatever their units", () => {
  const data = labelledData(
    plainPreparation("table", [1, 3]),
    4,
    (sample, entry) => [1e-12 * sample, -1e6 * sample, 7][entry],
  );
  // The classes hold 0, 2 and 1, 3: their means differ by 1, and each has a variance of 2.
  expect(pick(datasetFigures(data), "class-difference", "heat").values).toEqual([0.7071, -0.7071, null]);
});

it("shows which class a table's row leans to, column by column", () => {
  const data = labelledData(plainPreparation("table", [1, 3]), 4, (sample, entry) => [sample, -1e6 * sample, 7][entry]);
  // The classes hold 0, 2 and 1, 3, with a variance of 2 each. So 2 is 0.5 past the midpoint, and 3 is 1.5 short of it.
  const leaning = (index: number) => (sampleFigure(data, index) as PanelFigure).figures[0];
  expect(leaning(2)).toMatchObject({ series: [{ name: "Toward right", values: [0.3536, 0.3536] }] });
  expect(leaning(3)).toMatchObject({ series: [{ name: "Toward left", values: [-1.061, -1.061] }] });
});

it("keeps a small spread on a large offset", () => {
  const data = labelledData(plainPreparation("array", [1, 2]), 2, (_, entry) => entry / 4);
  data.samples.origin = Float64Array.of(1e9, 1e9);
  expect(sampleFigure(data, 0)).toMatchObject({ values: [1e9, 1e9 + 0.25] });
});

it("finds a rhythm that is twice as strong in one class, though it averages out", () => {
  const data = labelledData(eegPreparation(), 8, (sample, entry) => {
    const louder = sample % 2 === 1 && CHANNELS[Math.floor(entry / 50)] === "C3";
    return (louder ? 2 : 1) * (sample < 4 ? 1 : -1) * Math.sin(entry);
  });
  const figures = datasetFigures(data);
  const changed = pick(figures, "channel-power", "scalp").electrodes.filter(({ value }) => Math.abs(value) > 1e-6);
  expect(changed).toMatchObject([{ name: "C3", value: expect.closeTo(20 * Math.log10(2), 2) }]);
  data.preparation.hints.band = [8, 30];
  expect([figures[0].id, datasetFigures(data)[0].id]).toEqual(["channel-averages", "channel-power"]);
});

it("shows the channels whose averages differ most", () => {
  const data = labelledData(
    eegPreparation(),
    8,
    (sample, entry) => Math.floor(sample / 2) + (entry >= 18 * 50 ? sample % 2 : 0),
  );
  const averages = pick(datasetFigures(data), "channel-averages", "panel").figures;
  expect(averages).toHaveLength(12);
  expect(averages[11]).toMatchObject({ title: "O2", y: { label: "Amplitude (µV)" } });
  expect(pick(averages, "channel-19", "line").series.map(({ points }) => points[0][1])).toEqual([1.5, 2.5]);
});

it("draws a picture in grey, a few channels as lines, and refuses what is not there", () => {
  const image = labelledData(plainPreparation("image", [4, 3]), 2, (_, entry) => entry);
  expect(sampleFigure(image, 1)).toMatchObject({
    title: "row 2",
    square: true,
    colours: { stops: ["#000000", "#ffffff"] },
  });
  expect(
    sampleFigure(
      labelledData(eegPreparation(["C3", "C4"]), 2, () => 1),
      0,
    ).kind,
  ).toBe("line");
  expect(() => sampleFigure(image, 2)).toThrow(/only 2 samples/);
  expect(() => datasetFigures(image, [0, 2])).toThrow(/only 2 classes/);
});
