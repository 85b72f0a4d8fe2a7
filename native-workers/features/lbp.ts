import type { Shape } from "../base/samples.ts";
import { type CellGrid, cellGrid, cellsAlong, planesOf } from "./cells.ts";
import type { Feature, FeatureMap } from "./types.ts";

const PATTERNS = 59;

/** For each 8-bit code, its row: the 58 that change at most twice around the ring in rising order, then all others. */
function patternRows(): Uint8Array {
  let next = 0;
  return Uint8Array.from({ length: 256 }, (_, code) => {
    const changes = code ^ ((code >> 1) | ((code & 1) << 7));
    return changes.toString(2).replaceAll("0", "").length <= 2 ? next++ : PATTERNS - 1;
  });
}

function gridOf(input: Shape, map: FeatureMap): CellGrid {
  return cellGrid(input, map, { name: "LBP", smallestImage: 5, smallestCell: 8, mostCells: 10, fewestCells: 1 });
}

/**
 * Uniform local binary patterns (Ojala, Pietikäinen and Mäenpää 2002): one column for each cell, in reading order,
 * plane after plane. An entry is the square root of the pattern's share of its cell, which evens out the variances.
 */
export const lbp: Feature = {
  id: "lbp",
  label: "LBP (texture)",
  configure: planesOf,

  shape(input, map) {
    const { planes, down, across } = gridOf(input, map);
    return [PATTERNS, planes * down * across];
  },

  prepare(input, map) {
    const { planes, height, width, down, across } = gridOf(input, map);
    const [stride, cells] = [planes * width, planes * down * across];
    const rowOf = patternRows();
    // Clockwise from the upper left. Pixels on a plane's edge lack neighbours and get no code.
    const ring = Int32Array.of(-stride - 1, -stride, -stride + 1, 1, stride + 1, stride, stride - 1, -1);
    const [cellRow, cellColumn] = [cellsAlong(height - 2, down), cellsAlong(width - 2, across)];
    return (sample, out) => {
      out.fill(0);
      for (let plane = 0; plane < planes; plane++) {
        for (let y = 1; y < height - 1; y++) {
          const firstCell = (plane * down + cellRow[y - 1]) * across;
          for (let x = 1; x < width - 1; x++) {
            const at = y * stride + plane * width + x;
            let code = 0;
            for (let bit = 0; bit < 8; bit++) code |= Number(sample[at + ring[bit]] >= sample[at]) << bit;
            out[rowOf[code] * cells + firstCell + cellColumn[x - 1]]++;
          }
        }
      }
      for (let cell = 0; cell < cells; cell++) {
        let pixels = 0;
        for (let at = cell; at < out.length; at += cells) pixels += out[at];
        for (let at = cell; at < out.length; at += cells) out[at] = Math.sqrt(out[at] / pixels);
      }
    };
  },

  axes: () => ({ rows: { label: "Pattern" }, columns: { label: "Cell" } }),
  prose: () => "Each image was described by histograms of uniform local binary patterns.",
  describe: () => "the histograms of local binary patterns",
};
