import { singleLine } from "../text.ts";
import { type Mark, type Measure, textAt } from "./scene.ts";

/** Type sizes in points, within what journals ask of a figure at its printed size. */
export const TYPE = { title: 10, subtitle: 8.5, label: 8, tick: 7, smallest: 5 };
export const LEADING = 1.25;

/** Where a chart is drawn: its top left corner and its width. It takes the height that it needs. */
export interface Place {
  x: number;
  y: number;
  width: number;
  measure: Measure;
  /** The most height for a line plot or a scalp map, where several rows of them must fit a page. */
  tallest?: number;
  electrodeNames?: "on" | "off";
}

/** Drawn marks, and how far down the page they reach. */
export interface Drawn {
  marks: Mark[];
  bottom: number;
}

/** Cut in the middle where it is too wide, since names tend to differ at their ends. */
export function shortened(text: string, size: number, width: number, measure: Measure): string {
  const whole = singleLine(text);
  if (measure(whole, size) <= width) return whole;
  const letters = [...whole];
  const keeping = (count: number): string =>
    `${letters.slice(0, Math.ceil(count / 2)).join("")}…${letters.slice(letters.length - Math.floor(count / 2)).join("")}`;
  let count = Math.min(letters.length - 1, Math.ceil((4 * width) / size));
  while (count > 1 && measure(keeping(count), size) > width) count--;
  return keeping(count);
}

/** Breaks at spaces. What does not fit in `most` lines is cut. */
export function wrapped(text: string, size: number, width: number, most: number, measure: Measure): string[] {
  const lines: string[] = [];
  for (const word of singleLine(text).split(" ").filter(Boolean)) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length === most || (lines.length > 0 && measure(longer, size) <= width)) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  return lines.map((part) => shortened(part, size, width, measure));
}

export function heading(text: string, size: number, { x, y, width, measure }: Place): Drawn {
  const lines = wrapped(text, size, width, 3, (part) => measure(part, size, true));
  const marks = lines.map((part, at) =>
    textAt(x + width / 2, y + (at + 0.5) * size * LEADING, part, size, { bold: true }),
  );
  return { marks, bottom: y + lines.length * size * LEADING + 0.5 * size };
}
