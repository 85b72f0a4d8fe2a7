import { pixelsOf } from "../../src-main/api/drawing.ts";
import type { ColourScale } from "../../src-main/api/types.ts";

export function bitmapOf(values: (number | null)[], width: number, scale: ColourScale): HTMLCanvasElement {
  const image = new ImageData(width, values.length / width);
  image.data.set(pixelsOf(values, scale));
  const canvas = Object.assign(document.createElement("canvas"), { width, height: image.height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

/** Gives the width of a text in pixels. */
export function measurer(font: string): (text: string) => number {
  const context = document.createElement("canvas").getContext("2d");
  if (context) context.font = font;
  return (text) => context?.measureText(text).width ?? 0;
}
