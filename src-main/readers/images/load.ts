import { groups } from "d3-array";
import { fromFailure, type UserError } from "../../../native-workers/base/errors.ts";
import { allocateSamples, type Samples, sizeOf } from "../../../native-workers/base/samples.ts";
import { checkLimit } from "../../base/limits.ts";
import { counted, dimensions, listed, namesIn } from "../../base/words.ts";
import type { Progress } from "../../data/types.ts";
import { shapeOf, type Target } from "../../formats/images/render.ts";
import { type Converted, keptOriginal } from "./convert.ts";
import { convertAll, type NamedFile } from "./convert-all.ts";
import { type Levelling, levelOut, type Scale } from "./levels.ts";

/** Beyond this many, unreadable images are counted and named, without each one's cause. */
const MOST_FAULTS_TOLD = 20;

export interface Loaded<Image> extends Scale {
  /** Those that could be read, one for each sample. */
  images: Image[];
  samples: Samples;
  formats: string[];
  warnings: string[];
}

export function checkTarget(count: number, target: Target): void {
  const [values, subject] = [sizeOf(shapeOf(target)), `Images of ${dimensions(target.size)} pixels`];
  checkLimit("sampleValues", values, subject, "Choose a smaller size with --size.");
  checkLimit("values", count * values, subject, "Choose a smaller size with --size, or use fewer images.");
}

function faultWarnings(faults: Map<string, UserError>): string[] {
  const told = [...faults.values()].slice(0, MOST_FAULTS_TOLD).map(({ message }) => `Left out: ${message}`);
  const others = [...faults.keys()].slice(MOST_FAULTS_TOLD);
  if (others.length === 0) return told;
  return [...told, `Left out ${counted(others.length, "more unreadable image")}: ${listed(others, 100)}.`];
}

function remarkWarnings(kept: (Converted & { image: NamedFile })[]): string[] {
  const all = kept.flatMap(({ remarks, image }) => remarks.map((remark) => ({ remark, name: image.name })));
  return groups(all, ({ remark }) => remark).map(([remark, images]) => `${remark}: ${listed(namesIn(images), 3)}.`);
}

/** Decodes the images into samples. One that cannot be read is named and left out; if none can, that is an error. */
export async function loadImages<Image extends NamedFile>(
  images: Image[],
  target: Target,
  progress: Progress,
  levelling: Levelling = {},
): Promise<Loaded<Image>> {
  checkTarget(images.length, target);
  const room = allocateSamples(images.length, shapeOf(target));
  const size = sizeOf(room.shape);
  const kept: (Converted & { image: Image })[] = [];
  const faults = new Map<string, UserError>();
  for (const [at, outcome] of (await convertAll(images, target, room, progress)).entries()) {
    if ("reason" in outcome) {
      faults.set(images[at].name, fromFailure(outcome));
      continue;
    }
    if (kept.length < at) room.values.copyWithin(kept.length * size, at * size, (at + 1) * size);
    kept.push({ ...outcome, image: images[at] });
  }
  if (kept.length === 0) throw [...faults.values()][0];

  const read = async (index: number): Promise<Uint8Array> => {
    const { original, image } = kept[index];
    return original ?? keptOriginal(image.file.read(), image.name, target);
  };
  const samples = {
    ...room,
    count: kept.length,
    values: room.values.subarray(0, kept.length * size),
    originals: { read },
  };
  const warnings = [...faultWarnings(faults), ...remarkWarnings(kept)];
  const whites = kept.map(({ white }) => white);
  return {
    images: kept.map(({ image }) => image),
    samples,
    ...levelOut(samples, whites, levelling, warnings),
    formats: [...new Set(kept.map(({ format }) => format))],
    warnings,
  };
}
