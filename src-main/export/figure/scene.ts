/** What the layout makes, and the SVG, PDF and PNG writers draw. Lengths are points (1/72 inch), from the top left. */
export interface Scene {
  width: number;
  height: number;
  /** What every length is multiplied by on paper, which gives the type its asked size. */
  zoom: number;
  marks: Mark[];
  /** What could not be drawn as asked. */
  notes: string[];
}

export type Mark = PathMark | TextMark | ImageMark;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Style {
  fill?: string;
  stroke?: string;
  weight?: number;
  opacity?: number;
  dashed?: boolean;
  /** No anti-aliasing, so that cells which touch show no seam. */
  crisp?: boolean;
}

export interface PathMark extends Style {
  kind: "path";
  /** SVG path data. */
  path: string;
}

export interface TextMark {
  kind: "text";
  text: string;
  /** The anchor, at half the height of the capitals. */
  x: number;
  y: number;
  size: number;
  anchor?: "start" | "middle" | "end";
  bold?: boolean;
  fill?: string;
  /** Degrees, clockwise about the anchor. */
  angle?: number;
}

export interface ImageMark {
  kind: "image";
  box: Box;
  columns: number;
  rows: number;
  /** rows × columns × RGBA */
  pixels: Uint8Array;
  /** Interpolated between pixels, rather than drawn as blocks. */
  smooth?: boolean;
  /** SVG path data. */
  clip?: string;
}

/** The width of a line of text, in points. */
export type Measure = (text: string, size: number, bold?: boolean) => number;

export const INK = "#1a1a1a";
export const PAPER = "#ffffff";
export const DASHES = [3, 2];
/** From the middle of a capital down to the baseline, in ems. */
export const BASELINE_DROP = 0.35;

export function coordinate(value: number): number {
  return Math.round(value * 100) / 100;
}

export function line(points: number[][], style: Style): PathMark {
  const path = points.map(([x, y], at) => `${at === 0 ? "M" : "L"}${coordinate(x)} ${coordinate(y)}`).join("");
  return { kind: "path", path, ...style };
}

export function horizontal(y: number, from: number, to: number, style: Style): PathMark {
  return { kind: "path", path: `M${coordinate(from)} ${coordinate(y)}L${coordinate(to)} ${coordinate(y)}`, ...style };
}

export function vertical(x: number, from: number, to: number, style: Style): PathMark {
  return { kind: "path", path: `M${coordinate(x)} ${coordinate(from)}L${coordinate(x)} ${coordinate(to)}`, ...style };
}

/** Centred on its anchor, unless `look` says otherwise. */
export function textAt(x: number, y: number, text: string, size: number, look: Partial<TextMark> = {}): TextMark {
  return { kind: "text", text, x, y, size, anchor: "middle", ...look };
}

export function rectangle({ x, y, width, height }: Box, style: Style): PathMark {
  const [left, top, right, bottom] = [x, y, x + width, y + height].map(coordinate);
  return { kind: "path", path: `M${left} ${top}H${right}V${bottom}H${left}Z`, ...style };
}

export function circle(x: number, y: number, radius: number, style: Style): PathMark {
  const [left, right, level] = [x - radius, x + radius, y].map(coordinate);
  const arc = `A${coordinate((right - left) / 2)} ${coordinate(radius)} 0 0 1`;
  return { kind: "path", path: `M${left} ${level}${arc} ${right} ${level}${arc} ${left} ${level}Z`, ...style };
}
