/** Pictures as a pretrained network takes them: 8 bits of red, green and blue. */
import { type Shape, sizeOf } from "../../../native-workers/base/samples.ts";
import type { Picture } from "./decode.ts";
import { render } from "./render.ts";

/** Fractions that reach this are taken for bytes that were resized or mixed, and not for scores or ratios. */
const BRIGHT_ENOUGH = 16;

type Values = Float32Array | Float64Array;

/** The least and the greatest of the values that are numbers. */
export function extremes(values: Values): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (let at = 0; at < values.length; at++) {
    if (values[at] < least) least = values[at];
    if (values[at] > most) most = values[at];
  }
  return [least, most];
}

/**
 * From `planes` matrices of `size`, side by side, to bytes with each pixel's colours together. One plane stays grey.
 * More than three, such as stains, take turns at red, green and blue. A missing value becomes black.
 */
function toBytes(values: Values, [rows, columns]: Shape, planes: number, [black, white]: number[]): Uint8Array {
  const colours = planes > 1 ? 3 : 1;
  const sums = new Float32Array(rows * columns * colours);
  for (let line = 0; line < rows * planes; line++) {
    const colour = (line % planes) % 3;
    const gain = 255 / (white - black) / Math.ceil((planes - colour) / 3);
    const start = Math.floor(line / planes) * columns * colours + colour;
    for (let x = 0; x < columns; x++) sums[start + x * colours] += gain * (values[line * columns + x] - black);
  }
  return new Uint8Array(new Uint8ClampedArray(sums).buffer);
}

/**
 * The whole picture, upright, stretched to `size` by Pillow's bicubic filter. One of more than 8 bits is spread from
 * its own darkest to its own brightest level, as it seldom uses all of its range.
 */
export async function toRgb(pages: Picture[], size: Shape): Promise<Uint8Array> {
  const planes = pages.length > 1 ? pages.length : 3;
  const values = new Float32Array(planes * sizeOf(size));
  const { white } = await render(pages, { size, planes, filter: "cubic" }, values);
  return toBytes(values, size, planes, white === 255 ? [0, 255] : extremes(values));
}

/** A PGM or PPM file, from a byte or three for each pixel. */
export function asFile(bytes: Uint8Array, [rows, columns]: Shape): Uint8Array {
  return Buffer.concat([Buffer.from(`P${bytes.length > rows * columns ? 6 : 5} ${columns} ${rows} 255\n`), bytes]);
}

/** An array has no stated white. It is 1 where that holds all values, and 255 for bytes. Other values are spread. */
export function matrixAsFile(values: Values, size: Shape, planes: number): Uint8Array {
  const [least, most] = extremes(values);
  const areBytes = most <= 255 && (most > BRIGHT_ENOUGH || values.every((value) => !(value % 1)));
  const range = least >= 0 && (most <= 1 || areBytes) ? [0, most > 1 ? 255 : 1] : [least, most];
  return asFile(toBytes(values, size, planes, range), size);
}
