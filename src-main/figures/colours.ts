/** From values to colours, the same in the window and in saved figures. */
import type { ColourScale } from "./types.ts";

/** Red, green and blue, from 0 to 255. */
export type Rgb = number[];

/** The luminance at which black and white have the same contrast. */
const MIDDLE_GREY = 0.179;

export function rgbOf(hex: string): Rgb {
  return [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
}

export function hexOf(rgb: Rgb): string {
  return `#${rgb.map((part) => Math.round(part).toString(16).padStart(2, "0")).join("")}`;
}

export function mix(from: Rgb, to: Rgb, share: number): Rgb {
  return from.map((part, channel) => part + share * (to[channel] - part));
}

/** Relative luminance, as WCAG 2 defines it. */
export function luminance(rgb: Rgb): number {
  const [red, green, blue] = rgb.map((part) => (part <= 10.31 ? part / 3294.6 : ((part / 255 + 0.055) / 1.055) ** 2.4));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

/** Black or white, whichever stands out more. */
export function inkOn(background: Rgb): string {
  return luminance(background) > MIDDLE_GREY ? "#000000" : "#ffffff";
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
