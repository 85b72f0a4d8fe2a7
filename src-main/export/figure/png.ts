import { crc32 } from "node:zlib";
import type { Canvas, CanvasKit, Paint } from "canvaskit-wasm";
import { UserError } from "../../../native-workers/base/errors.ts";
import type { Figure } from "../../figures/types.ts";
import type { Exported } from "../types.ts";
import { layOut } from "./layout.ts";
import type { PrintOptions } from "./print-options.ts";
import { BASELINE_DROP, DASHES, INK, PAPER, type ImageMark, type PathMark, type TextMark } from "./scene.ts";
import { loadSkia, missingLetterNotes, type Skia } from "./skia.ts";

const DOTS_PER_INCH = 300;
const PIXELS_PER_POINT = DOTS_PER_INCH / 72;
const PIXELS_PER_METRE = Math.round(DOTS_PER_INCH / 0.0254);
/** The signature and the IHDR chunk, which must come first. */
const HEADER_BYTES = 33;
/** About 1.5 metres of paper. */
const TALLEST_PIXELS = 18_000;

/** Skia's objects live in WebAssembly memory, where nothing collects them. */
function using<Item extends { delete(): void }>(item: Item | null, use: (item: Item) => void): void {
  if (!item) throw new UserError("The figure holds a value that cannot be drawn. Save it as CSV to find it.");
  try {
    use(item);
  } finally {
    item.delete();
  }
}

function painting(kit: CanvasKit, colour: string, use: (paint: Paint) => void): void {
  using(new kit.Paint(), (paint) => {
    paint.setAntiAlias(true);
    paint.setColor(kit.parseColorString(colour));
    use(paint);
  });
}

function drawPath(kit: CanvasKit, canvas: Canvas, mark: PathMark): void {
  const { path, fill, stroke, weight = 1, opacity = 1, dashed, crisp } = mark;
  using(kit.Path.MakeFromSVGString(path), (shape) => {
    if (fill)
      painting(kit, fill, (paint) => {
        paint.setAlphaf(opacity);
        paint.setAntiAlias(!crisp);
        canvas.drawPath(shape, paint);
      });
    if (stroke)
      painting(kit, stroke, (paint) => {
        paint.setAlphaf(opacity);
        paint.setStyle(kit.PaintStyle.Stroke);
        paint.setStrokeWidth(weight);
        paint.setStrokeJoin(kit.StrokeJoin.Round);
        if (dashed) using(kit.PathEffect.MakeDash(DASHES), (dashes) => paint.setPathEffect(dashes));
        canvas.drawPath(shape, paint);
      });
  });
}

function drawText({ kit, font, measure }: Skia, canvas: Canvas, mark: TextMark): void {
  const { text, x, y, size, anchor = "start", bold = false, fill = INK, angle = 0 } = mark;
  const left = x - { start: 0, middle: 0.5, end: 1 }[anchor] * measure(text, size, bold);
  canvas.rotate(angle, x, y);
  painting(kit, fill, (paint) => canvas.drawText(text, left, y + BASELINE_DROP * size, paint, font(size, bold)));
}

function drawImage(kit: CanvasKit, canvas: Canvas, { box, columns, rows, pixels, smooth, clip }: ImageMark): void {
  const format = {
    alphaType: kit.AlphaType.Unpremul,
    colorType: kit.ColorType.RGBA_8888,
    colorSpace: kit.ColorSpace.SRGB,
  };
  if (clip) using(kit.Path.MakeFromSVGString(clip), (shape) => canvas.clipPath(shape, kit.ClipOp.Intersect, true));
  using(kit.MakeImage({ ...format, width: columns, height: rows }, pixels, 4 * columns), (image) => {
    const [from, to] = [kit.XYWHRect(0, 0, columns, rows), kit.XYWHRect(box.x, box.y, box.width, box.height)];
    const filter = smooth ? kit.FilterMode.Linear : kit.FilterMode.Nearest;
    canvas.drawImageRectOptions(image, from, to, filter, kit.MipmapMode.None);
  });
}

/** Adds the pHYs chunk, from which a word processor or LaTeX takes the printed size. */
function withResolution(png: Uint8Array): Uint8Array {
  const chunk = Buffer.alloc(21);
  chunk.writeUInt32BE(9, 0);
  chunk.write("pHYs", 4);
  chunk.writeUInt32BE(PIXELS_PER_METRE, 8);
  chunk.writeUInt32BE(PIXELS_PER_METRE, 12);
  chunk.writeUInt8(1, 16);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, 17)), 17);
  return Buffer.concat([png.subarray(0, HEADER_BYTES), chunk, png.subarray(HEADER_BYTES)]);
}

export async function figurePng(figure: Figure, print: PrintOptions): Promise<Exported> {
  const skia = await loadSkia();
  const { kit } = skia;
  const { marks, zoom, notes, ...size } = layOut(figure, skia.measure, print);
  const scale = zoom * PIXELS_PER_POINT;
  const [width, height] = [size.width, size.height].map((points) => Math.round(points * scale));
  const surface = height <= TALLEST_PIXELS ? kit.MakeSurface(width, height) : null;
  if (!surface) throw new UserError(`${figure.title} is too large for a PNG. Save it as SVG.`, "limit");
  try {
    const canvas = surface.getCanvas();
    canvas.clear(kit.parseColorString(PAPER));
    canvas.scale(scale, scale);
    for (const mark of marks) {
      canvas.save();
      if (mark.kind === "path") drawPath(kit, canvas, mark);
      else if (mark.kind === "text") drawText(skia, canvas, mark);
      else drawImage(kit, canvas, mark);
      canvas.restore();
    }
    const picture = surface.makeImageSnapshot();
    const png = picture.encodeToBytes();
    picture.delete();
    if (!png) throw new Error("Skia could not encode the picture.");
    return { content: withResolution(png), notes: [...notes, ...missingLetterNotes(marks, skia)] };
  } finally {
    surface.dispose();
  }
}
