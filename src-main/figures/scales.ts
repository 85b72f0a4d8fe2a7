import { extent, nice, range, ticks } from "d3-array";
import { shortNumber } from "../base/numbers.ts";
import type { Scale } from "./types.ts";

export interface Tick {
  /** From 0 at the axis's start to 1 at its end. */
  at: number;
  text: string;
}

export interface AxisScale {
  label: string;
  ticks: Tick[];
  /** Categories that must each be named, if need be in small or slanted type. Other ticks may be skipped. */
  names?: boolean;
}

export interface NumberScale extends AxisScale {
  /** A value's place, from 0 to 1. */
  place(value: number): number;
}

const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
/** Past this many, not every category can be named. */
const MOST_NAMES = 64;

function tickText(value: number): string {
  return shortNumber(value, 12).replace(/^-/, "−");
}

function powerOfTen(exponent: number): string {
  return `10${exponent < 0 ? "⁻" : ""}${[...String(Math.abs(exponent))].map((digit) => SUPERSCRIPTS[Number(digit)]).join("")}`;
}

function logScale({ label, min, max }: Scale, values: number[]): NumberScale {
  const [least = 1, most = 10] = extent(values.filter((value) => value > 0));
  const low = Math.floor(Math.log10(min ?? least) + 1e-9);
  const high = Math.max(low + 1, Math.ceil(Math.log10(max ?? most) - 1e-9));
  const exponents = range(low, high + 1, Math.ceil((high - low) / 7));
  return {
    label,
    place: (value) => (Math.log10(value) - low) / (high - low),
    ticks: exponents.map((exponent) => ({ at: (exponent - low) / (high - low), text: powerOfTen(exponent) })),
  };
}

/** With `loose`, the ends that `scale` leaves open move out to round numbers. */
export function numberScale(scale: Scale, values: number[], count: number, loose: boolean): NumberScale {
  if (scale.log) return logScale(scale, values);
  let [least = 0, most = 1] = extent([...values, scale.min ?? NaN, scale.max ?? NaN]);
  if (least === most) [least, most] = [least - (Math.abs(least) / 100 || 1), most + (Math.abs(most) / 100 || 1)];
  // A little room keeps a level line off the axis. Zero, where bars stand, stays the end.
  const room = (most - least) / 200;
  if (loose) [least, most] = nice(least && least - room, most && most + room, count);
  if (scale.label.endsWith("(%)") && values.every((value) => value <= 100)) most = Math.min(most, 100);
  const [low, high] = [scale.min ?? least, scale.max ?? most];
  const place = (value: number): number => (value - low) / (high - low);
  const counts = scale.label.endsWith("(number)");
  const marked = ticks(low, high, count).filter((value) => !counts || Number.isInteger(value));
  return { label: scale.label, place, ticks: marked.map((value) => ({ at: place(value), text: tickText(value) })) };
}

/** Evenly spaced numbers, such as times or pixels, are ticked at round values. */
function evenTicks(texts: string[]): Tick[] | undefined {
  const values = texts.map(Number);
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  const even = values.every((value, at) => Math.abs(value - values[0] - at * step) < 0.3 * Math.abs(step));
  if (!even || values.length <= 12) return undefined;
  return ticks(values[0], values[values.length - 1], 6).map((value) => ({
    at: ((value - values[0]) / step + 0.5) / values.length,
    text: tickText(value),
  }));
}

/** A label with a unit marks a quantity; one without, a list of names. */
export function isQuantity(label: string): boolean {
  return label.endsWith(")");
}

/** One band for each text. */
export function bandScale(label: string, texts: string[]): AxisScale {
  const quantity = isQuantity(label);
  const each = texts.map((text, at) => ({ at: (at + 0.5) / texts.length, text }));
  return { label, ticks: (quantity && evenTicks(texts)) || each, names: !quantity && texts.length <= MOST_NAMES };
}
