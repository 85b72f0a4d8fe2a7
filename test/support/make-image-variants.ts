import { makeBmp, makePng, makePnm, makeTiff, noise, pack, paletteFor, type Pixels, pngChunk } from "./make-images.ts";
import { python } from "./needs.ts";

export const [WIDTH, HEIGHT] = [19, 11];

/** A file, and the red, green and blue of each of its pixels as they should be read. */
export interface Variant {
  name: string;
  bytes: Buffer;
  colours: number[][];
}

function coloursOf({ channels, bits, values }: Pixels, white = bits > 8 ? 65535 : 255) {
  return Array.from({ length: values.length / channels }, (_, pixel) => {
    const shares = values.slice(pixel * channels, (pixel + 1) * channels).map((value) => value / (2 ** bits - 1));
    const alpha = channels % 2 === 0 ? shares[channels - 1] : 1;
    return [0, 1, 2].map((band) => white * (shares[channels < 3 ? 0 : band] * alpha + 1 - alpha));
  });
}

const of = (channels: number, bits: number) => noise(WIDTH, HEIGHT, channels, bits);
const lookedUp = ({ bits, values }: Pixels) => values.map((index) => paletteFor(bits)[index]);
const inverted = (pixels: Pixels) => coloursOf(pixels).map((colour) => colour.map((level) => 255 - level));

function* pngVariants(): Generator<Variant> {
  for (const interlaced of [false, true]) {
    const name = (what: string) => `${what}${interlaced ? "-interlaced" : ""}.png`;
    for (const [channels, bits] of [
      [1, 1],
      [1, 2],
      [1, 4],
      [1, 8],
      [1, 16],
      [2, 8],
      [3, 8],
      [3, 16],
      [4, 16],
    ]) {
      const pixels = of(channels, bits);
      yield { name: name(`${channels}x${bits}`), bytes: makePng(pixels, { interlaced }), colours: coloursOf(pixels) };
    }
    const indices = of(1, 2);
    const chunks = [pngChunk("tRNS", Buffer.of(255, 0))];
    const colours = lookedUp(indices).map((colour, at) => (indices.values[at] === 1 ? [255, 255, 255] : colour));
    yield { name: name("palette"), bytes: makePng(indices, { interlaced, indexed: true, chunks }), colours };
  }
  const keyed = of(1, 4);
  const colours = coloursOf({ ...keyed, values: keyed.values.map((level) => (level === 3 ? 15 : level)) });
  yield { name: "keyed.png", bytes: makePng(keyed, { chunks: [pngChunk("tRNS", pack([3], 16))] }), colours };
}

function* bmpVariants(): Generator<Variant> {
  const indexed = [
    [1, {}],
    [4, { topDown: true }],
    [8, { core: true }],
    [4, { runs: true }],
    [8, { runs: true }],
  ] as const;
  for (const [bits, options] of indexed) {
    yield {
      name: `${bits}-${Object.keys(options)}.bmp`,
      bytes: makeBmp(of(1, bits), options),
      colours: lookedUp(of(1, bits)),
    };
  }
  const direct: [number, number[], boolean][] = [
    [16, [0x7c00, 0x3e0, 0x1f], false],
    [16, [0xf800, 0x7e0, 0x1f], true],
    [24, [0xff0000, 0xff00, 0xff], false],
    [32, [0xff0000, 0xff00, 0xff], false],
    [32, [0xff000000, 0xff0000, 0xff00, 0xff], true],
  ];
  for (const [bits, masks, stated] of direct) {
    const pixels = of(1, bits);
    const values = pixels.values.flatMap((pixel) =>
      masks.map((mask) => Math.round((255 * ((pixel & mask) >>> 0)) / mask)),
    );
    const colours = coloursOf({ ...pixels, channels: masks.length, bits: 8, values });
    yield { name: `${bits}${stated ? "-masks" : ""}.bmp`, bytes: makeBmp(pixels, stated ? { masks } : {}), colours };
  }
}

function* pnmVariants(): Generator<Variant> {
  for (const [style, options] of Object.entries({ binary: {}, text: { text: true }, windows: { newline: "\r\n" } })) {
    for (const [channels, bits] of [
      [1, 1],
      [1, 4],
      [1, 8],
      [1, 10],
      [3, 8],
      [3, 16],
    ]) {
      const pixels = of(channels, bits);
      const colours = bits === 1 ? inverted(pixels) : coloursOf(pixels);
      yield { name: `${channels}x${bits}-${style}.pnm`, bytes: makePnm(pixels, options), colours };
    }
  }
}

function* tiffVariants(): Generator<Variant> {
  const layouts = {
    strips: {},
    motorola: { littleEndian: false, deflate: true },
    planar: { planar: true, deflate: true },
    tiles: { tile: 16, deflate: true },
    big: { big: true, tile: 16, planar: true },
  };
  for (const [layout, options] of Object.entries(layouts)) {
    for (const pixels of [of(1, 16), of(3, 8), of(4, 16)]) {
      yield {
        name: `${pixels.channels}x${pixels.bits}-${layout}.tif`,
        bytes: makeTiff(pixels, options),
        colours: coloursOf(pixels),
      };
    }
  }
  yield { name: "12-bit.tif", bytes: makeTiff(of(1, 12)), colours: coloursOf(of(1, 12)) };
  yield { name: "white-is-zero.tif", bytes: makeTiff(of(1, 4), { tags: { 262: [0] } }), colours: inverted(of(1, 4)) };
  const map = [0, 1, 2].flatMap((band) => paletteFor(4).map((colour) => 257 * colour[band]));
  yield {
    name: "palette.tif",
    bytes: makeTiff(of(1, 4), { tags: { 262: [3], 320: map } }),
    colours: lookedUp(of(1, 4)),
  };
  const signed = { ...of(1, 16), values: of(1, 16).values.map((value) => value - 32768) };
  const colours = signed.values.map((value) => [value, value, value]);
  yield { name: "signed.tif", bytes: makeTiff(signed, { deflate: true, tags: { 339: [2] } }), colours };
}

/** Small lossless files of every kind that plain TypeScript can write. */
export function imageVariants() {
  return [...pngVariants(), ...bmpVariants(), ...pnmVariants(), ...tiffVariants()];
}

/** Has Pillow write the kinds that need a real encoder into `folder`, and gives their names. */
export function writePillowVariants(folder: string, width = 53, height = 75): string[] {
  return python(
    `import sys, io, json, os, numpy as np
from PIL import Image
folder, width, height = json.load(sys.stdin)
os.chdir(folder)
random = np.random.default_rng(0)
def picture(mode, bands):
    coarse = Image.frombytes(mode, (9, 7), random.bytes(63 * bands)).resize((width, height), Image.BICUBIC)
    grain = np.asarray(coarse) + random.normal(0, 8, np.asarray(coarse).shape)
    return Image.frombytes(mode, (width, height), grain.clip(0, 255).astype("u1").tobytes())
rgb, grey, inks = picture("RGB", 3), picture("L", 1), picture("CMYK", 4)
for progressive in (False, True):
    kind = "progressive" if progressive else "baseline"
    for sampling in range(3): rgb.save(f"{kind}-{sampling}.jpg", progressive=progressive, subsampling=sampling, quality=92)
    for image in (grey, inks): image.save(f"{kind}-{image.mode}.jpg", progressive=progressive, optimize=True)
def encoded(image):
    image.save(buffer := io.BytesIO(), "JPEG", subsampling=0)
    return bytearray(buffer.getvalue())
# Pillow writes none of the next three, so they are spliced from what it does write.
data = encoded(inks)
data[data.index(b"Adobe") + 11] = 2
open("ycck.jpg", "wb").write(data)
open("stored-rgb.jpg", "wb").write(b"\\xff\\xd8\\xff\\xee\\0\\x0eAdobe\\0d" + bytes(5) + encoded(rgb)[20:])
data = encoded(rgb)
start = data.index(b"\\xff\\xda")
rows = [encoded(rgb.crop((0, y, width, y + 8)))[start + 14:-2] + bytes([255, 0xd0 + y // 8 % 8]) for y in range(0, height, 8)]
open("restarts.jpg", "wb").write(data[:start] + bytes([255, 0xdd, 0, 4, 0, -(-width // 8)]) + data[start:start + 14] + b"".join(rows)[:-1] + b"\\xd9")
rgb.save("filtered.png", optimize=True)
deep = Image.fromarray(np.asarray(grey).astype("u2") * 251)
floats = Image.fromarray(np.asarray(grey).astype("f4") / 7 - 11)
for compression in ("raw", "packbits", "tiff_lzw", "tiff_adobe_deflate"):
    for image in (rgb, inks, rgb.quantize(40), deep, floats): image.save(f"{compression}-{image.mode[:3].strip(';')}.tif", compression=compression)
for image, predictor in ((rgb, 2), (deep, 2), (floats, 3)):
    image.save(f"predicted-{image.mode[0]}.tif", compression="tiff_lzw", tiffinfo={317: predictor})
for image in (rgb, grey, rgb.convert("YCbCr")): image.save(f"jpeg-{image.mode}.tif", compression="jpeg")
wide = np.repeat(np.asarray(grey)[:6] > 128, 55, axis=1)
wide[3], wide[4] = True, False
for name, image in (("dithered", grey.convert("1")), ("wide", Image.fromarray(wide))):
    for compression in ("tiff_ccitt", "group3", "group4"): image.save(f"{compression}-{name}.tif", compression=compression)
    image.save(f"group3-2d-{name}.tif", compression="group3", tiffinfo={292: 5})
    image.save(f"group4-reversed-{name}.tif", compression="group4", tiffinfo={266: 2})
print(json.dumps(sorted(os.listdir())))`,
    [folder, width, height],
  );
}
