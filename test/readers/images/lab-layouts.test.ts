import { describe, expect, it } from "vitest";
import { makeDicom } from "../../support/make-dicom.ts";
import { flat, makePng, noise } from "../../support/make-images.ts";
import { expectRefusal, groupsOf, labelsOf, notesOf, read, readNew, valuesOf } from "../helpers.ts";

const PICTURES = [0, 1, 2, 3];
const classOf = (at: number) => "ab"[at >> 1];
const picture = (at: number) => makePng(noise(8, 6, 1, 8, at));
const mask = (at: number) =>
  makePng({ ...noise(8, 6), values: noise(8, 6, 1, 8, at).values.map((level) => (level > 128 ? 255 : 0)) });
const tree = (path: (at: number) => string, make: (at: number) => Uint8Array) =>
  Object.fromEntries(PICTURES.map((at) => [`set/${path(at)}`, make(at)]));

describe("masks", () => {
  it.each([
    ["a suffix", "x (#).png", "x (#)_mask_1.png"],
    ["a prefix", "img#.png", "seg-img#.png"],
    ["a folder", "images/#.png", "masks/#.png"],
  ])("with %s are no samples, unless kept", async (_, own, other) => {
    const at = (name: string) => (sample: number) => `${classOf(sample)}/${name.replace("#", `${sample}`)}`;
    const files = { ...tree(at(own), picture), ...tree(at(other), mask) };
    const data = await read(files);
    expect(valuesOf(data)).toEqual(PICTURES.map((sample) => noise(8, 6, 1, 8, sample).values));
    expect([labelsOf(data).join(""), notesOf(data)]).toEqual(["aabb", expect.stringMatching(/4 segmentation masks/)]);
    expect((await readNew(files, data)).names).toEqual(data.names);
    expect((await read(files, { masks: "keep" })).samples.count).toBe(8);
  });

  it("may be a class, of faces that wear one", async () => {
    expect((await read(tree((at) => `${["mask", "bare"][at >> 1]}/${at % 2}.png`, picture))).samples.count).toBe(4);
  });
});

describe("pages", () => {
  const stack = (at: number) =>
    makeDicom({ ...flat(2, 2, [0]), values: [at, 1, 2, 3] }, { frames: 2, patient: `P${at >> 1}` });
  const files = tree((at) => `${"ab"[at % 2]}/${at}.dcm`, stack);

  it("stand side by side, for a model too, and a file's patient is its group", async () => {
    const data = await read(files);
    expect([data.samples.shape, valuesOf(data)[1], groupsOf(data).join()]).toEqual([
      [1, 4],
      [2, 1, 2, 3],
      "P0,P1,P0,P1",
    ]);
    expect(valuesOf(await readNew({ "new.dcm": stack(9) }, data))).toEqual([[9, 1, 2, 3]]);
    expect(valuesOf(await read(files, { pages: 1 }))[1]).toEqual([2, 1]);
  });
});

describe("pictures of another depth than the model's", () => {
  const level = (value: number, bits: number) => makePng(flat(2, 2, [value], bits));
  const trained = (bits: number, gain: number) =>
    read(
      tree(
        (at) => `${classOf(at)}/${at}.png`,
        (at) => level(gain * (200 + at), bits),
      ),
    );

  it("are brought to the bits that its pictures used", async () => {
    const data = await readNew({ "copy.png": level(200, 8) }, await trained(16, 16));
    expect(valuesOf(data)[0][0]).toBeCloseTo((200 * 4095) / 255, 2);
  });

  it("must state their own bits where few are in use", async () => {
    const [files, model] = [{ "deep.png": level(3200, 16) }, await trained(8, 1)];
    await expectRefusal(readNew(files, model), /--bits 12/, "bits");
    expect(valuesOf(await readNew(files, model, { bits: 12 }))[0][0]).toBeCloseTo((3200 * 255) / 4095, 2);
  });
});
