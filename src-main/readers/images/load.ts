import { UserError } from "../../../native-workers/base/errors.ts";
import { allocateSamples, type Samples, sizeOf, storedSample } from "../../../native-workers/base/samples.ts";
import { checkLimit } from "../../base/limits.ts";
import { counted, dimensions, listed } from "../../base/words.ts";
import type { Progress } from "../../data/types.ts";
import { openPicture } from "../../formats/images/decode.ts";
import { render, shapeOf, type Target } from "../../formats/images/render.ts";
import type { Placed } from "./folders.ts";

/** Beyond this many, unreadable images are counted and named, without each one's cause. */
const MOST_FAULTS_TOLD = 20;

export interface Loaded<Image> {
  /** Those that could be read, one for each sample. */
  images: Image[];
  samples: Samples;
  /** The value of full brightness in `samples`; null where they are measurements. */
  white: number | null;
  formats: string[];
  warnings: string[];
}

export function checkTarget(count: number, target: Target): void {
  const [values, subject] = [sizeOf(shapeOf(target)), `Images of ${dimensions(target.size)} pixels`];
  checkLimit("sampleValues", values, subject, "Choose a smaller size with --size.");
  checkLimit("values", count * values, subject, "Choose a smaller size with --size, or use fewer images.");
}

/** The value of white in each sample. Measurements that all lie between 0 and 1 are taken as shares of white. */
function inferWhites(samples: Samples, whites: (number | null)[]): (number | null)[] {
  const beyond = (value: number): boolean => value < 0 || value > 1;
  const shares = whites.every((white, at) => white !== null || !storedSample(samples, at).some(beyond));
  return shares ? whites.map((white) => white ?? 1) : whites;
}

/** Brings all samples to one scale: `wanted` where given, else their own if they agree, else 0 to 255. */
function levelOut(
  samples: Samples,
  own: (number | null)[],
  wanted: number | null | undefined,
  warnings: string[],
): number | null {
  const whites = inferWhites(samples, own);
  const kinds = new Set(whites);
  const white = wanted === undefined ? (kinds.size === 1 ? whites[0] : 255) : wanted;
  for (const kind of kinds) {
    if (kind === white) continue;
    const which = [...whites.keys()].filter((at) => whites[at] === kind);
    const count = counted(which.length, "image");
    if (kind === null || white === null) {
      warnings.push(
        `Measured values are mixed with ordinary pictures, and the scales may differ (${count}). Save all in one way.`,
      );
      continue;
    }
    warnings.push(`Rescaled ${count} from 0–${kind} to 0–${white}, so that all are on one scale.`);
    for (const at of which) {
      const values = storedSample(samples, at);
      for (let entry = 0; entry < values.length; entry++) values[entry] = (values[entry] * white) / kind;
    }
  }
  return white;
}

function faultWarnings(faults: Map<string, UserError>): string[] {
  const told = [...faults.values()].slice(0, MOST_FAULTS_TOLD).map(({ message }) => `Left out: ${message}`);
  const others = [...faults.keys()].slice(MOST_FAULTS_TOLD);
  if (others.length === 0) return told;
  return [...told, `Left out ${counted(others.length, "more unreadable image")}: ${listed(others, 100)}.`];
}

/** Decodes the images into samples. One that cannot be read is named and left out; if none can, that is an error. */
export async function loadImages<Image extends Placed>(
  images: Image[],
  target: Target,
  progress: Progress,
  wantedWhite?: number | null,
): Promise<Loaded<Image>> {
  checkTarget(images.length, target);
  const room = allocateSamples(images.length, shapeOf(target));
  const kept: Image[] = [];
  const whites: (number | null)[] = [];
  const formats = new Set<string>();
  const faults = new Map<string, UserError>();
  /** From what was done to the names of the images that it was done to. */
  const remarks = new Map<string, string[]>();
  const remark = (what: string, name: string): void => {
    if (!remarks.get(what)?.push(name)) remarks.set(what, [name]);
  };

  for (const [done, image] of images.entries()) {
    try {
      const picture = openPicture(image.file.read(), image.name);
      const values = storedSample(room, kept.length);
      const { white, transparent } = await render(picture, target, values);
      kept.push(image);
      whites.push(white);
      formats.add(picture.format);
      const stretch = (picture.shape[0] * target.size[1]) / (picture.shape[1] * target.size[0]);
      if (Math.max(stretch, 1 / stretch) > 1.1)
        remark(`Stretched to the proportions of ${dimensions(target.size)}`, image.name);
      if (picture.orientation > 1) remark("Turned upright by the orientation tag", image.name);
      if (picture.unread) remark(picture.unread, image.name);
      if (transparent) remark("Transparency is blended on white", image.name);
      if (white === null && values.some(Number.isNaN))
        remark("Pixels that are not finite count as missing", image.name);
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      faults.set(image.name, error);
    }
    progress(done + 1, images.length);
  }
  if (kept.length === 0) throw [...faults.values()][0];

  const samples = { ...room, count: kept.length, values: room.values.subarray(0, kept.length * sizeOf(room.shape)) };
  const warnings = faultWarnings(faults);
  for (const [what, names] of remarks) warnings.push(`${what}: ${listed(names, 3)}.`);
  const white = levelOut(samples, whites, wantedWhite, warnings);
  return { images: kept, samples, white, formats: [...formats], warnings };
}
