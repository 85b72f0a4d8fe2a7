/** Heat maps that show a picture. */
import { range } from "d3-array";
import { type Shape, sizeOf } from "../../native-workers/base/samples.ts";
import { roundedAll } from "../base/numbers.ts";
import { openPicture } from "../formats/images/decode.ts";
import { toRgb } from "../formats/images/rgb.ts";
import { greyOf } from "../signal/grey.ts";
import { resize } from "../signal/resize.ts";
import { colourer } from "./colours.ts";
import { divergingScale } from "./palette.ts";
import type { Heading } from "./parts.ts";
import type { HeatFigure } from "./types.ts";

export const PICTURE_SIZE: Shape = [224, 224];
/** The tint is multiplied in. A picture is first lightened by this share, so that it shows in the shadows too. */
const LIGHTENING = 0.35;
/** What is left of the picture's own colours, which would otherwise be taken for evidence. */
const SATURATION = 0.25;

/** Pale over most of their range, so that the picture stays plain to see wherever the evidence is weak. */
const TINTS = ["#2166ac", "#92c5de", "#e6eff4", "#ffffff", "#fdeee5", "#f4a582", "#b2182b"];

/** Three bytes a pixel, as the network saw it. */
export function pixelsOfFile(file: Uint8Array): Promise<Uint8Array> {
  return toRgb([openPicture(file, "A picture")], PICTURE_SIZE);
}

export function asPicture(rgb: ArrayLike<number>, [height, width]: Shape): HeatFigure["picture"] {
  const rgba = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let at = 0; at < rgb.length; at++) rgba[at + Math.floor(at / 3)] = rgb[at];
  return { width, height, rgba: Buffer.from(rgba.buffer).toString("base64") };
}

export function numberedAxis(label: string, count: number): HeatFigure["x"] {
  return { label, quantity: true, ticks: range(count).map((at) => String(at + 1)) };
}

/** One value for each position of a picture, around zero. */
export function gridFigure(heading: Heading, label: string, values: number[], [rows, columns]: Shape): HeatFigure {
  return {
    ...heading,
    kind: "heat",
    x: numberedAxis("Position across", columns),
    y: numberedAxis("Position down", rows),
    values: roundedAll(values),
    colours: divergingScale(label, values),
    square: true,
  };
}

/** The same, smoothed and laid over the picture. */
export function overlaid(figure: HeatFigure, rgb: Uint8Array): HeatFigure {
  const values = figure.values.map((value) => value ?? 0);
  const field = resize(values, [figure.y.ticks.length, figure.x.ticks.length], PICTURE_SIZE);
  const colours = { ...figure.colours, stops: TINTS };
  const colourOf = colourer(colours);
  const tinted = new Float32Array(rgb.length);
  for (let pixel = 0; pixel < sizeOf(PICTURE_SIZE); pixel++) {
    const [tint, grey] = [colourOf(field[pixel]), greyOf(rgb[3 * pixel], rgb[3 * pixel + 1], rgb[3 * pixel + 2])];
    for (let colour = 0; colour < 3; colour++) {
      const level = (grey + SATURATION * (rgb[3 * pixel + colour] - grey)) / 255;
      tinted[3 * pixel + colour] = tint[colour] * (LIGHTENING + (1 - LIGHTENING) * level);
    }
  }
  return { ...figure, colours, picture: asPicture(tinted, PICTURE_SIZE) };
}
