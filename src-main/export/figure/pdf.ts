import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import { assetPath } from "../../base/assets.ts";
import type { Figure } from "../../figures/types.ts";
import type { Exported } from "../types.ts";
import { layOut } from "./layout.ts";
import { pngOf } from "./pictures.ts";
import type { PrintOptions } from "./print-options.ts";
import { BASELINE_DROP, DASHES, INK, type ImageMark, type PathMark, type TextMark } from "./scene.ts";
import { loadSkia, missingLetterNotes } from "./skia.ts";

type Page = PDFKit.PDFDocument;

function drawPath(page: Page, { path, fill, stroke, weight = 1, opacity = 1, dashed, crisp }: PathMark): void {
  if (opacity < 1) page.opacity(opacity);
  if (fill) page.path(path).fill(fill);
  // PDF cannot turn anti-aliasing off, so a hairline covers the seam between cells that touch.
  if (fill && crisp) page.lineWidth(0.2).path(path).stroke(fill);
  if (dashed) page.dash(DASHES[0], { space: DASHES[1] });
  if (stroke) page.lineWidth(weight).lineJoin("round").path(path).stroke(stroke);
}

function drawText(page: Page, { text, x, y, size, anchor = "start", bold, fill = INK, angle = 0 }: TextMark): void {
  page.font(bold ? "bold" : "regular", size).fillColor(fill);
  const left = x - { start: 0, middle: 0.5, end: 1 }[anchor] * page.widthOfString(text);
  page.rotate(angle, { origin: [x, y] });
  page.text(text, left, y + BASELINE_DROP * size, { baseline: "alphabetic", lineBreak: false });
}

function drawImage(page: Page, mark: ImageMark): void {
  const { x, y, width, height } = mark.box;
  if (mark.clip) page.path(mark.clip).clip();
  page.image(pngOf(mark), x, y, { width, height });
}

/** One page of the figure's printed size, with its fonts embedded, as journals ask. */
export async function figurePdf(figure: Figure, print: PrintOptions): Promise<Exported> {
  const skia = await loadSkia();
  const { width, height, zoom, marks, notes } = layOut(figure, skia.measure, print);
  const page = new PDFDocument({
    size: [width * zoom, height * zoom],
    margin: 0,
    pdfVersion: "1.4",
    // Or PDFKit loads Helvetica's metrics, from a file that is not bundled.
    font: "",
    info: { Title: figure.title, Subject: figure.caption, Creator: "HL-SMM Studio" },
  });
  page.registerFont("regular", readFileSync(assetPath("arimo.ttf")));
  page.registerFont("bold", readFileSync(assetPath("arimo-bold.ttf")));
  page.scale(zoom);
  for (const mark of marks) {
    page.save();
    if (mark.kind === "path") drawPath(page, mark);
    else if (mark.kind === "text") drawText(page, mark);
    else drawImage(page, mark);
    page.restore();
  }
  page.end();
  return { content: await buffer(page), notes: [...notes, ...missingLetterNotes(marks, skia)] };
}
