import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { openPicture } from "../../../src-main/formats/images/decode.ts";
import { type DicomOptions, makeDicom } from "../../support/make-dicom.ts";
import { makePng, makeTiff, noise, pack } from "../../support/make-images.ts";
import { lacks, python } from "../../support/needs.ts";
import { scratch } from "../../support/scratch.ts";

const levels = async (bytes: Uint8Array, page?: number) => [...(await openPicture(bytes, "x", page).decode()).values];
const row = (bits: number, values: number[]) => ({ width: values.length, height: 1, channels: 1, bits, values });

describe("DICOM", () => {
  it.each(["implicit", "explicit", "big"] as const)("reads the %s syntax", async (syntax) => {
    for (const pixels of [noise(5, 3), noise(5, 3, 1, 16), noise(5, 3, 3)]) {
      const bytes = makeDicom(pixels, { syntax, patient: "P07", planar: syntax === "big" });
      expect(openPicture(bytes, "x")).toMatchObject({ format: "DICOM", shape: [3, 5], patient: "P07" });
      expect(await levels(bytes)).toEqual(pixels.values);
    }
  });

  it.each<[string, number[], DicomOptions, number[]]>([
    ["drops the bits above those stored", [0xf005, 4095], { bitsStored: 12 }, [5, 4095]],
    ["reads signed values", [0x0fff, -2048, 2047], { bitsStored: 12, signed: true }, [-1, -2048, 2047]],
    ["rescales to the modality's unit", [0, 1000], { rescale: [2, -1024] }, [-1024, 976]],
    ["inverts MONOCHROME1", [0, 4000], { bitsStored: 12, photometric: "MONOCHROME1" }, [4095, 95]],
  ])("%s", async (_, stored, options, expected) => {
    expect(await levels(makeDicom(row(16, stored), options))).toEqual(expected);
  });

  it("gives each frame as a page, and says when only the first is read", async () => {
    const pixels = noise(4, 6);
    const bytes = makeDicom(pixels, { frames: 3 });
    expect(openPicture(bytes, "x").countPages()).toBe(3);
    expect([undefined, 0].map((page) => openPicture(bytes, "x", page).unread)).toEqual([
      "Only the first frame is read",
      undefined,
    ]);
    expect(await levels(bytes, 2)).toEqual(pixels.values.slice(16));
  });

  it("names what it cannot read", async () => {
    const pixels = noise(20, 20);
    await expect(levels(makeDicom(pixels, { syntax: "jpeg2000" }))).rejects.toThrow("x is compressed DICOM");
    await expect(levels(makeDicom(pixels, { photometric: "PALETTE COLOR" }))).rejects.toThrow("PALETTE COLOR");
    await expect(levels(makeDicom(pixels).subarray(0, -9))).rejects.toThrow("x is damaged");
    await expect(levels(makeDicom({ ...pixels, width: 20_000, height: 5000 }))).rejects.toThrow("x is damaged");
  });
});

describe("pages", () => {
  it.skipIf(lacks("python"))("reads each page of a TIFF that Pillow wrote", async () => {
    const path = join(scratch(), "stack.tif");
    python(
      `import sys, json
from PIL import Image
first, *rest = [Image.new("L", (2, 1), 10 * page) for page in range(20)]
first.save(json.load(sys.stdin), save_all=True, append_images=rest, compression="tiff_lzw")
print(0)`,
      path,
    );
    const bytes = readFileSync(path);
    expect(openPicture(bytes, "x").countPages()).toBe(20);
    for (const page of [0, 1, 19]) expect(await levels(bytes, page)).toEqual([10 * page, 10 * page]);
    expect(() => openPicture(bytes, "x", 20)).toThrow("x has no page 21");
  });

  it("counts a page once where the pages form a loop", () => {
    const bytes = Buffer.from(makeTiff(noise(4, 4)));
    const first = bytes.readUInt32LE(4);
    pack([first], 32, true).copy(bytes, first + 2 + 12 * bytes.readUInt16LE(first));
    expect(openPicture(bytes, "x").countPages()).toBe(1);
  });

  it("gives other formats one page", () => {
    expect(openPicture(makePng(noise(2, 2)), "x").countPages()).toBe(1);
  });
});
