/** Pictures as a pretrained network takes them: 8 bits of red, green and blue. */
import { type Shape, sizeOf } from "../../../native-workers/base/samples.ts";
import type { Picture } from "./decode.ts";
import { render } from "./render.ts";

/** The least and the greatest of the values that are numbers. */
export function extremes(values: Float32Array | Float64Array): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return [least, most];
}

/**
 * From `planes` matrices of `size`, side by side, to bytes with each pixel's colours together. `black` and `white`
 * become 0 and 255, and a missing value black.
 */
export function toBytes(
  values: ArrayLike<number>,
  [rows, columns]: Shape,
  planes: number,
  [black, white]: [number, number],
): Uint8Array {
  const bytes = new Uint8ClampedArray(rows * columns * planes);
  const gain = 255 / (white - black);
  for (let line = 0; line < rows * planes; line++) {
    const start = Math.floor(line / planes) * columns * planes + (line % planes);
    for (let x = 0; x < columns; x++) bytes[start + x * planes] = gain * (values[line * columns + x] - black);
  }
  return new Uint8Array(bytes.buffer);
}

/**
 * The whole picture, upright, stretched to `size` by Pillow's bicubic filter. One of more than 8 bits is spread from
 * its own darkest to its own brightest level, as it seldom uses all of its range.
 */
export async function toRgb(picture: Picture, size: Shape): Promise<Uint8Array> {
  const planes = new Float32Array(3 * sizeOf(size));
  const { white } = await render(picture, { size, planes: 3, filter: "cubic" }, planes);
  return toBytes(planes, size, 3, white === 255 ? [0, 255] : extremes(planes));
}

/** A PGM or PPM file, from a byte or three for each pixel. */
export function asFile(bytes: Uint8Array, [rows, columns]: Shape): Uint8Array {
  return Buffer.concat([Buffer.from(`P${bytes.length > rows * columns ? 6 : 5} ${columns} ${rows} 255\n`), bytes]);
}
