/** Each rank-one component of a model of deep features: where it looks, and the patches that drive it. */
import { greatestIndex, sort, sum } from "d3-array";
import { Matrix } from "ml-matrix";
import { type Samples, type Shape, sizeOf } from "../../native-workers/base/samples.ts";
import { fineGrid } from "../../native-workers/features/backbone.ts";
import type { Component, Explanation } from "../../native-workers/features/components.ts";
import { type DeepMap, mixing } from "../../native-workers/features/deep.ts";
import { splitter } from "../../native-workers/features/deep-evidence.ts";
import { roundedAll } from "../base/numbers.ts";
import { prose } from "../base/words.ts";
import type { Passing } from "../models/deep-features.ts";
import { deepMapOf, embedAll, type Embedded } from "../models/picture-evidence.ts";
import type { Model } from "../models/types.ts";
import { leading, part, termOf } from "./components.ts";
import { asPicture, gridFigure, numberedAxis, PICTURE_SIZE, pixelsOfFile } from "./overlay.ts";
import { divergingScale } from "./palette.ts";
import { panelOf } from "./parts.ts";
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

/** A map's sign is arbitrary, and is chosen so that most of it is positive. `whole` is the token's share. */
function mapOf({ left }: Component, map: DeepMap): { positions: number[]; whole: number } {
  const count = sizeOf(fineGrid(map.backbone));
  const weights = Matrix.rowVector(left)
    .mmul(new Matrix(mixing(map)))
    .to1DArray();
  const sign = Math.sign(sum(weights.slice(0, count))) || 1;
  return {
    positions: weights.slice(0, count).map((weight) => sign * weight),
    whole: Math.abs(weights.at(count) ?? 0) / sum(weights, Math.abs),
  };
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

async function patchFigure(id: string, patches: Patch[][], pair: ClassPair, grid: Shape): Promise<HeatFigure> {
  const shares = patches.flat().map(({ share }) => share);
  return {
    ...part(id, "What"),
    kind: "heat",
    x: numberedAxis("Patch, the strongest first", patches[0].length),
    y: { label: "Speaks for", ticks: [pair.positive, pair.negative] },
    values: roundedAll(shares),
    colours: divergingScale("Evidence", shares),
    square: true,
    picture: await montage(patches, grid),
  };
}

/** A panel for each component. `indices` are the training pictures of the pair among which patches are sought. */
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
  const panels: PanelFigure[] = [];
  for (const [at, { component, title }] of leading(explanation).entries()) {
    const split = splitter(termOf(component), map, classifier.transform);
    const shares = pictures.map(({ embedding }) => split(embedding).slice(0, sizeOf(grid)));
    const [id, { positions, whole }] = [`patches-${at + 1}`, mapOf(component, map)];
    const caption = [
      `Where it looks, and the patches that it finds most telling in ${pictures.length} training pictures.`,
      whole > 0 ? `${Math.round(100 * whole)}% of its weight is on the picture as a whole.` : [],
    ];
    const where = gridFigure(part(`${id}-where`, "Where"), "Weight (a.u.)", positions, grid);
    const what = await patchFigure(`${id}-what`, strongestPatches(pictures, shares), pair, grid);
    panels.push(
      panelOf(part(id, `${title}: ${pair.positive} against ${pair.negative}`, prose(caption)), [where, what]),
    );
  }
  return panels;
}
