import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { describe, expect, it } from "vitest";
import { UserError } from "../../../native-workers/base/errors.ts";
import { openPicture } from "../../../src-main/formats/images/decode.ts";
import { render } from "../../../src-main/formats/images/render.ts";
import { skiaPixels } from "../../../src-main/formats/images/skia-pixels.ts";
import { HEIGHT, imageVariants, WIDTH, writePillowVariants } from "../../support/make-image-variants.ts";
import {
  exifWith,
  flat,
  makeBmp,
  makeJpeg,
  makePng,
  makeTiff,
  noise,
  pack,
  pngChunk,
} from "../../support/make-images.ts";
import { DATA, lacks, python } from "../../support/needs.ts";
import { scratch } from "../../support/scratch.ts";

/** Upright, at its own size, with the colour planes side by side. */
async function decode(bytes: Uint8Array, name = "image", planes = 3) {
  const picture = openPicture(bytes, name);
  const values = new Float32Array(picture.shape[0] * picture.shape[1] * planes);
  return { values, shape: picture.shape, ...(await render(picture, { size: picture.shape, planes }, values)) };
}

/** For each file, the largest and the mean difference from Pillow, in levels of Pillow's depth. */
function differencesFromPillow(paths: string[]) {
  const folder = scratch();
  const peers = python(
    `import sys, json, numpy as np
from PIL import Image, ImageOps
paths, folder = json.load(sys.stdin)
out = []
for number, path in enumerate(paths):
    image = Image.open(path)
    key, deep = image.info.get("transparency"), image.mode[0] in "IF"
    # Pillow leaves the transparent colour at the file's depth, and the pixels at its own.
    depth = open(path, "rb").read(25)[24]
    if key is not None and image.mode == "L": image.info["transparency"] = key * 255 // (2 ** depth - 1)
    if key is not None and image.mode == "RGB" and depth == 16: image.info["transparency"] = tuple(k >> 8 for k in key)
    image = ImageOps.exif_transpose(image)
    if deep:
        planes = [np.where(np.asarray(image) == key, 65535, np.asarray(image))] * 3
    else:
        *planes, alpha = np.asarray(image.convert("RGBA"), float).transpose(2, 0, 1)
        planes = [255 + (plane - 255) * alpha / 255 for plane in planes]
    np.hstack(planes).astype("f4").tofile(f"{folder}/{number}")
    out.append(dict(shape=image.size[::-1], deep=deep))
print(json.dumps(out))`,
    [paths, folder],
  );
  return Promise.all(
    paths.map(async (path, number) => {
      const { values, shape, white, transparent } = await decode(readFileSync(path), path);
      expect(shape, path).toEqual(peers[number].shape);
      const peer = new Float32Array(new Uint8Array(readFileSync(join(folder, `${number}`))).buffer);
      const cut = white === 65535 && !peers[number].deep;
      let [largest, total] = [0, 0];
      for (let at = 0; at < peer.length; at++) {
        const difference = Math.abs((cut ? Math.floor(values[at] / 256) : values[at]) - peer[at]);
        largest = Math.max(largest, difference);
        total += difference;
      }
      // Blending 16 bits and then cutting them is not quite blending the cut values.
      const allowed = /jpe?g/.test(basename(path)) ? 4 : cut && transparent ? 2 : 1e-4;
      return { name: basename(path), largest, mean: total / peer.length, allowed };
    }),
  );
}

const isOff = ({ largest, mean, allowed }: Record<"largest" | "mean" | "allowed", number>) =>
  !(largest <= allowed && mean <= allowed / 4);

async function fault(bytes: Uint8Array) {
  try {
    await decode(bytes, "x.img", 1);
    return null;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    expect(error.message).toMatch(/^x\.img/);
    return error;
  }
}

const variants = imageVariants();

describe("generated images", () => {
  it.each(variants)("reads $name", async ({ bytes, colours }) => {
    const { values, shape } = await decode(bytes);
    expect(shape).toEqual([HEIGHT, WIDTH]);
    const errors = colours.flatMap((colour, pixel) =>
      colour.map((level, band) =>
        Math.abs(level - values[(3 * Math.floor(pixel / WIDTH) + band) * WIDTH + (pixel % WIDTH)]),
      ),
    );
    expect(Math.max(...errors)).toBeLessThan(0.01);
  });

  it("turns colour to grey by its luma", async () => {
    expect((await decode(makePng(flat(1, 1, [200, 100, 10])), "", 1)).values[0]).toBeCloseTo(
      0.299 * 200 + 58.7 + 1.14,
      4,
    );
  });

  // How EXIF's eight codes store the upright picture 1 2 3 / 4 5 6.
  it.each(
    ["123456", "321654", "654321", "456123", "142536", "362514", "635241", "415263"].map(
      (stored, at) => [at + 1, stored] as const,
    ),
  )("turns orientation %i upright", async (orientation, stored) => {
    const [width, height] = orientation > 4 ? [2, 3] : [3, 2];
    const pixels = {
      width,
      height,
      channels: 3,
      bits: 8,
      values: [...stored].flatMap((digit) => Array(3).fill(40 * +digit)),
    };
    const chunks = [pngChunk("eXIf", exifWith(orientation))];
    for (const bytes of [
      makeJpeg(pixels, orientation),
      makeTiff(pixels, { tags: { 274: [orientation] } }),
      makePng(pixels, { chunks }),
    ]) {
      const { values, shape } = await decode(bytes, "", 1);
      expect([shape, [...values].map((level) => Math.round(level / 40))]).toEqual([
        [2, 3],
        [1, 2, 3, 4, 5, 6],
      ]);
    }
  });

  it("blends premultiplied transparency once", async () => {
    expect([...(await decode(makeTiff(flat(1, 1, [51, 0, 0, 51]), { tags: { 338: [1] } }))).values]).toEqual([
      255, 204, 204,
    ]);
  });
});

describe("bad images", () => {
  it("refuses every file that is cut in half", async () => {
    const files = [...variants, { name: "a.jpg", bytes: makeJpeg(noise(40, 40, 3)) }];
    for (const { name, bytes } of files) expect(await fault(bytes.subarray(0, bytes.length >> 1)), name).not.toBeNull();
  });

  it("gives a JPEG the very colours that libjpeg's own conversion does", async () => {
    const bytes = makeJpeg(noise(67, 131, 3));
    const expected = Buffer.from(await skiaPixels(bytes, 67, 131));
    expect(expected.equals((await openPicture(bytes, "").decode()).values as Uint8Array)).toBe(true);
  });

  it("tells a JPEG that lacks pixels from one that lacks only its end marker", async () => {
    const whole = Buffer.from(makeJpeg(noise(64, 64, 3)));
    expect((await decode(whole.subarray(0, -2))).values).toEqual((await decode(whole)).values);
    expect(await fault(makeJpeg(flat(16, 16, [128, 128, 128])))).toBeNull();
    const gapped = Buffer.concat([whole.subarray(0, whole.length >> 1), whole.subarray(-2)]);
    for (const bytes of [gapped, whole.subarray(0, -30)])
      expect((await fault(bytes))?.message).toContain("ends before its last pixel");
  });

  it("refuses a claim within the limits that the file is too small for", async () => {
    const bmp = makeBmp(noise(9, 9), { runs: true });
    pack([12_000, 12_000], 32, true).copy(bmp, 18);
    const jpeg = makeJpeg(noise(8, 8, 3));
    pack([12_000, 12_000], 16).copy(jpeg, jpeg.indexOf(Buffer.of(0xff, 0xc0)) + 5);
    const tiff = makeTiff(noise(4, 3), { deflate: true, tags: { 256: [12_000], 257: [12_000], 278: [12_000] } });
    for (const bytes of [bmp, jpeg, tiff, Buffer.from("P2 12000 12000 255 0")]) {
      await expect(openPicture(bytes, "x").decode()).rejects.toThrow("ends before its last pixel");
    }
  });

  it("says what it cannot read", async () => {
    expect((await fault(Buffer.from("GIF89a")))?.message).toContain("GIF format");
    expect((await fault(makeTiff(noise(4, 4), { tags: { 259: [50000] } })))?.message).toContain("Zstandard");
    expect((await fault(Buffer.from("<html>")))?.message).toContain("is none of DICOM, PNG");
  });
});

describe.skipIf(lacks("python"))("beside Pillow", () => {
  it("reads the JPEG and TIFF variants that Pillow writes", async () => {
    const folder = scratch();
    const paths = writePillowVariants(folder).map((name) => join(folder, name));
    expect(paths.length).toBeGreaterThan(40);
    expect((await differencesFromPillow(paths)).filter(isOff)).toEqual([]);
  });

  it.skipIf(lacks("shared")).each([
    ["png", 161],
    ["bmp", 15],
    ["jpeg_exif", 8],
  ])("reads the %s suite", async (suite, count) => {
    const folder = join(DATA, "formats", suite);
    const paths = readdirSync(folder)
      .filter((name) => name !== "LICENSE")
      .map((name) => join(folder, name));
    expect(paths).toHaveLength(count);
    expect((await differencesFromPillow(paths)).filter(isOff)).toEqual([]);
  });
});
