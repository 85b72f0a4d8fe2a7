import { pixelsOf } from "../../src-main/api/drawing.ts";
import type { ColourScale, HeatFigure } from "../../src-main/api/types.ts";

function canvasOf(pixels: ArrayLike<number>, width: number): HTMLCanvasElement {
  const image = new ImageData(width, pixels.length / 4 / width);
  image.data.set(pixels);
  const canvas = Object.assign(document.createElement("canvas"), { width, height: image.height });
  canvas.getContext("2d")?.putImageData(image, 0, 0);
  return canvas;
}

export function bitmapOf(values: (number | null)[], width: number, scale: ColourScale): HTMLCanvasElement {
  return canvasOf(pixelsOf(values, scale), width);
}

export function bitmapOfPicture({ rgba, width }: NonNullable<HeatFigure["picture"]>): HTMLCanvasElement {
  return canvasOf(
    Uint8Array.from(atob(rgba), (letter) => letter.charCodeAt(0)),
    width,
  );
}

/** Gives the width of a text in pixels. */
export function measurer(font: string): (text: string) => number {
  const context = document.createElement("canvas").getContext("2d");
  if (context) context.font = font;
  return (text) => context?.measureText(text).width ?? 0;
}
