import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { chooseFeatureMap, explain, fitClassifier, mapFeatures } from "../../native-workers/learning/index.ts";
import { range } from "../../native-workers/samples.ts";
import { makeSamples, SAMPLES_FOLDER, SEED } from "../../scripts/make-samples.ts";
import { CHANNELS, PLANTED_PATTERN } from "../../scripts/samples/motor-imagery.ts";
import { simulateSensorTable } from "../../scripts/samples/sensor-table.ts";
import { BUNDLED } from "../../src-main/readers/bundled.ts";
import { readDataset } from "../../src-main/readers/index.ts";

function load(id: string) {
  const { files, options } = BUNDLED.find((sample) => sample.id === id)!;
  return readDataset(
    files.map((name) => join(SAMPLES_FOLDER, name)),
    options,
    () => {},
  );
}

/** HL-SMM on all samples. */
async function train(id: string, options = {}) {
  const { samples, labels, preparation } = await load(id);
  const { hints, shape } = preparation;
  const featureMap = chooseFeatureMap("hl-smm", {}, hints, shape);
  const [mapped, all] = [mapFeatures(samples, featureMap), range(0, samples.count)];
  const fit = await fitClassifier({
    ...{
      samples: mapped,
      inputShape: shape,
      featureMap,
      hints,
      labels,
      classCount: 2,
      groups: null,
      consecutive: false,
    },
    ...{ train: all, test: range(0, 0), method: "hl-smm", options, noise: null, seed: 0, calibrate: false },
  });
  return { fit, preparation, explanation: explain(fit.classifier, mapped, labels, all)[0]! };
}

function correlation(a: number[], b: number[]) {
  const centred = (values: number[]) => values.map((value) => value - values.reduce((x, y) => x + y) / values.length);
  const [x, y] = [centred(a), centred(b)];
  return x.reduce((sum, value, at) => sum + value * y[at], 0) / Math.hypot(...x) / Math.hypot(...y);
}

describe("the bundled samples", () => {
  it("are what the generator makes, under 1.5 MB in all", () => {
    const made = makeSamples();
    expect([...made.keys()]).toEqual(BUNDLED.flatMap(({ files }) => files));
    for (const [name, bytes] of made) expect(readFileSync(join(SAMPLES_FOLDER, name)).equals(bytes), name).toBe(true);
    expect([...made.values()].reduce((sum, { length }) => sum + length, 0)).toBeLessThan(1.5e6);
  });

  it.each([
    ["motor-imagery", 64, [21, 300], ["rest", "right hand"]],
    ["sensors", 300, [4, 6], ["sound", "worn"]],
    ["shapes", 180, [32, 32], ["cross", "ring", "triangle"]],
  ])("%s imports as described, with no warning", async (id, count, shape, classes) => {
    expect(await load(id)).toMatchObject({ samples: { count, shape }, classes, warnings: [] });
  });

  it("show the planted source as the first pattern", async () => {
    const { explanation, preparation } = await train("motor-imagery");
    expect(preparation.rows.names).toEqual(CHANNELS);

    expect(Math.abs(correlation([...explanation.components[0].leftPattern], PLANTED_PATTERN))).toBeGreaterThanOrEqual(
      0.9,
    );
  });

  it("show most of the planted wrong labels among the samples set aside at a slack of 1.1", async () => {
    const setAside = (await train("sensors", { rank: 1, sigma: 0.01, beta: 0.0121 })).fit.setAside.map(
      ({ index }) => index,
    );
    const found = simulateSensorTable(SEED).wrong.filter((row) => setAside.includes(row));

    expect(found.length).toBeGreaterThanOrEqual(12);
    expect(setAside.length).toBeLessThanOrEqual(2 * found.length);
  });
});
