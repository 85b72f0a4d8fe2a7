import { sum } from "d3-array";
import type { Samples } from "../../native-workers/base/samples.ts";
import { fineGrid } from "../../native-workers/features/backbone.ts";
import { shortNumber } from "../base/numbers.ts";
import type { Passing } from "../models/deep-features.ts";
import { deepMapOf, embedAll, type Terms, termsOf } from "../models/picture-evidence.ts";
import type { Model } from "../models/types.ts";
import { gridFigure, overlaid, pixelsOfFile } from "./overlay.ts";
import type { HeatFigure } from "./types.ts";

export interface PictureEvidence extends Terms {
  index: number;
  name: string;
  /** Its own class, where it has one. */
  label: string | null;
  figure: HeatFigure;
}

export interface Pictures {
  samples: Samples;
  names: string[];
  truth: (string | null)[] | null;
}

function captionOf({ predicted, rival, score, positions, token, offset }: Terms): string {
  const terms = [
    `${shortNumber(sum(positions), 3)} from the positions`,
    token !== 0 && `${shortNumber(token, 3)} from the picture as a whole`,
    `an offset of ${shortNumber(offset, 3)}`,
  ].filter(Boolean);
  const reading = `Red speaks for ${predicted}, blue for ${rival}, beside the average training picture.`;
  const caveat = "A position's features also draw on the rest of the picture.";
  return `${reading} The score of ${shortNumber(score, 3)} is the sum of ${terms.join(", ")}. ${caveat}`;
}

/** The pictures at `indices`, each with its evidence laid over it. */
export async function pictureEvidence(
  model: Model,
  { samples, names, truth }: Pictures,
  indices: number[],
  passing: Passing,
): Promise<PictureEvidence[]> {
  const map = deepMapOf(model.classifier);
  const all: PictureEvidence[] = [];
  for (const { index, file, embedding } of await embedAll(samples, indices, map, passing)) {
    const [name, label] = [names[index], truth?.[index] ?? null];
    const terms = termsOf(model, embedding, label);
    const title = `${name}: ${label === null || label === terms.predicted ? "" : `${label} → `}${terms.predicted}`;
    const heading = { id: `evidence-${index}`, title, caption: captionOf(terms), section: "weights" } as const;
    const figure = gridFigure(heading, "Evidence (part of the score)", terms.positions, fineGrid(map.backbone));
    all.push({ index, name, label, ...terms, figure: overlaid(figure, await pixelsOfFile(file)) });
  }
  return all;
}
