/** What PyTorch's features are compared on. Run this file with the Python peers to store its values again. */
import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { patchPicture } from "../support/backbones.ts";
import { makeJpeg, makePng, type Pixels } from "../support/make-images.ts";
import { BACKBONES, python } from "../support/needs.ts";

export const NAMES = ["dinov2-small", "resnet18"];
export const STORED = join(import.meta.dirname, "pytorch.json");
/** A prime, so that the values kept come from every position and from many channels. */
const STEP = 97;

function rings(width: number, height: number, channels: number): Pixels {
  const values = Array.from({ length: width * height * channels }, (_, at) => {
    const [x, y] = [Math.floor(at / channels) % width, Math.floor(at / channels / width)];
    return Math.round(128 + 110 * Math.sin((Math.hypot(x - width / 3, y) * (25 + 9 * (at % channels))) / width));
  });
  return { width, height, channels, bits: 8, values };
}

export const PICTURES = {
  "enlarged.png": makePng(patchPicture("red", 0)),
  "grey.png": makePng(rings(92, 112, 1)),
  "shrunk.jpg": makeJpeg(rings(400, 260, 3)),
};

export function thinned(embedding: ArrayLike<number>) {
  return Array.from(embedding).filter((_, at) => at % STEP === 0);
}

if (import.meta.main) {
  const folder = mkdtempSync(join(tmpdir(), "hlsmm-reference-"));
  for (const [name, bytes] of Object.entries(PICTURES)) writeFileSync(join(folder, name), bytes);
  const paths = Object.keys(PICTURES).map((name) => join(folder, name));
  const script = "import sys, json, deep; print(json.dumps(deep.embeddings(*json.load(sys.stdin))['values'].tolist()))";
  const stored = NAMES.map((name) => {
    const all: number[][][] = python(script, [name, join(BACKBONES, name, "model.safetensors"), paths]);
    return [name, all.map((rows) => thinned(rows.flat()).map((value) => Number(value.toFixed(3))))];
  });
  writeFileSync(STORED, JSON.stringify(Object.fromEntries(stored)));
}
