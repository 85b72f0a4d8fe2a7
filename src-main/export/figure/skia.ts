import { readFileSync } from "node:fs";
import type { CanvasKit, Font } from "canvaskit-wasm";
import { sum } from "d3-array";
import { assetPath } from "../../base/assets.ts";
import { loadCanvasKit } from "../../formats/images/canvaskit.ts";
import type { Mark, Measure } from "./scene.ts";

/** Glyphs are measured at this size and scaled, so that widths do not depend on rounding to pixels. */
const MEASURING_SIZE = 1000;

/** Skia as WebAssembly, with Arimo: its letters are as wide as Arial's, so an SVG's text fits in either. */
export interface Skia {
  kit: CanvasKit;
  /** Valid until the next call. */
  font(size: number, bold: boolean): Font;
  measure: Measure;
}

async function start(): Promise<Skia> {
  const kit = await loadCanvasKit();
  const fonts = (["arimo.ttf", "arimo-bold.ttf"] as const).map((name) => {
    const font = new kit.Font(kit.Typeface.MakeTypefaceFromData(new Uint8Array(readFileSync(assetPath(name))).buffer));
    font.setLinearMetrics(true);
    font.setSubpixel(true);
    font.setHinting(kit.FontHinting.None);
    return font;
  });
  const font = (size: number, bold: boolean): Font => {
    fonts[Number(bold)].setSize(size);
    return fonts[Number(bold)];
  };
  const measure: Measure = (text, size, bold = false) => {
    if (text === "") return 0;
    const large = font(MEASURING_SIZE, bold);
    const glyphs = large.getGlyphIDs(text);
    // A letter that the font lacks is most often Chinese or Japanese, and so a full em wide in an SVG viewer.
    const widths = large.getGlyphWidths(glyphs).map((width, at) => (glyphs[at] === 0 ? MEASURING_SIZE : width));
    return (sum(widths) * size) / MEASURING_SIZE;
  };
  return { kit, font, measure };
}

let started: Promise<Skia> | undefined;

export function loadSkia(): Promise<Skia> {
  return (started ??= start());
}

export function missingLetterNotes(marks: Mark[], skia: Skia): string[] {
  const letters = new Set(marks.flatMap((mark) => (mark.kind === "text" ? [...mark.text] : [])));
  const missing = [...letters].filter((letter) => skia.font(1, false).getGlyphIDs(letter)[0] === 0);
  if (missing.length === 0) return [];
  return [`The bundled font lacks ${missing.slice(0, 8).join(" ")}, so the figure shows boxes there. SVG keeps them.`];
}
