import { encode } from "fast-png";
import type { ImageMark } from "./scene.ts";

/** Some viewers blur a picture whatever it asks for, so a blocky one is enlarged to about this many pixels a side. */
const SHARP_SIDE = 600;

/** A picture within a drawing, as SVG and PDF embed it. */
export function pngOf({ pixels, columns, rows, smooth }: ImageMark): Buffer {
  const [wide, tall] = [columns, rows].map((side) => (smooth || columns === 1 ? 1 : Math.ceil(SHARP_SIDE / side)));
  const [width, height] = [columns * wide, rows * tall];
  const source = new Uint32Array(pixels.buffer);
  const enlarged = new Uint32Array(width * height).map(
    (_, at) => source[Math.floor(at / width / tall) * columns + Math.floor((at % width) / wide)],
  );
  return Buffer.from(encode({ width, height, data: new Uint8Array(enlarged.buffer) }));
}
