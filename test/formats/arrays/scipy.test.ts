import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { readMat } from "../../../src-main/formats/arrays/mat.ts";
import { readNpy } from "../../../src-main/formats/arrays/npy.ts";
import type { Value, Variables } from "../../../src-main/formats/arrays/values.ts";
import { listFiles, memoryFile } from "../../../src-main/formats/bytes/files.ts";
import { inspectFiles, readDataset } from "../../../src-main/readers/index.ts";
import { expectValues, labelsOf, quiet, read } from "../../readers/helpers.ts";
import { DATA, FASHION, lacks, python } from "../../support/needs.ts";
import { scratch } from "../../support/scratch.ts";

const FOLDER = join(DATA, "formats/mat");

/** A tree as plain data, in the form that the script below gives for SciPy's. */
function plain(value: Value): unknown {
  if (value.kind === "unreadable") return "unreadable";
  if (value.kind === "text") return { texts: value.texts.filter(Boolean) };
  if (value.kind === "cell") return { shape: value.shape, items: value.items.map(plain) };
  if (value.kind === "struct")
    return value.fields.length > 0 ? { shape: value.shape, items: value.items.map(plainAll) } : "no fields";
  const imaginary = value.imaginary ? [...value.imaginary] : null;
  return value.data.length > 0 ? { shape: value.shape, real: [...value.data], imaginary } : "empty";
}
const plainAll = (variables: Variables) =>
  Object.fromEntries([...variables].map(([name, value]) => [name, plain(value)]));

const LOAD_ALL = `import json, sys, h5py, numpy as np, scipy.io as io, scipy.sparse as sparse
def plain(v):
    if isinstance(v, (io.matlab.MatlabFunction, io.matlab.MatlabOpaque)): return "unreadable"
    if sparse.issparse(v): v = v.toarray()
    flat = v.ravel("F")
    if v.dtype.kind == "U": return {"texts": [text for text in flat.tolist() if text]}
    if v.dtype.names: return {"shape": v.shape, "items": [{k: plain(item[k]) for k in v.dtype.names} for item in flat]}
    if v.dtype.kind == "O":
        return "no fields" if any(item is None for item in flat) else {"shape": v.shape, "items": [plain(item) for item in flat]}
    if v.size == 0: return "empty"
    imaginary = flat.imag.tolist() if v.dtype.kind == "c" else None
    return {"shape": v.shape, "real": flat.real.astype(float).tolist(), "imaginary": imaginary}
def load(path):
    if h5py.is_hdf5(path): return {k: plain(v[()].T) for k, v in h5py.File(path).items()}
    return {k: plain(v) for k, v in io.loadmat(path).items() if not k.startswith("__")}
print(json.dumps([load(path) for path in json.load(sys.stdin)]))`;

describe.skipIf(lacks("shared", "python"))("SciPy's own MAT files", () => {
  let names: string[];
  beforeAll(() => void (names = readdirSync(FOLDER).filter((name) => name.endsWith(".mat"))));

  it("all give the values that SciPy gives", async () => {
    // SciPy loses the names of MATLAB's strings.
    const comparable = names.filter((name) => !name.startsWith("testmatlabstring"));
    const expected = python(
      LOAD_ALL,
      comparable.map((name) => join(FOLDER, name)),
    );
    expect(comparable.length).toBeGreaterThan(90);
    for (const [at, name] of comparable.entries()) {
      const { variables } = await readMat(listFiles([join(FOLDER, name)])[0]);
      expect
        .soft(JSON.parse(JSON.stringify(plainAll(variables))), name)
        .toEqual(JSON.parse(JSON.stringify(expected[at])));
    }
  });

  it("all say what they hold, though none is a dataset", async () => {
    const messages = new Map<string, string | undefined>();
    for (const name of names)
      messages.set(name, (await inspectFiles([join(FOLDER, name)], {}, quiet)).problem?.message);
    for (const [name, message] of messages)
      expect.soft(message, name).toMatch(new RegExp(`^${name}.*It holds (?!nothing)`));
    expect(messages.get("testfunc_7.4_GLNX86.mat")).toContain("testfunc (function handle)");
    expect(messages.get("testmatlabstring_7_WIN64.mat")).toMatch(/matstring1 \(MATLAB string\).*cellstr/);
  });
});

describe.skipIf(lacks("python"))("files that NumPy and h5py write", () => {
  it("give the same numbers in every type, byte order, axis order and version", () => {
    const script = `import io, json, numpy as np
made = []
for code in "f2 f4 f8 i1 i2 i4 i8 u1 u2 u4 u8 b1 c8 c16".split():
  for byte_order in "<>":
    for order, version in zip("CFC", [(1, 0), (2, 0), (3, 0)]):
      start = np.array([[0, 1, 100.5], [6e-8, 77, 0 if code[0] == "u" else -3.25]])
      array, file = start.astype(byte_order + code, order=order), io.BytesIO()
      np.lib.format.write_array(file, array, version)
      made.append([list(file.getvalue()), order, array.real.ravel(order).astype(float).tolist()])
print(json.dumps(made))`;
    for (const [bytes, order, values] of python(script)) {
      const array = readNpy(memoryFile("a.npy", Uint8Array.from(bytes)), "a.npy");
      expect(array.kind === "numeric" && [array.shape, array.order, [...array.data]]).toEqual([[2, 3], order, values]);
    }
  });

  it("make the same dataset as NPZ, MAT, HDF5, and MAT 7.3 in chunks", async () => {
    const script = `import json, sys, h5py, numpy as np, scipy.io
folder = json.load(sys.stdin)
X, y = np.arange(6 * 2 * 4).reshape(6, 2, 4) / 4, ["ü", "no", "no", "ü", "no", "ü"]
np.savez(folder + "/a.npz", X=X, y=y)
np.savez_compressed(folder + "/b.npz", X=np.asfortranarray(X), y=np.char.encode(y, "utf8"))
scipy.io.savemat(folder + "/c.mat", {"X": X, "y": np.array(y)})
scipy.io.savemat(folder + "/d.mat", {"X": X, "y": np.array(y, object)}, do_compression=True)
with h5py.File(folder + "/e.h5", "w") as file: file["set/X"], file["set/y"] = X.astype(">f4"), y
with h5py.File(folder + "/f.mat", "w", userblock_size=512) as file:
  file.create_dataset("X", data=X.T, chunks=(3, 2, 4), compression="gzip").attrs["MATLAB_class"] = np.bytes_("double")
  file["y"] = np.array([[ord(c) for c in text.ljust(2)] for text in y], "u2").T
  file["y"].attrs["MATLAB_class"] = np.bytes_("char")
  file["z"] = np.array([[(1, 2)]], [("real", "f8"), ("imag", "f8")])
with open(folder + "/f.mat", "r+b") as file: file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\\0\\2IM")
print(json.dumps([X.reshape(6, 8).tolist(), y]))`;
    const folder = scratch();
    const [values, labels] = python(script, folder);
    for (const file of listFiles([folder])) {
      for (const data of [await readDataset([file.path], {}, quiet), await read({ [file.parts[1]]: file.read() })]) {
        expectValues(data, values);
        expect(labelsOf(data), file.path).toEqual(labels);
      }
    }
  });

  it("give a large HDF5 array whole, though it is read in slabs", async () => {
    const path = join(scratch(), "large.h5");
    python(
      `import json, sys, h5py, numpy as np
with h5py.File(json.load(sys.stdin), "w") as file: file.create_dataset("X", data=np.arange(5e6, dtype="f4").reshape(1000, -1), chunks=(64, 5000))
print(0)`,
      path,
    );
    const array = (await readMat(listFiles([path])[0])).variables.get("X");
    expect(array?.kind === "numeric" && [array.data.length, array.data.findIndex((value, at) => value !== at)]).toEqual(
      [5e6, -1],
    );
  });
});

describe.skipIf(lacks("shared", "python", "fashion"))("published datasets", () => {
  const script = `import gzip, json, sys, numpy as np, scipy.io as io
data, fashion = json.load(sys.stdin)
caltech, keys = io.loadmat(data + "/images/CaltechFace_LBP.mat"), io.loadmat(data + "/eeg/sp1s_aa.mat")
cifar = np.load(data + "/images/cifar10_airplane_automobile.npz")
idx = lambda name: np.frombuffer(gzip.open(fashion + "/t10k-" + name + "-ubyte.gz").read(), "u1")
print(json.dumps([[x.ravel().tolist(), y if isinstance(y, str) else str(int(y))] for x, y in [
  (caltech["X_test"][..., -1], caltech["y_test"][-1, 0]), (keys["x_test"][..., -1], keys["y_test"][0, -1]),
  (cifar["X_test"][-1] @ [0.299, 0.587, 0.114], cifar["class_names"][cifar["y_test"].ravel()[-1]]), (idx("images-idx3")[-784:], idx("labels-idx1")[-1])]]))`;
  let expected: [number[], string][];
  beforeAll(() => void (expected = python(script, [DATA, FASHION])));

  it.each([
    [0, join(DATA, "images/CaltechFace_LBP.mat"), [435, 217, 59, 100], { hints: { kind: "array" } }],
    [1, join(DATA, "eeg/sp1s_aa.mat"), [416, 100, 50, 28], { columns: { label: "Channel", names: { 0: "F3" } } }],
    [2, join(DATA, "images/cifar10_airplane_automobile.npz"), [6000, 1000, 32, 32], { hints: { kind: "image" } }],
    [3, FASHION, [70_000, 10_000, 28, 28], { hints: { kind: "image" } }],
  ])("%i: ends in the sample that Python reads", async (at, path, sizes, preparation) => {
    const { samples, testCount, classes, labels, ...rest } = await readDataset([path], {}, quiet);
    const [values, label] = expected[at];
    expect([samples.count, testCount, ...samples.shape]).toEqual(sizes);
    expect(classes[labels.at(-1)!]).toBe(label);
    expect(rest.preparation).toMatchObject(preparation);
    samples.values.subarray(-values.length).forEach((value, entry) => expect(value).toBeCloseTo(values[entry], 3));
  });
});
