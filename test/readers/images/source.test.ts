import { dirname, join } from "node:path";
import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { storedSample } from "../../../native-workers/base/samples.ts";
import { summarise } from "../../../src-main/data/labels.ts";
import type { ReadOptions } from "../../../src-main/data/read-options.ts";
import type { LabelledData, Preparation } from "../../../src-main/data/types.ts";
import { memoryFile } from "../../../src-main/formats/bytes/files.ts";
import { imageSource } from "../../../src-main/readers/images/source.ts";
import { inspectFiles, readDataset, readNewData } from "../../../src-main/readers/index.ts";
import { flat, makeBmp, makeJpeg, makePng, makeTiff, noise, pack } from "../../support/make-images.ts";
import { DATA, lacks } from "../../support/needs.ts";
import { type Files, labelsOf as labelList, quiet, write as writeFiles } from "../helpers.ts";

function pictures(...names: string[]) {
  return Object.fromEntries(names.map((name, seed) => [name, makePng(noise(8, 6, 1, 8, seed))]));
}

/** Gives the folder that holds the tree. */
const write = (tree: Files) => dirname(writeFiles(tree)[0]);

/** Reads the tree, and checks that inspecting it foretells the same. */
async function read(tree: Files, options: ReadOptions = {}, paths = [""]) {
  const root = write(tree);
  const full = paths.map((path) => join(root, path));
  const data = await readDataset(full, options, quiet);
  const { guesses, warnings, preparation } = data;
  expect(await inspectFiles(full, options, quiet)).toMatchObject({
    summary: summarise(data),
    options: preparation.options,
    guesses,
    warnings,
  });
  return data;
}

const labelsOf = (data: LabelledData) => labelList(data).join(" ");
const groupsOf = ({ groups }: LabelledData) => [...groups!.index].map((group) => groups!.names[group]).join(" ");
const cornersOf = ({ samples }: Pick<LabelledData, "samples">) =>
  Array.from({ length: samples.count }, (_, at) => storedSample(samples, at)[0]);
const saying = (text: string) => expect.arrayContaining([expect.stringContaining(text)]);

describe("folders of images", () => {
  const divided = pictures("test/cat/1.png", "test/dog/1.png", "train/cat/1.png", "train/cat/2.png", "train/dog/1.png");

  it("takes a folder for a class, and skips what is no image", async () => {
    const junk = pictures("__MACOSX/cat/._1.png", "cat/.ipynb_checkpoints/1.png", "cover.png");
    const others = { ".DS_Store": "x", "cat/Thumbs.db": "x", "README.md": "x", "docs/notes.pdf": "%PDF" };
    const data = await read({
      ...pictures("cat/10.png", "cat/2.png", "dog/1.png", "dog/more/1.png"),
      ...junk,
      ...others,
    });
    expect(data.names).toEqual(["cat/2.png", "cat/10.png", "dog/1.png", "dog/more/1.png"]);
    expect([labelsOf(data), data.samples.shape, data.testCount]).toEqual(["cat cat dog dog", [6, 8], 0]);
    expect([...storedSample(data.samples, 0)]).toEqual(noise(8, 6, 1, 8, 1).values);
    expect(data.warnings).toEqual(saying("cover.png"));
  });

  it.each([
    ["their parent", divided, [""]],
    ["both by name", divided, ["test", "train"]],
    ["each class folder", divided, ["train/cat", "train/dog", "test/cat", "test/dog"]],
    ["each file", divided, Object.keys(divided)],
    ["a zip", { "pets.zip": zipSync({ pets: divided }) }, ["pets.zip"]],
  ])("finds train and test folders, given %s", async (_, tree, paths) => {
    const data = await read(tree, {}, paths);
    expect([labelsOf(data), data.testCount]).toEqual(["cat cat dog cat dog", 2]);
  });

  it.each([
    ["validation as the test part", "train/a train/b val/a", "a b a", 1],
    ["validation beside a test part", "test/a train/a train/b valid/b", "a b b a", 1],
    ["an unlabelled test part", "test train/a train/b", "a b", 0],
    ["parts inside classes", "a/Testing a/Training b/Training", "a b a", 1],
    [
      "doubled folders",
      "seg_pred/seg_pred seg_test/seg_test/b seg_train/seg_train/a seg_train/seg_train/b",
      "a b b",
      1,
    ],
    ["a class called train", "test/train train/car train/train", "car train train", 1],
    ["classes called train and test", "car test train", "car test train", 0],
  ])("understands %s", async (_, folders, labels, testCount) => {
    const data = await read(pictures(...folders.split(" ").map((folder) => `${folder}/1.png`)));
    expect([labelsOf(data), data.testCount]).toEqual([labels, testCount]);
  });

  it("takes separate paths as classes, or as batches where they hold the same folders", async () => {
    expect(labelsOf(await read(pictures("x/cat/1.png", "y/z/dog/1.png"), {}, ["x/cat", "y/z/dog"]))).toBe("cat dog");
    const tree = pictures("may/cat/1.png", "may/dog/1.png", "june/cat/1.png", "june/dog/1.png");
    expect(labelsOf(await read(tree, {}, ["may", "june"]))).toBe("cat dog cat dog");
    expect((await read(tree)).warnings).toEqual(saying("--label 2 --group 1"));
    const data = await read(tree, { label: "2", group: "1" });
    expect([labelsOf(data), groupsOf(data)]).toEqual(["cat dog cat dog", "june june may may"]);
  });

  it("keeps the classes asked for", async () => {
    const tree = pictures("a/1.png", "b/1.png", "c/1.png");
    expect(labelsOf(await read(tree, { classes: ["c", "a"] }))).toBe("a c");
    await expect(read(tree, { classes: ["d"] })).rejects.toThrow('no class "d"');
  });

  it("previews a folder that makes no dataset, and says why", async () => {
    const { problem, preview } = await inspectFiles([write(pictures("1.png", "2.png"))], {}, quiet);
    expect(problem?.message).toContain("only one class");
    expect(preview).toMatchObject({ images: [{ name: "1.png" }, { name: "2.png" }] });
  });

  it("names a damaged file and goes on without it", async () => {
    const tree = { ...pictures("a/1.png", "b/2.png"), "a/0.png": makePng(noise(8, 6)).subarray(0, 60), "b/1.jpg": "" };
    const data = await read(tree);
    expect(data.names).toEqual(["a/1.png", "b/2.png"]);
    expect(data.samples.values).toHaveLength(2 * 48);
    expect(data.warnings.slice(0, 2)).toEqual([
      expect.stringContaining("a/0.png is damaged"),
      expect.stringContaining("b/1.jpg is empty"),
    ]);
    await expect(read({ ...pictures("a/1.png"), "b/1.png": "text" })).rejects.toThrow("b/1.png is none of DICOM, PNG");
  });

  it("opens few files to inspect many, and reports progress in reading them", async () => {
    let opened = 0;
    const bytes = makePng(noise(8, 6));
    const files = Array.from({ length: 3000 }, (_, at) => ({
      ...memoryFile(`all/${at % 3}/${at}.png`, bytes),
      read: () => (opened++, bytes),
    }));
    const { summary } = await imageSource.inspect(files, {}, quiet);
    expect(opened).toBeLessThan(150);
    const steps: number[] = [];
    expect(summarise(await imageSource.read(files, {}, (done, total) => steps.push(done / total)))).toEqual(summary);
    expect([steps.length > 100, steps.at(-1)]).toEqual([true, 1]);
  });
});

describe("a table of labels", () => {
  const images = pictures("img/001.png", "img/002.png", "img/003.png", "img/004.png");

  it.each([
    ["file names", "file,label\n002.png,b\n001.png,a\n003.png,a\n004.png,b"],
    ["no header", "001.png a\n002.png b\n003.png a\n004.png b"],
    [
      "a title, semicolons and foreign paths",
      "My pictures\nKind;Bild\na;C:\\x\\001.PNG\nb;C:\\x\\002.PNG\nA ;C:\\x\\003.PNG\nb;C:\\x\\004.PNG",
    ],
    [
      "a row of topics above the header",
      "Photo,,Notes\nfile,label,age\n001.png,a,1\n002.png,b,2\n003.png,a,3\n004.png,b,4",
    ],
    ["a row number, and names without zeros or extensions", ",image,breed\n1,4,b\n2,3,a\n3,2,b\n4,1,a"],
  ])("with %s", async (_, table) => {
    expect(labelsOf(await read({ ...images, "labels.csv": table }))).toBe("a b a b");
  });

  it("gives groups and the test part, and reports what does not match", async () => {
    const table = "file,patient_id,dx,split\n001.png,p,a,test\n002.png,q,b,train\n003.png,q,a,train\n009.png,r,b,train";
    const data = await read({ ...images, "meta.csv": table });
    expect([labelsOf(data), groupsOf(data), data.testCount]).toEqual(["b a a", "q q p", 1]);
    expect(data.subjects).toEqual(data.groups);
    expect(data.warnings).toEqual(saying('not found: "009.png"'));
    expect(data.warnings).toEqual(saying("no label: 004.png"));
  });

  it("pairs train.csv and test.csv with their folders", async () => {
    const tables = { "train.csv": "id,label\n1.png,a\n2.png,b", "test.csv": "id,label\n1.png,b\n2.png,a" };
    const data = await read({ ...pictures("train/1.png", "train/2.png", "test/1.png", "test/2.png"), ...tables });
    expect([labelsOf(data), data.testCount]).toEqual(["a b b a", 2]);
  });

  it("adds groups to class folders", async () => {
    const data = await read(
      {
        ...pictures("a/1.png", "a/2.png", "b/1.png", "b/2.png"),
        "sites.csv": "path,site\na/1.png,x\na/2.png,y\nb/1.png,y\nb/2.png,x",
      },
      { group: "site" },
    );
    expect([labelsOf(data), groupsOf(data)]).toEqual(["a a b b", "x y y x"]);
  });

  it("asks where it is ambiguous", async () => {
    const tree = { ...images, "t.csv": "file,sex,hat\n001.png,f,y\n002.png,f,n\n003.png,m,y\n004.png,m,n" };
    await expect(read(tree)).rejects.toMatchObject({ reason: "ambiguous", option: "label" });
    expect(labelsOf(await read(tree, { label: "hat" }))).toBe("y n y n");
    await expect(read({ ...images, "t.csv": "file,label\n001.png,a\n001.png,b" })).rejects.toThrow(
      "row 3: 001.png is labelled both",
    );
    await expect(
      read({ ...images, ...pictures("x/1.png", "y/1.png"), "t.csv": "file,label\n1.png,a" }),
    ).rejects.toThrow("fits x/1.png and y/1.png");
  });
});

describe("unlike images in one dataset", () => {
  const floats = (level: number) =>
    makeTiff(flat(4, 4, [new Uint32Array(Float32Array.of(level).buffer)[0]], 32), { tags: { 339: [3] } });

  it("go by content, and land on one size and one scale", async () => {
    const data = await read({
      "a/deep.png": makePng(flat(9, 9, [102 * 257], 16)),
      "a/png-inside.jpg": makePng(flat(20, 30, [102, 102, 102])),
      "a/unnamed": makeBmp(flat(12, 10, [0x666666], 24)),
      "b/LOUD.JPG": makeJpeg(flat(16, 16, [102, 102, 102])),
      "b/shares.tif": floats(0.4),
    });
    expect(data.samples.shape).toEqual([10, 12]);
    expect(new Set(data.samples.values)).toEqual(new Set([102]));
    expect(data.warnings).toEqual(saying("from 0–65535 to 0–255"));
  });

  it("keep their range where all share it", async () => {
    const deep = await read({ "a/1.png": makePng(flat(4, 4, [1], 16)), "b/1.tif": makeTiff(flat(4, 4, [40_000], 16)) });
    expect([cornersOf(deep), deep.preparation.white]).toEqual([[1, 40_000], 65535]);
    const measured = await read({ "a/1.tif": floats(0.5), "b/1.tif": floats(-1200) });
    expect([cornersOf(measured), measured.preparation.white]).toEqual([[0.5, -1200], null]);
  });

  it("put grey among colour in all three planes", async () => {
    const tree = { "a/1.png": makePng(flat(4, 4, [1, 2, 3])), "b/1.png": makePng(flat(4, 4, [7])) };
    const { samples, preparation } = await read(tree, { colour: "planes", size: [1, 2] });
    expect([[...samples.values].join(""), preparation.hints.planes]).toEqual(["112233777777", 3]);
  });

  it("shrink by default when large, and are refused a size beyond the limit", async () => {
    const large = Buffer.concat([Buffer.from("P5 400 100 255\n"), Buffer.alloc(40_000)]);
    const data = await read({ "a/1.pgm": large, "b/1.pgm": large });
    expect(data.guesses).toEqual(saying("100 × 400 pixels, and are shrunk to 32 × 128"));
    await expect(read(pictures("a/1.png", "b/1.png"), { size: [9000, 9000] })).rejects.toMatchObject({
      reason: "limit",
    });
  });
});

describe("new images", () => {
  it("are prepared as the training images were, with their folders as truth", async () => {
    const tree = pictures("a/1.png", "b/1.png");
    const { preparation, samples } = await read(tree, { size: [3, 5], colour: "planes" });
    const root = write(tree);
    expect(await readNewData([root], preparation, {}, quiet)).toMatchObject({
      samples: { shape: samples.shape, values: samples.values },
      truth: ["a", "b"],
    });
    const single = await readNewData([join(root, "b/1.png")], preparation, {}, quiet);
    expect([single.samples.values, single.names, single.truth]).toEqual([storedSample(samples, 1), ["1.png"], null]);
  });

  it("suit a model of an IDX stack, at its scale, but not one of recordings", async () => {
    const stack = [noise(8, 8, 1, 8, 1), noise(8, 8, 1, 8, 2)];
    const { preparation, samples } = await readDataset(
      [
        write({
          "train-images-idx3-ubyte": Buffer.concat([
            pack([0x803, 2, 8, 8], 32),
            ...stack.map(({ values }) => Buffer.from(values)),
          ]),
          "train-labels-idx1-ubyte": Buffer.concat([pack([0x801, 2], 32), Buffer.of(0, 1)]),
        }),
      ],
      {},
      quiet,
    );
    const path = join(write({ "new.png": makePng(stack[1]) }), "new.png");
    const prepare = (changes: Partial<Preparation>) => readNewData([path], { ...preparation, ...changes }, {}, quiet);
    expect((await prepare({})).samples.values).toEqual(storedSample(samples, 1));
    expect(cornersOf(await prepare({ white: 1 }))[0]).toBeCloseTo(stack[1].values[0] / 255, 6);
    await expect(prepare({ kind: "recording" })).rejects.toThrow("new.png is an image");
  });

  it.skipIf(lacks("shared"))("give CIFAR's JPEG files the values that its array holds", async () => {
    const stored = await readDataset([join(DATA, "images/cifar10_airplane_automobile.npz")], {}, quiet);
    const { samples, truth } = await readNewData([join(DATA, "images/cifar-jpeg")], stored.preparation, {}, quiet);
    expect([truth?.[0], truth?.[79]]).toEqual(["airplane", "automobile"]);
    const first = storedSample(samples, 0);
    expect(
      stored.names.some((_, at) =>
        storedSample(stored.samples, at).every((level, pixel) => Math.abs(level - first[pixel]) < 3),
      ),
    ).toBe(true);
  });
});
