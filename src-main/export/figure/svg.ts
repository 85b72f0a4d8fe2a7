import { readFileSync } from "node:fs";
import { encode } from "fast-png";
import { assetPath } from "../../base/assets.ts";
import type { Figure } from "../../figures/types.ts";
import { escapeMarkup } from "../text.ts";
import { layOut } from "./layout.ts";
import {
  BASELINE_DROP,
  coordinate,
  DASHES,
  INK,
  PAPER,
  type ImageMark,
  type PathMark,
  type TextMark,
} from "./scene.ts";
import { loadSkia } from "./skia.ts";

const FONTS = "Arial, Arimo, 'Liberation Sans', Helvetica, sans-serif";
/** Some viewers blur a picture whatever it asks for, so a blocky one is enlarged to about this many pixels a side. */
const SHARP_SIDE = 600;

type Attributes = Record<string, string | number | undefined>;

function element(name: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? coordinate(value) : escapeMarkup(String(value))}"`);
  return `<${name}${written.join("")}${content === undefined ? "/>" : `>${content}</${name}>`}`;
}

function pathElement({ path, fill = "none", stroke, weight, opacity, dashed, crisp }: PathMark): string {
  return element("path", {
    d: path,
    fill,
    stroke,
    opacity,
    "stroke-width": weight,
    "stroke-dasharray": dashed ? DASHES.join(" ") : undefined,
    "shape-rendering": crisp ? "crispEdges" : undefined,
  });
}

function textElement({ text, x, y, size, anchor, bold, fill = INK, angle }: TextMark): string {
  const attributes = {
    x,
    y: y + BASELINE_DROP * size,
    fill,
    "font-size": size,
    "font-weight": bold ? "bold" : undefined,
    "text-anchor": anchor,
    transform: angle ? `rotate(${angle} ${coordinate(x)} ${coordinate(y)})` : undefined,
  };
  return element("text", attributes, escapeMarkup(text));
}

function dataAddress({ pixels, columns, rows, smooth }: ImageMark): string {
  const [wide, tall] = [columns, rows].map((side) => (smooth || columns === 1 ? 1 : Math.ceil(SHARP_SIDE / side)));
  const [width, height] = [columns * wide, rows * tall];
  const source = new Uint32Array(pixels.buffer);
  const enlarged = new Uint32Array(width * height).map(
    (_, at) => source[Math.floor(at / width / tall) * columns + Math.floor((at % width) / wide)],
  );
  const png = encode({ width, height, data: new Uint8Array(enlarged.buffer) });
  return `data:image/png;base64,${Buffer.from(png).toString("base64")}`;
}

function imageElement(mark: ImageMark, id: string): string {
  const image = element("image", {
    ...mark.box,
    preserveAspectRatio: "none",
    "clip-path": mark.clip && `url(#${id})`,
    "image-rendering": mark.smooth ? undefined : "optimizeSpeed",
    "xlink:href": dataAddress(mark),
  });
  return mark.clip ? element("clipPath", { id }, element("path", { d: mark.clip })) + image : image;
}

/** CSS that carries Arimo's Latin letters, for a browser that has no Arial and would take a wider font. */
export function embeddedFonts(): string {
  const face = (name: "arimo-latin.woff2" | "arimo-latin-bold.woff2", weight: string): string =>
    `@font-face { font-family: Arimo; font-weight: ${weight}; src: url(data:font/woff2;base64,${readFileSync(assetPath(name), "base64")}); }`;
  return `${face("arimo-latin.woff2", "normal")}\n${face("arimo-latin-bold.woff2", "bold")}`;
}

/** One `svg` element, at its printed size. Within a page, it needs a `name` of its own, and the page carries the fonts. */
export async function figureSvg(figure: Figure, name?: string): Promise<string> {
  const { width, height, marks } = layOut(figure, (await loadSkia()).measure);
  const drawn = marks.map((mark, at) => {
    if (mark.kind === "image") return imageElement(mark, `${name ?? "clip"}-${at}`);
    return mark.kind === "path" ? pathElement(mark) : textElement(mark);
  });
  const parts = [
    element("title", {}, escapeMarkup(figure.title)),
    element("desc", {}, escapeMarkup(figure.caption)),
    ...(name === undefined ? [element("style", {}, embeddedFonts())] : []),
    element("rect", { width, height, fill: PAPER }),
    ...drawn,
  ];
  const attributes = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    role: "img",
    width: `${width}pt`,
    height: `${height}pt`,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": FONTS,
    "stroke-linejoin": "round",
    "text-rendering": "geometricPrecision",
  };
  return element("svg", attributes, `\n${parts.join("\n")}\n`);
}
