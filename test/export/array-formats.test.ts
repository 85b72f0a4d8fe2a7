import { existsSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { writeWhole } from "../../src-main/base/whole-files.ts";
import { jsonParts } from "../../src-main/formats/arrays/write/json.ts";
import { matParts } from "../../src-main/formats/arrays/write/mat.ts";
import { npzParts } from "../../src-main/formats/arrays/write/npz.ts";
import { fields, numbers, type Numbers, scalar } from "../../src-main/formats/arrays/write/variables.ts";
import { bytesInMemory } from "../../src-main/formats/bytes/disk.ts";
import { listZip } from "../../src-main/formats/bytes/zip.ts";
import { zipParts } from "../../src-main/formats/bytes/zip-stream.ts";
import { AWKWARD_NAMES, octave } from "../models/support.ts";
import { lacks, python } from "../support/needs.ts";
import { scratch } from "../support/scratch.ts";

const counting = (shape: number[]): Numbers => ({ kind: "numbers", type: "float64", shape, at: (index) => index });
const texts = [...AWKWARD_NAMES, ""];
const settings = { rank: 2, band: [8, 30], names: ["C3", "C4"], inner: { method: "hl-smm" } };
/** `cube` spans several chunks. */
const variables = {
  cube: counting([50, 40, 70]),
  half: scalar(0.5),
  marks: numbers([0, 1, 1], [3], "bool"),
  whole: numbers([-1, 2 ** 40], [2], "int64"),
  absent: undefined,
  texts,
  settings: fields(settings),
};
const expected = { corner: 2 * 2800 + 3 * 70 + 4, half: 0.5, marks: [false, true, true], whole: [-1, 2 ** 40], texts };

const folder = scratch();
writeWhole(join(folder, "all.npz"), npzParts(variables));
writeWhole(join(folder, "all.mat"), matParts(variables));

describe.skipIf(lacks("python"))("Python", () => {
  test("NumPy and SciPy read every kind of variable", () => {
    const [npz, mat] = python(
      `import json, sys, numpy as np, scipy.io
folder = json.load(sys.stdin)
def summary(d, settings):
    assert (d["cube"] == np.arange(140000).reshape(50, 40, 70)).all() and "absent" not in d
    return dict(corner=d["cube"][2, 3, 4], half=float(d["half"]), marks=d["marks"].astype(bool).tolist(),
                whole=d["whole"].tolist(), texts=["".join(t) for t in d["texts"]], settings=settings)
npz, mat = np.load(folder + "/all.npz", allow_pickle=False), scipy.io.loadmat(folder + "/all.mat", simplify_cells=True)
both = [summary(npz, json.loads(str(npz["settings"]))), summary(mat, mat["settings"])]
print(json.dumps(both, default=lambda array: array.tolist()))`,
      folder,
    );
    expect(npz).toEqual({ ...expected, settings });
    expect(mat).toEqual({ ...expected, settings });
  });

  test("a zip that turns to Zip64 midway is read by Python and by us", () => {
    const members = ["first", "second and longer", "third"].map((text) => ({
      name: text,
      parts: () => [Buffer.from(text), Buffer.from("!")],
    }));
    const bytes = Buffer.concat([...zipParts(members, 50)]);
    writeWhole(join(folder, "wide.zip"), bytes);
    const read = python(
      `import json, sys, zipfile
z = zipfile.ZipFile(json.load(sys.stdin))
print(json.dumps([[z.read(i).decode(), i.extract_version] for i in z.infolist()]))`,
      join(folder, "wide.zip"),
    );
    expect(read).toEqual(members.map(({ name }, at) => [`${name}!`, at === 0 ? 20 : 45]));
    const ours = listZip(bytesInMemory(bytes), "wide.zip").map((member) => Buffer.from(member.read()).toString());
    expect(ours).toEqual(members.map(({ name }) => `${name}!`));
  });
});

test.skipIf(lacks("octave"))("Octave reads every kind of variable", () => {
  const code = `d = load('all.mat'); d.corner = d.cube(3, 4, 5); disp(jsonencode(rmfield(d, 'cube')))`;
  expect(octave(code, folder)).toEqual({ ...expected, settings });
});

test("JSON nests an array by its axes", () => {
  const text = Buffer.concat([...jsonParts({ a: counting([2, 1, 2]), b: scalar(-1e-300), c: counting([0]), texts })]);
  expect(JSON.parse(text.toString())).toEqual({ a: [[[0, 1]], [[2, 3]]], b: -1e-300, c: [], texts });
});

test("a variable past the MAT format's limit is refused before anything is written", () => {
  const path = join(folder, "large.mat");
  expect(() => writeWhole(path, matParts({ X: counting([300_000, 32, 32]) }))).toThrow(/X would take 2.3 GiB.*npz/);
  expect(existsSync(path)).toBe(false);
});
