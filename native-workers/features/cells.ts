import { UserError } from "../base/errors.ts";
import type { Shape } from "../base/samples.ts";
import type { FeatureContext, FeatureMap } from "./types.ts";

/** A grid of near-equal cells that covers one colour plane. */
export interface CellGrid {
  /** Colour planes stand side by side, each `width` columns wide. */
  planes: number;
  height: number;
  width: number;
  /** The number of cells down and across. */
  down: number;
  across: number;
}

interface CellRule {
  /** The feature's name, for messages. */
  name: string;
  /** The fewest pixels along a side that the feature can work with. */
  smallestImage: number;
  /** In pixels. */
  smallestCell: number;
  /** Cells grow so that about this many lie along the side of a square image. */
  mostCells: number;
  fewestCells: number;
}

export function planesOf({ hints: { planes } }: FeatureContext): Pick<FeatureMap, "planes"> {
  return planes ? { planes } : {};
}

export function cellGrid([height, columns]: Shape, map: FeatureMap, rule: CellRule): CellGrid {
  const planes = map.planes ?? 1;
  const width = columns / planes;
  if (Math.min(height, width) < rule.smallestImage) {
    const needed = `${rule.name} needs images of at least ${rule.smallestImage} × ${rule.smallestImage} pixels`;
    const message = `${needed}, and these are ${height} × ${width}. Import them at a larger size, or use raw features.`;
    throw new UserError(message, "bad-input", "features");
  }
  const side = Math.max(rule.smallestCell, Math.sqrt(height * width) / rule.mostCells);
  const [down, across] = [height, width].map((length) => Math.max(rule.fewestCells, Math.round(length / side)));
  return { planes, height, width, down, across };
}

/** For each pixel along a side, the cell that it falls in. */
export function cellsAlong(pixels: number, cells: number): Int32Array {
  return Int32Array.from({ length: pixels }, (_, pixel) => Math.floor((pixel * cells) / pixels));
}
