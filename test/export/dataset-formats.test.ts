import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readSample } from "../../native-workers/base/samples.ts";
import { writeWhole } from "../../src-main/base/whole-files.ts";
import type { ReadOptions } from "../../src-main/data/read-options.ts";
import type { LabelledData } from "../../src-main/data/types.ts";
import { exporterOf } from "../../src-main/export/formats.ts";
import { arrayOf } from "../../src-main/library/arguments.ts";
import { trainingData } from "../../src-main/library/matrices.ts";
import { readDataset, readNewData } from "../../src-main/readers/index.ts";
import { AWKWARD_NAMES, largestGap, mapValues, modelOf, simulate } from "../models/support.ts";
import { DATA, lacks, python } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const folder = scratch();
const read = (path: string, options: ReadOptions = {}) => readDataset([path], options, () => {});

async function exported(data: LabelledData, format: string) {
  const path = join(folder, `data.${format}`);
  writeWhole(path, (await exporterOf("dataset", format).write({ data })).content);
  return path;
}

function dataOf({ X, y }: ReturnType<typeof simulate>, groups?: string[]) {
  return trainingData(arrayOf(X), y.map(String), groups, {});
}

function valuesOf({ samples }: Pick<LabelledData, "samples">) {
  return Array.from({ length: samples.count }, (_, index) => [...readSample(samples, index)]);
}

function essence(data: LabelledData) {
  const { classes, labels, groups, subjects, testCount, names, overlapping, preparation } = data;
  return { values: valuesOf(data), classes, labels, groups, subjects, testCount, names, overlapping, preparation };
}

const plain = simulate();
const DATASETS: Record<string, () => LabelledData> = {
  "a test part, groups and subjects": () => {
    const groups = plain.y.map((_, at) => `run ${at >> 3}`);
    const subjects = { names: ["01", "02"], index: Int32Array.from(plain.y, (_, at) => Number(at >= 24)) };
    return { ...dataOf(plain, groups), subjects, testCount: 8, overlapping: true };
  },
  "class names in any script": () => dataOf(simulate({ classes: AWKWARD_NAMES })),
  "numbers that are spelled another way": () => dataOf(simulate({ classes: ["+1", "-1", "02"] })),
  fractions: () => dataOf(simulate({ classes: [0.1, -2, 1e21] })),
  "as many samples as rows and columns": () => dataOf(simulate({ count: 6, shape: [6, 6] })),
  "one row": () => dataOf(simulate({ shape: [1, 6] })),
  "one column": () => dataOf(simulate({ shape: [6, 1] })),
  "large offsets and missing values": () =>
    dataOf({ ...plain, X: mapValues(plain.X, (value) => (value < -2 ? NaN : 1e9 + Math.round(64 * value) / 64)) }),
};

describe.each(["npz", "mat"])("%s", (format) => {
  test.each(Object.keys(DATASETS))("imports again as the same dataset: %s", async (name) => {
    const data = DATASETS[name]();
    expect(essence(await read(await exported(data, format)))).toEqual(essence(data));
  });
});

test("options still apply to an export", async () => {
  const all = dataOf(simulate({ classes: ["a", "b", "c"] }));
  const path = await exported({ ...all, testCount: 6 }, "npz");
  expect(await read(path, { classes: ["a", "c"] })).toMatchObject({ samples: { count: 32 }, testCount: 4 });
  const turned = await read(path, { transpose: true });
  expect(turned.samples.shape).toEqual([6, 4]);
  expect(turned.warnings.join()).toMatch(/is_test/);
});

test("a model that transposes square samples does not transpose its exported dataset again", async () => {
  const source = await exported(dataOf(simulate({ shape: [5, 5] })), "mat");
  const data = await read(source, { transpose: true });
  for (const path of [source, await exported(data, "npz")])
    expect(valuesOf(await readNewData([path], data.preparation, {}, () => {}))).toEqual(valuesOf(data));
});

test("neither an exported model nor its prepared features are classified as if they were samples", async () => {
  const pictures = simulate({ shape: [16, 16] });
  const [data, model] = [dataOf(pictures), await modelOf(pictures.X, pictures.y, { features: "hog" })];
  const [features, weights] = ["features.npz", "weights.mat"].map((name) => join(folder, name));
  writeWhole(features, (await exporterOf("dataset", "npz").write({ data, model })).content);
  writeWhole(weights, (await exporterOf("model", "mat").write(model)).content);
  const classify = (path: string, { preparation }: Pick<LabelledData, "preparation">) =>
    readNewData([path], preparation, {}, () => {});
  await expect(classify(features, model)).rejects.toThrow(/features\.npz holds features/);
  await expect(classify(weights, model)).rejects.toThrow(/weights\.mat is an exported model/);
  const imported = await read(features);
  expect(valuesOf(await classify(features, imported))).toEqual(valuesOf(imported));
});

describe.skipIf(lacks("python"))("in Python", () => {
  test("a table's values, labels and groups arrive in order, and a changed X is no longer taken for them", async () => {
    const table = join(folder, "table.csv");
    writeFileSync(table, "a,b,c,d,site,label\n1,2,3,4,x,7\n5,6,7,8,y,-1\n9,10,11,12,x,7\n0,2,4,6,y,-1\n");
    const path = await exported(await read(table, { label: "label", group: "site" }), "npz");
    const seen = python(
      `import json, sys, numpy as np
path = json.load(sys.stdin)
d = dict(np.load(path))
print(json.dumps({name: d[name].tolist() for name in ("X", "y", "groups", "feature_names")}))
np.savez(path, **{**d, "X": 2 * d["X"]})`,
      path,
    );
    expect(seen.X[1]).toEqual([
      [5, 6],
      [7, 8],
    ]);
    expect(seen).toMatchObject({ y: [7, -1, 7, -1], groups: [..."xyxy"], feature_names: [..."abcd"] });
    const changed = await read(path);
    expect(changed.preparation.kind).toBe("array");
    expect(changed.groups!.names).toEqual(["x", "y"]);
    expect(changed.warnings.join()).toMatch(/X was changed/);
  });

  test.skipIf(lacks("shared"))("EEG trials are MNE's, in microvolts", async () => {
    const recording = join(DATA, "eeg/motor-imagery/S001R04.edf");
    const data = await read(recording, { classes: ["T1", "T2"], window: [0.5, 1], channels: ["C3", "C4"] });
    const path = await exported(data, "npz");
    const { ours, theirs, ...rest } = python(
      `import json, sys, mne, numpy as np
path, recording = json.load(sys.stdin)
d, raw = np.load(path), mne.io.read_raw_edf(recording, verbose=False)
signals = 1e6 * raw.get_data(["C3..", "C4.."])
starts = [round(160 * a["onset"]) + 80 for a in raw.annotations if a["description"] != "T0"]
print(json.dumps(dict(ours=d["X"].tolist(), theirs=[signals[:, s:s + 80].tolist() for s in starts],
    unit=str(d["unit"]), rate=float(d["rate"]), start=d["times"][0], channels=d["channels"].tolist())))`,
      [path, recording],
    );
    expect(largestGap(ours, theirs)).toBeLessThan(1e-3);
    expect(rest).toEqual({ unit: "µV", rate: 160, start: 0.5, channels: ["C3..", "C4.."] });
    expect(essence(await read(path))).toEqual(essence(data));
  });
});
