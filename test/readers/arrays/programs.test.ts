import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { beforeAll, describe, expect, it } from "vitest";
import { readDataset, readNewData } from "../../../src-main/readers/index.ts";
import { lacks, python } from "../../support/needs.ts";
import { scratch } from "../../support/scratch.ts";
import { expectRefusal, expectValues, labelsOf, quiet } from "../helpers.ts";

const folder = scratch();
const read = (name: string, options = {}) => readDataset([join(folder, name)], options, quiet);
/** Twelve samples of 2 × 5 that count up in halves, row by row. The first six are of one class. */
const values = Array.from({ length: 12 }, (_, sample) => Array.from({ length: 10 }, (_, at) => 5 * sample + at / 2));
const inHalves = (first: string, second: string) => values.map((_, sample) => (sample < 6 ? first : second));

describe.skipIf(lacks("octave"))("files that Octave saves", () => {
  beforeAll(() => {
    const script = `X = permute(reshape(0:119, 5, 2, 12), [2 1 3]) / 2; y = 1 + ((1:12)' > 6); names = {'left'; 'right'}(y);
      trials = squeeze(num2cell(X, [1 2]));
      save -v6 v6.mat X y; save -v7 names.mat X names; save -hdf5 own.mat X y;
      C = [trials names]; save -v7 rows.mat C;
      data = struct('trial', {trials'}, 'label', {{'C3'; 'C4'}}, 'fsample', 100, 'trialinfo', [y (1:12)' / 7]);
      save -v7 fieldtrip.mat data;
      left = X(:, :, 1:6); right = X(:, :, 7:12); save -v7 classes.mat left right;
      M = [reshape(0:119, 10, 12)' / 2 + 0.25, y]; save -ascii ascii.mat M;`;
    execFileSync("octave-cli", ["--norc", "--quiet", "--eval", script], { cwd: folder, stdio: "pipe" });
  });

  it.each([
    ["v6.mat", "1", "2"],
    ["names.mat", "left", "right"],
    ["rows.mat", "left", "right"],
    ["fieldtrip.mat", "1", "2"],
    ["classes.mat", "left", "right"],
  ])("%s gives its trials and labels, on import and for a model", async (name, first, second) => {
    const data = await read(name);
    const again = await read(name, data.preparation.options);
    const fresh = await readNewData([join(folder, name)], data.preparation, {}, quiet);
    for (const each of [data, again, fresh]) expectValues(each, values);
    expect([labelsOf(data), fresh.truth]).toEqual([inHalves(first, second), inHalves(first, second)]);
  });

  it("are a table where they are text, and are refused in Octave's own HDF5", async () => {
    expect(labelsOf(await read("ascii.mat"))).toEqual(inHalves("1", "2"));
    await expectRefusal(read("own.mat"), /Octave's own format/);
  });
});

describe.skipIf(lacks("python"))("files that Python saves", () => {
  beforeAll(() => {
    python(
      `import json, os, sys, h5py, numpy as np
os.chdir(json.load(sys.stdin))
X, y = np.arange(120).reshape(12, 2, 5) / 2, np.arange(12) // 6
np.savez("mne.npz", data=X, events=np.c_[100 * np.arange(12), 0 * y, y + 1])
np.save("first.npy", np.c_[y + 1, X.reshape(12, 10)].astype(">f8"))
X.tofile("other.bin")
def save(name, add):
    with h5py.File(name + ".h5", "w") as file: add(file); file["y"] = y
save("other", lambda file: file.update(X=X))
save("half", lambda file: file.update(X=X.astype("f2")))
save("lzf", lambda file: file.create_dataset("X", data=X, compression="lzf"))
save("storage", lambda file: file.create_dataset("X", X.shape, "f8", external=[(os.path.abspath("other.bin"), 0, X.nbytes)]))
save("link", lambda file: file.update({"#away": h5py.ExternalLink(os.path.abspath("other.h5"), "/"), "X": h5py.SoftLink("/#away/X")}))
layout = h5py.VirtualLayout(X.shape, "f8")
layout[:] = h5py.VirtualSource(os.path.abspath("other.h5"), "X", X.shape)
save("virtual", lambda file: file.create_virtual_dataset("X", layout))
print(0)`,
      folder,
    );
  });

  it.each(["mne.npz", "first.npy"])("%s has its labels in a column", async (name) => {
    const data = await read(name);
    expectValues(data, values);
    expect(labelsOf(data)).toEqual(inHalves("1", "2"));
  });

  it.each([
    ["half.h5", /16-bit floats.*float32/],
    ["lzf.h5", /packed by lzf.*gzip/],
  ])("%s is not called damaged, but says how to save it again", (name, cure) => expectRefusal(read(name), cure));

  it.each(["storage.h5", "link.h5", "virtual.h5"])("%s cannot reach another file", async (name) => {
    await expectRefusal(read(name), /keeps data in other files/);
    expectValues(await read("other.h5"), values);
  });
});
