/** Each rank-one component of a model of deep features: where it looks, and the patches that drive it. */
import { greatestIndex, sort, sum } from "d3-array";
import { Matrix } from "ml-matrix";
import { type Samples, type Shape, sizeOf } from "../../native-workers/base/samples.ts";
import { fineGrid } from "../../native-workers/features/backbone.ts";
import type { Component, Explanation } from "../../native-workers/features/components.ts";
import { type DeepMap, mixing } from "../../native-workers/features/deep.ts";
import { splitter } from "../../native-workers/features/deep-evidence.ts";
import { roundedAll } from "../base/numbers.ts";
import type { Passing } from "../models/deep-features.ts";
import { deepMapOf, embedAll, type Embedded } from "../models/picture-evidence.ts";
import type { Model } from "../models/types.ts";
import { leading } from "./components.ts";
import type { Heading } from "./matrix.ts";
import { asPicture, gridFigure, numberedAxis, PICTURE_SIZE, pixelsOfFile } from "./overlay.ts";
import { divergingScale } from "./palette.ts";
import type { HeatFigure, PanelFigure } from "./types.ts";
import type { ClassPair } from "./weights.ts";

const PATCHES = 4;
/** In pixels: a position with its neighbours, and then a white rule. */
const [PATCH_SIDE, RULE] = [84, 2];

interface Patch {
  picture: Embedded;
  position: number;
  share: number;
}

function part(id: string, title: string, caption = ""): Heading {
  return { id, title, caption, section: "components" };
}

/** Its sign is arbitrary, and is chosen so that most of it is positive. */
function mapFigure(id: string, title: string, { left }: Component, map: DeepMap): HeatFigure {
  const grid = fineGrid(map.backbone);
  const weights = Matrix.rowVector(left)
    .mmul(new Matrix(mixing(map)))
    .to1DArray();
  const [positions, token = 0] = [weights.slice(0, sizeOf(grid)), weights.at(sizeOf(grid))];
  const sign = Math.sign(sum(positions)) || 1;
  const whole = Math.abs(token) / sum(weights, Math.abs);
  const remark = whole > 0 ? `; ${Math.round(100 * whole)}% on the whole` : "";
  const signed = positions.map((weight) => sign * weight);
  return gridFigure(part(id, `${title}: where${remark}`), "Weight (a.u.)", signed, grid);
}

/** For each side, the pictures' strongest positions, one from a picture. The positive class comes first. */
function strongestPatches(pictures: Embedded[], shares: number[][]): Patch[][] {
  return [1, -1].map((sign) => {
    const best = pictures.map((picture, at) => {
      const position = greatestIndex(shares[at], (share) => sign * share) ?? 0;
      return { picture, position, share: shares[at][position] };
    });
    return sort(best, ({ share }) => -sign * share).slice(0, PATCHES);
  });
}

async function montage(rows: Patch[][], grid: Shape): Promise<HeatFigure["picture"]> {
  const pitch = PATCH_SIDE + RULE;
  const size: Shape = [rows.length * pitch, rows[0].length * pitch];
  const rgb = new Uint8Array(3 * sizeOf(size)).fill(255);
  const startOf = (cell: number, axis: number): number => {
    const middle = ((cell + 0.5) * PICTURE_SIZE[axis]) / grid[axis];
    return Math.max(0, Math.min(PICTURE_SIZE[axis] - PATCH_SIDE, Math.round(middle - PATCH_SIDE / 2)));
  };
  for (const [row, patches] of rows.entries()) {
    for (const [column, { picture, position }] of patches.entries()) {
      const pixels = await pixelsOfFile(picture.file);
      const [top, left] = [startOf(Math.floor(position / grid[1]), 0), startOf(position % grid[1], 1)];
      for (let y = 0; y < PATCH_SIDE; y++) {
        const from = 3 * ((top + y) * PICTURE_SIZE[1] + left);
        const to = 3 * ((row * pitch + RULE / 2 + y) * size[1] + column * pitch + RULE / 2);
        rgb.set(pixels.subarray(from, from + 3 * PATCH_SIDE), to);
      }
    }
  }
  return asPicture(rgb, size);
}

/** `indices` are the training pictures of the pair among which patches are sought. */
export async function patchFigures(
  { classifier }: Model,
  explanation: Explanation,
  pair: ClassPair,
  { samples, indices }: { samples: Samples; indices: number[] },
  passing: Passing,
): Promise<PanelFigure[]> {
  const map = deepMapOf(classifier);
  const grid = fineGrid(map.backbone);
  const pictures = await embedAll(samples, indices, map, passing);
  const figures: HeatFigure[] = [];
  for (const [at, { component, title }] of leading(explanation).entries()) {
    const { strength, sign, left, right } = component;
    const term = Array.from(left).flatMap((row) => Array.from(right, (column) => sign * strength * row * column));
    const split = splitter(term, map, classifier.transform);
    const patches = strongestPatches(
      pictures,
      pictures.map(({ embedding }) => split(embedding).slice(0, sizeOf(grid))),
    );
    const shares = patches.flat().map(({ share }) => share);
    figures.push(mapFigure(`component-${at + 1}-map`, title, component, map), {
      ...part(`component-${at + 1}-patches`, `Component ${at + 1}: what`),
      kind: "heat",
      x: numberedAxis("Patch, the strongest first", patches[0].length),
      y: { label: "Speaks for", ticks: [pair.positive, pair.negative] },
      values: roundedAll(shares),
      colours: divergingScale("Evidence", shares),
      square: true,
      picture: await montage(patches, grid),
    });
  }
  const caption = `Each component weighs one direction of the network's features by one map of positions. Beside the map are the patches that it finds most telling in ${pictures.length} training pictures.`;
  const heading = part("patches", `Where and what: ${pair.positive} against ${pair.negative}`, caption);
  return figures.length > 0 ? [{ ...heading, kind: "panel", columns: 2, figures }] : [];
}
