import type { Shape } from "../base/samples.ts";
import { type CellGrid, cellGrid, cellsAlong, planesOf } from "./cells.ts";
import type { Feature, FeatureMap } from "./types.ts";

const ORIENTATIONS = 9;
/** A block is 2 × 2 cells. */
const BLOCK_VALUES = 4 * ORIENTATIONS;
/** No value of a block may count for more than this, between its two normalisations (L2-Hys). */
const CLIP = 0.2;

function gridOf(input: Shape, map: FeatureMap): CellGrid {
  return cellGrid(input, map, { name: "HOG", smallestImage: 8, smallestCell: 4, mostCells: 12, fewestCells: 2 });
}

/** Fills down × across × orientations. Of several colour planes, the one with the steepest gradient votes. */
function prepareVoting(grid: CellGrid): (sample: Float64Array, histograms: Float64Array) => void {
  const { planes, height, width, down, across } = grid;
  const [cellRow, cellColumn] = [cellsAlong(height, down), cellsAlong(width, across)];
  const stride = planes * width;
  return (sample, histograms) => {
    histograms.fill(0);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        let dx = 0;
        let dy = 0;
        for (let at = y * stride + x; at < (y + 1) * stride; at += width) {
          const rightward = x > 0 && x < width - 1 ? sample[at + 1] - sample[at - 1] : 0;
          const downward = y > 0 && y < height - 1 ? sample[at + stride] - sample[at - stride] : 0;
          if (rightward * rightward + downward * downward <= dx * dx + dy * dy) continue;
          dx = rightward;
          dy = downward;
        }
        if (dx === 0 && dy === 0) continue;
        // Bins are centred on 0°, 20°, …, 160°, and a vote is shared between the two nearest.
        const position = (Math.atan(dy / dx) / Math.PI + 1) * ORIENTATIONS;
        const bin = Math.floor(position);
        const strength = Math.sqrt(dx * dx + dy * dy);
        const cell = (cellRow[y] * across + cellColumn[x]) * ORIENTATIONS;
        histograms[cell + (bin % ORIENTATIONS)] += strength * (bin + 1 - position);
        histograms[cell + ((bin + 1) % ORIENTATIONS)] += strength * (position - bin);
      }
    }
  };
}

/** To length 1, and then to at most `clip`. With no constant in the divisor, the unit of the values does not matter. */
function normalise(block: Float64Array, clip: number): void {
  let squares = 0;
  for (let at = 0; at < block.length; at++) squares += block[at] * block[at];
  if (squares === 0) return;
  const factor = 1 / Math.sqrt(squares);
  for (let at = 0; at < block.length; at++) block[at] = Math.min(clip, block[at] * factor);
}

/** Histograms of oriented gradients (Dalal and Triggs 2005): one row for each block, in reading order. */
export const hog: Feature = {
  id: "hog",
  label: "HOG (edge directions)",
  configure: planesOf,

  shape(input, map) {
    const { down, across } = gridOf(input, map);
    return [(down - 1) * (across - 1), BLOCK_VALUES];
  },

  prepare(input, map) {
    const grid = gridOf(input, map);
    const { down, across } = grid;
    const vote = prepareVoting(grid);
    const histograms = new Float64Array(down * across * ORIENTATIONS);
    const block = new Float64Array(BLOCK_VALUES);
    const half = BLOCK_VALUES / 2;
    return (sample, out) => {
      vote(sample, histograms);
      for (let row = 0; row < down - 1; row++) {
        for (let column = 0; column < across - 1; column++) {
          const upper = (row * across + column) * ORIENTATIONS;
          for (let at = 0; at < half; at++) {
            block[at] = histograms[upper + at];
            block[half + at] = histograms[upper + across * ORIENTATIONS + at];
          }
          normalise(block, CLIP);
          normalise(block, 1);
          out.set(block, (row * (across - 1) + column) * BLOCK_VALUES);
        }
      }
    };
  },

  axes: () => ({ rows: { label: "Block" }, columns: { label: "Cell and orientation" } }),
  prose: () => "Each image was described by histograms of oriented gradients.",
  describe: () => "the histograms of oriented gradients",
};
