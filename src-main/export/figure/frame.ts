import { max, min, pairs } from "d3-array";
import type { AxisScale, Tick } from "../../figures/scales.ts";
import { type Box, horizontal, INK, type Mark, type Measure, textAt, type TextMark, vertical } from "./scene.ts";
import { LEADING, shortened, TYPE, wrapped, type Drawn, type Place } from "./typesetting.ts";

const TICK = 2.5;
const GAP = 2.5;
const MOST_NAMES = 64;
const LABEL_ROOM = TYPE.label * LEADING + GAP;
/** The widest that a name beside an axis may be, in points and as a share of the chart. */
const LONGEST_NAME = { points: 130, share: 0.36 };
export const RULE = { stroke: INK, weight: 0.5 };

export interface FrameRequest {
  x: AxisScale;
  /** Its ticks count from the bottom. */
  y: AxisScale;
  /** Kept free on the right, as for a colour bar. */
  right: number;
  /** The plot's width and height, given the width that is left for it. */
  size(room: number): [number, number];
}

export interface Frame extends Drawn {
  plot: Box;
}

/** The least distance between two ticks, as a share of the axis. */
function pitchOf(ticks: Tick[]): number {
  return min(pairs(ticks), ([a, b]) => Math.abs(b.at - a.at)) ?? 1;
}

/** Every tick, or every second, third, …, so that each has `needed` points to itself. */
function spaced(ticks: Tick[], length: number, needed: number): Tick[] {
  const stride = Math.ceil(needed / (pitchOf(ticks) * length) - 1e-9);
  return ticks.filter((_, at) => at % Math.max(1, stride) === 0);
}

export function widest(ticks: Tick[], size: number, measure: Measure): number {
  return max(ticks, ({ text }) => measure(text, size)) ?? 0;
}

function cutShort(ticks: Tick[], size: number, width: number, measure: Measure): Tick[] {
  return ticks.map((tick) => ({ ...tick, text: shortened(tick.text, size, width, measure) }));
}

/** A scale whose first tick stands at the top. */
export function downward(scale: AxisScale): AxisScale {
  return { ...scale, ticks: scale.ticks.map((tick) => ({ ...tick, at: 1 - tick.at })) };
}

/** Whether every category is named, if need be in small or slanted type. */
export function namesEach({ quantity, ticks }: AxisScale): boolean {
  return !quantity && ticks.length <= MOST_NAMES;
}

function nameSize(scale: AxisScale, pitch: number): number {
  return namesEach(scale) ? Math.max(TYPE.smallest, Math.min(TYPE.tick, pitch)) : TYPE.tick;
}

/** Whether each name fits whole, on up to two lines, in a band of this width. */
export function fitLevel(names: string[], pitch: number, measure: Measure): boolean {
  return names.every((name) => levelLines(name, pitch, measure).join(" ") === name);
}

function levelLines(name: string, pitch: number, measure: Measure): string[] {
  return wrapped(name, TYPE.tick, pitch - 2, 2, measure);
}

/** Level where they fit, on up to two lines; else numbers are thinned, and names slanted or turned upright. */
function bottomTicks(scale: AxisScale, plot: Box, place: Place, longest: number): Drawn {
  const { measure } = place;
  const base = plot.y + plot.height;
  const top = base + TICK + GAP;
  const pitch = pitchOf(scale.ticks) * plot.width;
  const xOf = (tick: Tick): number => plot.x + tick.at * plot.width;
  const stub = (tick: Tick): Mark => vertical(xOf(tick), base, base + TICK, RULE);
  const written = scale.ticks.map((tick) => tick.text);
  const numeric = scale.quantity;
  if (numeric || fitLevel(written, pitch, measure)) {
    const needed = widest(scale.ticks, TYPE.tick, measure) + 4;
    const shown = numeric ? spaced(scale.ticks, plot.width, needed) : scale.ticks;
    const texts = shown.flatMap((tick) =>
      (numeric ? [tick.text] : levelLines(tick.text, pitch, measure)).map((text, row) =>
        textAt(xOf(tick), top + (0.5 + row * LEADING) * TYPE.tick, text, TYPE.tick),
      ),
    );
    return { marks: [...shown.map(stub), ...texts], bottom: (max(texts, (text) => text.y) ?? top) + TYPE.tick / 2 };
  }
  const size = nameSize(scale, pitch);
  const shown = spaced(cutShort(scale.ticks, size, longest, measure), plot.width, size);
  const overhangs = shown.some((tick) => xOf(tick) - measure(tick.text, size) * Math.SQRT1_2 < place.x);
  const angle = pitch < 1.6 * size || overhangs ? -90 : -45;
  const texts = shown.map((tick) => textAt(xOf(tick), top + 1, tick.text, size, { anchor: "end", angle }));
  const depth = widest(shown, size, measure) * (angle === -90 ? 1 : Math.SQRT1_2);
  return { marks: [...shown.map(stub), ...texts], bottom: top + depth + size / 2 };
}

/** An axis's label, upright beside a plot. It may reach past a short plot, down into the margin. */
export function sideLabel(text: string, x: number, plot: Box, measure: Measure): TextMark {
  const y = plot.y + Math.max(plot.height, measure(text, TYPE.label)) / 2;
  return textAt(x, y, text, TYPE.label, { angle: -90 });
}

/** Lays out a plot with its two axes, centred in the place. */
export function frame(request: FrameRequest, place: Place): Frame {
  const { measure } = place;
  const longest = Math.min(LONGEST_NAME.points, LONGEST_NAME.share * place.width);
  const size = nameSize(request.y, pitchOf(request.y.ticks) * request.size(0.6 * place.width)[1]);
  const named = cutShort(request.y.ticks, size, longest, measure);
  const left = LABEL_ROOM + widest(named, size, measure) + GAP + TICK;
  const room = place.width - left - request.right;
  const [width, height] = request.size(room);
  const plot = { x: place.x + left + (room - width) / 2, y: place.y + TYPE.tick / 2, width, height };
  const needed = size * (namesEach(request.y) ? 0.95 : LEADING);
  const side = spaced(named, height, needed).flatMap(({ at, text }): Mark[] => {
    const y = plot.y + (1 - at) * height;
    return [horizontal(y, plot.x - TICK, plot.x, RULE), textAt(plot.x - TICK - GAP, y, text, size, { anchor: "end" })];
  });
  const below = bottomTicks(request.x, plot, place, longest);
  const labels: Mark[] = [
    sideLabel(request.y.label, plot.x - left + TYPE.label / 2, plot, measure),
    textAt(plot.x + width / 2, below.bottom + GAP + TYPE.label * 0.7, request.x.label, TYPE.label),
  ];
  const bottom = Math.max(below.bottom + LABEL_ROOM + GAP, plot.y + measure(request.y.label, TYPE.label));
  return { plot, marks: [...side, ...below.marks, ...labels], bottom };
}
