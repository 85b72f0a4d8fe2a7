import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { range } from "../../native-workers/base/samples.ts";
import { chooseFeatureMap, explain, fitClassifier, mapFeatures } from "../../native-workers/learning/index.ts";
import { MAKERS, SAMPLES_FOLDER, SEED } from "../../scripts/make-samples.ts";
import { CHANNELS, PLANTED_PATTERN } from "../../scripts/samples/motor-imagery.ts";
import { simulateSensorTable } from "../../scripts/samples/sensor-table.ts";
import { BUNDLED } from "../../src-main/readers/bundled.ts";
import { readDataset } from "../../src-main/readers/index.ts";
import { FASHION, lacks, python } from "../support/needs.ts";
import { labelsOf, valuesOf } from "./helpers.ts";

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
  return {
    fit,
    preparation,
    explanation: explain(fit.classifier, { samples: mapped, hints, labels, train: all }, samples)[0]!,
  };
}

function correlation(a: number[], b: number[]) {
  const centred = (values: number[]) => values.map((value) => value - values.reduce((x, y) => x + y) / values.length);
  const [x, y] = [centred(a), centred(b)];
  return x.reduce((sum, value, at) => sum + value * y[at], 0) / Math.hypot(...x) / Math.hypot(...y);
}

describe("the bundled samples", () => {
  it("take under 3 MB in all, and each has its credit", () => {
    const names = BUNDLED.flatMap(({ files }) => files);
    expect(names).toEqual(Object.keys(MAKERS));
    expect(names.reduce((sum, name) => sum + statSync(join(SAMPLES_FOLDER, name)).size, 0)).toBeLessThan(3e6);
    for (const name of names) expect(readFileSync(join(SAMPLES_FOLDER, "README.md"), "utf8")).toContain(name);
  });

  describe.skipIf(lacks("python", "fashion"))("beside their sources", () => {
    it.each(Object.entries(MAKERS))("%s is what the script makes", (name, make) => {
      expect(readFileSync(join(SAMPLES_FOLDER, name)).equals(Buffer.from(make()))).toBe(true);
    });

    it("hold scikit-learn's table and Fashion-MNIST's pictures", async () => {
      const { table, diagnoses, sneaker } = python(`import gzip, json
from sklearn.datasets import load_breast_cancer
data = load_breast_cancer()
first = gzip.open("${FASHION}/t10k-labels-idx1-ubyte.gz").read()[8:].index(7)
pixels = gzip.open("${FASHION}/t10k-images-idx3-ubyte.gz").read(16 + 784 * (first + 1))[-784:]
print(json.dumps(dict(table=data.data.astype("f4").tolist(), diagnoses=data.target_names[data.target].tolist(), sneaker=list(pixels))))`);
      const [cancer, shoes] = [await load("breast-cancer"), await load("fashion")];
      expect(valuesOf(cancer)).toEqual(table);
      expect(labelsOf(cancer)).toEqual(diagnoses);
      expect(cancer.preparation.rows.names).toEqual(["mean", "error", "worst"]);
      expect(shoes.testCount).toBe(300);
      expect(valuesOf(shoes)[labelsOf(shoes).indexOf("sneaker", 600)]).toEqual(sneaker);
    });
  });

  it.each([
    ["breast-cancer", 569, [3, 10], ["benign", "malignant"]],
    ["fashion", 900, [28, 28], ["ankle boot", "sandal", "sneaker"]],
    ["motor-imagery", 64, [21, 300], ["rest", "right hand"]],
    ["sensors", 300, [4, 6], ["sound", "worn"]],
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
