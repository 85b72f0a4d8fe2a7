import type { ColourScale } from "../../src-main/api/types.ts";

/** Red, green and blue, from 0 to 255. */
export type Rgb = number[];

export function rgbOf(hex: string): Rgb {
  return [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
}

function hexOf(rgb: Rgb): string {
  return `#${rgb.map((part) => Math.round(part).toString(16).padStart(2, "0")).join("")}`;
}

function mix(from: Rgb, to: Rgb, share: number): Rgb {
  return from.map((part, channel) => part + share * (to[channel] - part));
}

/** Relative luminance, as WCAG 2 defines it. */
export function luminance(rgb: Rgb): number {
  const [red, green, blue] = rgb.map((part) => (part <= 10.31 ? part / 3294.6 : ((part / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** Black or white, whichever stands out more. */
export function inkOn(background: Rgb): string {
  return luminance(background) > 0.179 ? "#000000" : "#ffffff";
}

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

export function colourer({ min, max, stops }: ColourScale): (value: number) => Rgb {
  const colours = stops.map(rgbOf);
  return (value) => {
    const share = max > min ? Math.max(0, Math.min(1, (value - min) / (max - min))) : 0.5;
    const place = share * (colours.length - 1);
    return mix(colours[Math.floor(place)], colours[Math.ceil(place)], place % 1);
  };
}

/** One RGBA pixel for each value. Null is transparent. */
export function pixelsOf(values: (number | null)[], scale: ColourScale): Uint8ClampedArray {
  const colourOf = colourer(scale);
  const pixels = new Uint8ClampedArray(4 * values.length);
  values.forEach((value, at) => {
    if (value === null) return;
    pixels.set(colourOf(value), 4 * at);
    pixels[4 * at + 3] = 255;
  });
  return pixels;
}
