/** Ranges and ticks, the same in the window and in saved figures. */
import { extent, range } from "d3-array";
import { shortNumber } from "../base/numbers.ts";
import type { BoxFigure, Figure, LineFigure, PanelFigure, Scale } from "./types.ts";

export interface Tick {
  /** From 0 at the axis's start to 1 at its end. */
  at: number;
  text: string;
}

export interface AxisScale {
  label: string;
  ticks: Tick[];
  /** The ticks are numbers, so some may be skipped. */
  quantity?: boolean;
}

export interface NumberScale extends AxisScale {
  min: number;
  max: number;
  ticks: (Tick & { value: number })[];
  /** A value's place, from 0 to 1. */
  place(value: number): number;
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
export const SPAN_OPACITY = 0.18;
const MOST_STEPS = 7;
const MOST_BANDED_LINES = 3;
/** Forgives rounding in a quotient or a logarithm that should be whole. */
const SLACK = 1e-9;

function tickText(value: number): string {
  return shortNumber(value, 12).replace(/^-/, "−");
}

function powerOfTen(exponent: number): string {
  const digits = [...String(Math.abs(exponent))].map((digit) => SUPERSCRIPTS[Number(digit)]);
  return `10${exponent < 0 ? "⁻" : ""}${digits.join("")}`;
}

/** The least of 1, 2 and 5 times a power of ten that reaches `wanted`. */
export function roundStep(wanted: number): number {
  const decade = 10 ** Math.floor(Math.log10(wanted));
  return decade * ([1, 2, 5].find((step) => step * decade >= wanted * (1 - SLACK)) ?? 10);
}

function multiples(step: number, low: number, high: number): number[] {
  // Adding 0 turns −0 into 0.
  return range(Math.ceil(low / step - SLACK), Math.floor(high / step + SLACK) + 1).map((count) => count * step + 0);
}

function logScale({ label, min, max }: Scale, values: number[]): NumberScale {
  const [least = 1, most = 10] = extent(values.filter((value) => value > 0));
  const low = Math.floor(Math.log10(min ?? least) + SLACK);
  const high = Math.max(low + 1, Math.ceil(Math.log10(max ?? most) - SLACK));
  const place = (value: number): number => (Math.log10(value) - low) / (high - low);
  const ticks = range(low, high + 1, Math.ceil((high - low) / MOST_STEPS)).map((exponent) => {
    const value = 10 ** exponent;
    return { value, at: (exponent - low) / (high - low), text: powerOfTen(exponent) };
  });
  return { label, quantity: true, min: 10 ** low, max: 10 ** high, place, ticks };
}

/** The ends that `scale` leaves open lie at those of the values, or beyond them at round numbers. */
export function numberScale(scale: Scale, values: number[], ends: "data" | "round", steps = MOST_STEPS): NumberScale {
  if (scale.log) return logScale(scale, values);
  let [least = 0, most = 1] = extent([...values, scale.min ?? NaN, scale.max ?? NaN]);
  if (least === most) [least, most] = [least - (Math.abs(least) / 100 || 1), most + (Math.abs(most) / 100 || 1)];
  const step = Math.max(roundStep((most - least) / steps), scale.whole ? 1 : 0);
  if (ends === "round") {
    // A little room keeps a level line off the axis. Zero, where bars stand, stays the end.
    const room = (most - least) / 200;
    least &&= step * Math.floor((least - room) / step);
    most &&= step * Math.ceil((most + room) / step);
  }
  const [min, max] = [scale.min ?? least, scale.max ?? Math.min(most, scale.ceiling ?? Infinity)];
  const place = (value: number): number => (value - min) / (max - min);
  const ticks = multiples(step, min, max).map((value) => ({ value, at: place(value), text: tickText(value) }));
  return { label: scale.label, quantity: true, min, max, place, ticks };
}

/** Round values among evenly rising or falling numbers, at least `stride` bands apart. Empty where they are not even. */
function evenTicks(texts: string[], stride: number): Tick[] {
  const values = texts.map(Number);
  const [first, last] = [values[0], values[values.length - 1]];
  const pitch = (last - first) / (values.length - 1);
  if (!values.every((value, at) => Math.abs(value - first - at * pitch) < Math.abs(pitch) / 2)) return [];
  return multiples(roundStep(stride * Math.abs(pitch)), Math.min(first, last), Math.max(first, last)).map((value) => ({
    at: ((value - first) / pitch + 0.5) / values.length,
    text: tickText(value),
  }));
}

/** One band for each text, with ticks at least `stride` bands apart. A quantity is ticked at round values. */
export function bandScale({ label, quantity }: Scale, texts: string[], stride?: number): AxisScale {
  const apart = stride ?? (quantity ? Math.ceil(texts.length / (1.5 * MOST_STEPS)) : 1);
  const round = quantity && apart > 1 ? evenTicks(texts, apart) : [];
  const each = range(0, texts.length, apart).map((at) => ({ at: (at + 0.5) / texts.length, text: texts[at] }));
  return { label, quantity, ticks: round.length > 1 ? round : each };
}

export function partsOf(figure: Figure): PanelFigure["figures"] {
  return figure.kind === "panel" ? figure.figures : [figure];
}

/** Whether a chart shades its lines' intervals. More bands would run together; the chart's CSV still lists them. */
export function shownBands(series: LineFigure["series"]): boolean {
  return series.length <= MOST_BANDED_LINES && series.some(({ band }) => band);
}

/** A guide far below the points would flatten the boxes, so the legend then gives its value alone. */
export function guideOf({ guide, boxes }: BoxFigure): { name: string; drawn: number[] } | undefined {
  if (!guide) return undefined;
  const [low = 0, high = 0] = extent(boxes.flatMap((box) => box.points));
  const name = `${guide.name}: ${shortNumber(guide.value, 3)}`;
  return low - guide.value <= high - low
    ? { name, drawn: [guide.value] }
    : { name: `${name}, below the axis`, drawn: [] };
}

/** One for each name among a chart's shaded spans. */
export function spanKeys({ spans = [] }: LineFigure): { name: string; colour: string; opacity: number }[] {
  const colours = new Map(spans.map(({ name, colour }) => [name, colour]));
  return [...colours].map(([name, colour]) => ({ name, colour, opacity: SPAN_OPACITY }));
}
