import { sum } from "d3-array";
import { horizontal, type Mark, rectangle } from "./scene.ts";
import { shortened, TYPE, type Drawn, type Place } from "./typesetting.ts";

export interface LegendEntry {
  name: string;
  colour: string;
  /** A filled square where left out. */
  stroke?: "solid" | "dashed";
  opacity?: number;
}

const KEY_WIDTH = 16;
const SPACING = 10;
const ROW_HEIGHT = 10.5;

/** Centred rows of keys. */
export function legend(entries: LegendEntry[], { x, y, width, measure }: Place): Drawn {
  const rows: (LegendEntry & { length: number })[][] = [];
  const lengthOf = (row: (typeof rows)[number]): number => sum(row, (entry) => entry.length + SPACING) - SPACING;
  for (const entry of entries) {
    const name = shortened(entry.name, TYPE.tick, width - KEY_WIDTH, measure);
    const sized = { ...entry, name, length: KEY_WIDTH + measure(name, TYPE.tick) };
    const last = rows.at(-1);
    if (last && lengthOf([...last, sized]) <= width) last.push(sized);
    else rows.push([sized]);
  }
  const marks = rows.flatMap((row, at) =>
    row.flatMap(({ name, colour, stroke, opacity }, column): Mark[] => {
      const left = x + (width - lengthOf(row)) / 2 + lengthOf(row.slice(0, column)) + SPACING;
      const level = y + (at + 0.5) * ROW_HEIGHT;
      const key = stroke
        ? horizontal(level, left, left + 13, { stroke: colour, weight: 1.5, dashed: stroke === "dashed" })
        : rectangle({ x: left + 6, y: level - 3.5, width: 7, height: 7 }, { fill: colour, opacity });
      return [key, { kind: "text", text: name, size: TYPE.tick, x: left + KEY_WIDTH, y: level }];
    }),
  );
  return { marks, bottom: y + rows.length * ROW_HEIGHT };
}
