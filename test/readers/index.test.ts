import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { allocateSamples } from "../../native-workers/base/samples.ts";
import { findDuplicates } from "../../src-main/data/duplicates.ts";
import { listFiles } from "../../src-main/formats/bytes/files.ts";
import { readDataset } from "../../src-main/readers/index.ts";
import { makeNpy, makeNpz, makeZip, tensor, vector } from "../support/make-arrays.ts";
import { makeEdf } from "../support/make-edf.ts";
import { makeMat5, makeMat73 } from "../support/make-mat.ts";
import { plainRecording } from "../support/make-recording.ts";
import { makeCsv, makeXlsx, simulatedRows, workbookParts } from "../support/make-table.ts";
import {
  expectRefusal,
  type Files,
  inspect,
  labelsOf,
  notesOf,
  quiet,
  read,
  readNew,
  refusal,
  write,
} from "./helpers.ts";

const rows = simulatedRows();
const table = { "t.csv": makeCsv(rows) };
const X = tensor([6, 2, 5], (...position) => Math.sin(position[0] + 0.1 * position[1] + 0.01 * position[2]));
const y = vector([0, 1, 0, 1, 0, 1]);
const picture = Buffer.from("P5 2 2 255\nabcd");

describe("listing files", () => {
  const partsOf = (paths: string[]) => listFiles(paths).map(({ parts }) => parts.join("/"));

  it("walks folders and zips in natural order, without junk", () => {
    const files = {
      "b/10.csv": "",
      "b/2.csv.gz": gzipSync("1"),
      "a.csv": "",
      ".DS_Store": "",
      "b/Thumbs.db": "",
      "README.md": "",
      "~$a.xlsx": "",
    };
    const inFolder = Object.fromEntries(Object.entries(files).map(([name, content]) => [`set/${name}`, content]));
    expect(partsOf(write(inFolder))).toEqual(["set/a.csv", "set/b/2.csv", "set/b/10.csv"]);
    const zipped = listFiles(write({ "set.zip": makeZip(files) }));
    expect(zipped.map(({ parts }) => parts.slice(1).join("/"))).toEqual(["a.csv", "b/2.csv", "b/10.csv"]);
    expect([...zipped[1].read()]).toEqual([49]);
  });

  it("keeps an archive's paths inside it", () => {
    const [path] = write({ "a.zip": makeZip({ "../../x.csv": "1", "/etc/y.csv": "2", "..\\z.csv": "3" }) });
    expect(listFiles([path]).map((file) => file.path)).toEqual(
      ["etc/y.csv", "x.csv", "z.csv"].map((name) => join(path, name)),
    );
  });

  it("does not follow a link round in circles", () => {
    const [folder] = write({ "set/a.csv": "" });
    symlinkSync(folder, join(folder, "again"), "junction");
    symlinkSync(join(folder, "gone"), join(folder, "broken"), "junction");
    expect(partsOf([folder])).toEqual(["set/a.csv"]);
  });

  it("reads gzip streams that were joined", () => {
    const [file] = listFiles(write({ "a.gz": Buffer.concat([gzipSync("first, "), gzipSync("second")]) }));
    expect(Buffer.from(file.read()).toString()).toBe("first, second");
  });
});

describe("refusals", () => {
  it("names a missing file", async () => {
    expect(await refusal(readDataset(["/no/such/t.csv"], {}, quiet))).toMatchObject({
      reason: "not-found",
      message: /t\.csv does not exist/,
    });
  });

  const stored = makeNpz({ X, y }, false);
  it.each<[string, Files, RegExp]>([
    ["an empty file", { "t.mat": "" }, /t\.mat is empty/],
    ["an empty folder", { "set/.DS_Store": "" }, /set is empty/],
    ["a model", { "m.hlsmm": makeZip({ "model.json": "{}" }) }, /m\.hlsmm is a model, not data/],
    ["a pickle", { "a.pkl": Buffer.from([0x80, 4]) }, /a\.pkl is a pickle/],
    ["an unknown format", { "a.bin": Buffer.from([1, 2, 3]) }, /a\.bin: not a supported format.*CSV/],
    ["mixed families", { "a.npz": stored, "b.pgm": picture }, /b\.pgm is an image and a\.npz is an array/],
    [
      "a cut-off MAT file",
      { "a.mat": makeMat5({ X, y }, { compressed: true }).subarray(0, 300) },
      /a\.mat is damaged or cut off/,
    ],
    ["a cut-off NPY file", { "a.npy": makeNpy(X).subarray(0, 300) }, /a\.npy is damaged or cut off/],
    ["a cut-off NPZ file", { "a.npz": stored.subarray(0, 300) }, /a\.npz.*cut off/],
    ["a cut-off gzip", { "t.csv.gz": gzipSync(table["t.csv"]).subarray(0, 400) }, /t\.csv\.gz.*cut off/],
    ["a changed byte in an NPZ file", { "a.npz": stored.with(300, stored[300] ^ 1) }, /a\.npz.*damaged/],
  ])("refuses %s", (_, files, message) => expectRefusal(read(files), message));

  it("turns a library's exception into a message that names the file", async () => {
    const parts = workbookParts({ Data: rows });
    const files = { "t.xlsx": makeZip({ ...parts, "xl/worksheets/sheet1.xml": "<worksheet><sheetData><row></c>" }) };
    await expectRefusal(read(files), /^t\.xlsx is damaged/);
  });

  it("calls a cut-off MAT 7.3 file damaged, and reads a whole one afterwards", async () => {
    const whole = await makeMat73({ X, y });
    await expectRefusal(read({ "a.mat": whole.subarray(0, 2000) }), /a\.mat is damaged or cut off/);
    expect((await read({ "a.mat": whole })).samples.count).toBe(6);
  });

  it("refuses an option of another family", async () => {
    await expectRefusal(read(table, { x: "X" }), /--x applies to arrays.*, and t\.csv is read as a table/, "x");
    await expectRefusal(read({ "a.npz": stored }, { separator: "tab" }), /--separator applies/, "separator");
    expect((await inspect(table, { size: [2, 2] })).problem?.option).toBe("size");
  });

  it("does not take an EDF header for a table, where a table's model meets it", async () => {
    const recording = { "run.edf": makeEdf(plainRecording()) };
    await expectRefusal(readNew(recording, await read(table)), /run\.edf is a recording/);
  });

  it("is not misled by a plot beside a table", async () => {
    expect((await read({ "set/t.csv": table["t.csv"], "set/plot.pgm": picture })).preparation.kind).toBe("table");
  });
});

describe("the review of a dataset", () => {
  const threeClasses = { "t.csv": makeCsv(rows.map((row, at) => (at % 3 === 1 ? row.with(7, "new") : row))) };

  it("keeps the classes asked for, and lists them for an unknown one", async () => {
    const data = await read(threeClasses, { classes: ["NEW", "healthy"] });
    expect([data.classes, labelsOf(data).length]).toEqual([["healthy", "new"], 16]);
    await expectRefusal(
      read(threeClasses, { classes: ["old", "new"] }),
      /no class "old".*"healthy", "new" and "épuisé"/,
      "classes",
    );
  });

  it("refuses one class, and inspection says so too", async () => {
    const files = { "t.csv": makeCsv(rows.map((row, at) => (at ? row.with(7, "same") : row))) };
    await expectRefusal(read(files), /t\.csv has only one class, "same"/);
    expect(await inspect(files)).toMatchObject({
      summary: null,
      problem: { message: expect.stringMatching(/only one class/) },
    });
    await expectRefusal(read(threeClasses, { classes: ["new"] }), /only one class/, "classes");
  });

  it("gives the score of always guessing the majority", async () => {
    const files = {
      "t.csv": makeCsv(simulatedRows(40).map((row, at) => (at ? row.with(7, at % 10 ? "many" : "few") : row))),
    };
    expect(notesOf(await read(files))).toMatch(/36 samples of "many" against 4 of "few".*90\.0%/);
    expect((await read(table)).warnings).toEqual([]);
  });

  it("reports duplicates, and those that leak into the test part, before and after import", async () => {
    const files = {
      "train.xlsx": makeXlsx({ Data: [...rows, rows[2]] }),
      "test.csv": makeCsv([rows[0], rows[5].with(7, "healthy"), rows[6].with(1, 0)]),
    };
    const data = await read(files);
    expect(data.duplicates).toEqual([
      [1, 24],
      [4, 25],
    ]);
    expect(notesOf(data)).toMatch(
      /2 samples are duplicates.*In 1 case the copies have different labels[^]*1 test sample is also in the training part/,
    );
    expect((await inspect(files)).warnings).toEqual(data.warnings);
  });

  it("finds the duplicates that comparing every pair finds", () => {
    const property = fc.property(fc.array(fc.tuple(fc.nat(2), fc.constantFrom(0, -0, 0.5, NaN))), (pairs) => {
      const samples = allocateSamples(pairs.length, [1, 2]);
      samples.values.set(pairs.flat());
      const sets = pairs.map((pair) => [...pairs.keys()].filter((other) => String(pairs[other]) === String(pair)));
      expect(findDuplicates(samples)).toEqual(sets.filter((set, at) => set.length > 1 && set[0] === at));
    });
    fc.assert(property);
  });

  it.each([
    [["wine.red.csv"], "wine.red"],
    [["wine_train.csv", "wine_test.csv"], "wine"],
    [["S001R04.csv", "S001R08.csv"], "S001"],
    [["cellar/S001R04.csv", "cellar/S002R04.csv"], "cellar"],
    [["cellar/t.csv"], "cellar"],
  ])("names %j %s", async (names, name) => {
    expect((await read(Object.fromEntries(names.map((file) => [file, table["t.csv"]])))).name).toBe(name);
  });
});
