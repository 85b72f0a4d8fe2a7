import { extent, max } from "d3-array";
import { rounded } from "../base/numbers.ts";
import type { ColourScale } from "./types.ts";

/** Okabe and Ito's colour-blind-safe set, with grey for their black so that it shows on a dark page too. */
const CATEGORIES = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#b8a700", "#7f7f7f"];
export const CATEGORY_COUNT = CATEGORIES.length;
export const GUIDE_COLOUR = "#8c8c8c";

/** ColorBrewer's RdBu, reversed so that red is positive, and its Blues; then viridis and plain grey. */
const DIVERGING = ["#2166ac", "#4393c3", "#92c5de", "#d1e5f0", "#f7f7f7", "#fddbc7", "#f4a582", "#d6604d", "#b2182b"];
const SEQUENTIAL = {
  blues: ["#f7fbff", "#deebf7", "#c6dbef", "#9ecae1", "#6baed6", "#4292c6", "#2171b5", "#08519c", "#08306b"],
  viridis: ["#440154", "#472d7b", "#3b528b", "#2c728e", "#21918c", "#28ae80", "#5ec962", "#addc30", "#fde725"],
  grey: ["#000000", "#ffffff"],
};

type Values = Iterable<number | null>;

export function categoryColour(position: number): string {
  return CATEGORIES[position % CATEGORIES.length];
}

/** Centred on zero, and as wide as the largest value. */
export function divergingScale(label: string, values: Values): ColourScale {
  const reach = rounded(max(values, (value) => Math.abs(value ?? NaN)) || 1);
  return { label, min: -reach, max: reach, stops: DIVERGING };
}

export function sequentialScale(label: string, values: Values, look: keyof typeof SEQUENTIAL): ColourScale {
  const [low = 0, high = 1] = extent(values, (value) => value);
  return { label, min: low, max: high > low ? high : low + (Math.abs(low) || 1), stops: SEQUENTIAL[look] };
}
