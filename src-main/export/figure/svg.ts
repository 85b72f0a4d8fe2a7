import { readFileSync } from "node:fs";
import { assetPath } from "../../base/assets.ts";
import type { Figure } from "../../figures/types.ts";
import { escapeMarkup } from "../text.ts";
import type { Exported } from "../types.ts";
import { layOut } from "./layout.ts";
import { pngOf } from "./pictures.ts";
import type { PrintOptions } from "./print-options.ts";
import {
  BASELINE_DROP,
  coordinate,
  DASHES,
  INK,
  PAPER,
  type ImageMark,
  type PathMark,
  type Scene,
  type TextMark,
} from "./scene.ts";
import { loadSkia } from "./skia.ts";

const FONTS = "Arial, Arimo, 'Liberation Sans', Helvetica, sans-serif";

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

function imageElement(mark: ImageMark, id: string): string {
  const image = element("image", {
    ...mark.box,
    preserveAspectRatio: "none",
    "clip-path": mark.clip && `url(#${id})`,
    "image-rendering": mark.smooth ? undefined : "optimizeSpeed",
    "xlink:href": `data:image/png;base64,${pngOf(mark).toString("base64")}`,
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
function svgElement(figure: Figure, { width, height, zoom, marks }: Scene, name?: string): string {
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
    width: `${coordinate(width * zoom)}pt`,
    height: `${coordinate(height * zoom)}pt`,
    viewBox: `0 0 ${coordinate(width)} ${height}`,
    "font-family": FONTS,
    "stroke-linejoin": "round",
    "text-rendering": "geometricPrecision",
  };
  return element("svg", attributes, `\n${parts.join("\n")}\n`);
}

export async function figureSvg(figure: Figure, name: string): Promise<string> {
  return svgElement(figure, layOut(figure, (await loadSkia()).measure), name);
}

export async function figureSvgFile(figure: Figure, print: PrintOptions): Promise<Exported> {
  const scene = layOut(figure, (await loadSkia()).measure, print);
  return { content: `<?xml version="1.0" encoding="UTF-8"?>\n${svgElement(figure, scene)}\n`, notes: scene.notes };
}
