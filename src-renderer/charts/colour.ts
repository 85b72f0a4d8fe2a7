import { hexOf, luminance, mix, rgbOf } from "../../src-main/api/drawing.ts";
import type { ColourScale } from "../../src-main/api/types.ts";

/** Gives a contrast of 3 to 1 against the dark theme's surface. */
const LEAST_ON_DARK = 0.16;

/** Figures' colours are chosen for paper. On a dark screen the darkest are lightened, and keep their hue. */
export function legible(hex: string, dark: boolean): string {
  let rgb = rgbOf(hex);
  while (dark && luminance(rgb) < LEAST_ON_DARK) rgb = mix(rgb, [255, 255, 255], 0.1);
  return hexOf(rgb);
}

/** Even steps of lightness away from the dark theme's surface, in the hues of the scales for paper. */
const ON_DARK = {
  diverging: ["#62b4ff", "#408ad2", "#31659a", "#2b445f", "#272d37", "#5b3837", "#96443c", "#d05847", "#ff8468"],
  rising: ["#212731", "#264a73", "#2f6fb3", "#5b9fe6", "#a8d1fb"],
};
const NEAR_WHITE = 0.9;

/** A scale that fades into white paper would glare in the dark, so there it fades into the surface instead. */
export function scaleOn(scale: ColourScale, dark: boolean): ColourScale {
  if (!dark) return scale;
  const isBlank = (at: number): boolean => luminance(rgbOf(scale.stops[at])) > NEAR_WHITE;
  if (isBlank(0)) return { ...scale, stops: ON_DARK.rising };
  return scale.stops.length > 2 && isBlank(scale.stops.length >> 1) ? { ...scale, stops: ON_DARK.diverging } : scale;
}

export function translucent(hex: string, opacity: number): string {
  return `rgba(${rgbOf(hex).join(", ")}, ${opacity})`;
}
