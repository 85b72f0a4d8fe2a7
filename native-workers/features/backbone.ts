import type { Shape } from "../base/samples.ts";

/** A pretrained network: all that must be known of it without opening it. Model files keep this. */
export interface Backbone {
  name: string;
  /** SHA-256 of its file. */
  hash: string;
  /** The rows and columns of the pictures that it takes. */
  input: Shape;
  /** For red, green and blue, from 0 to 1: what is subtracted, and what that is divided by. */
  mean: number[];
  deviation: number[];
  /** The rows and columns of the positions that it describes. */
  grid: Shape;
  /** Whether a token for the whole picture comes with them, as a vision transformer's class token does. */
  token: boolean;
  channels: number;
}

/** Positions are averaged down to this many a side as they leave the network. Evidence is drawn on that grid. */
const FINEST_SIDE = 8;

export function fineGrid({ grid }: Backbone): Shape {
  return [Math.min(grid[0], FINEST_SIDE), Math.min(grid[1], FINEST_SIDE)];
}

/** A picture's embedding has a row for each position, row by row, then one for the token; and a column a channel. */
export function rowCount({ token }: Backbone, grid: Shape): number {
  return grid[0] * grid[1] + Number(token);
}

/** The share of cell `coarse` of `to` that cell `fine` of `from` covers, along one side. */
function overlap(coarse: number, to: number, fine: number, from: number): number {
  const length = Math.min((coarse + 1) * from, (fine + 1) * to) - Math.max(coarse * from, fine * to);
  return Math.max(0, length) / from;
}

/** The matrix that averages an embedding on one grid, by area, to a coarser one. The token stays as it is. */
export function pooling(backbone: Backbone, from: Shape, to: Shape): number[][] {
  const [fine, coarse] = [from[0] * from[1], to[0] * to[1]];
  const weight = (cell: number, position: number): number => {
    if (cell === coarse || position === fine) return Number(cell === coarse && position === fine);
    const down = overlap(Math.floor(cell / to[1]), to[0], Math.floor(position / from[1]), from[0]);
    return down * overlap(cell % to[1], to[1], position % from[1], from[1]);
  };
  return Array.from({ length: rowCount(backbone, to) }, (_, cell) =>
    Array.from({ length: rowCount(backbone, from) }, (_, position) => weight(cell, position)),
  );
}

/** out = weights · embedding, for weights that are mostly 0. */
export function combineRows(weights: number[][], embedding: Float32Array, out: Float32Array): Float32Array {
  const channels = out.length / weights.length;
  out.fill(0);
  weights.forEach((row, to) =>
    row.forEach((weight, from) => {
      if (weight === 0) return;
      for (let at = 0; at < channels; at++) out[to * channels + at] += weight * embedding[from * channels + at];
    }),
  );
  return out;
}
