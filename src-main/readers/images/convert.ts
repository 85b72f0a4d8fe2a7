/** One picture file to one sample. This is the work of the picture threads. */
import { type Failure, toFailure, UserError } from "../../../native-workers/base/errors.ts";
import { type Samples, sizeOf, storedSample } from "../../../native-workers/base/samples.ts";
import { asRefusal } from "../../base/refusals.ts";
import { dimensions, phrases } from "../../base/words.ts";
import { COPY_SIZE, LARGEST_ORIGINAL } from "../../data/originals.ts";
import { openPicture, type Picture } from "../../formats/images/decode.ts";
import { render, type Target } from "../../formats/images/render.ts";
import { asFile, toRgb } from "../../formats/images/rgb.ts";
import { recycle } from "../../formats/images/skia-pixels.ts";

export interface Converted {
  format: string;
  white: number | null;
  /** What was done to it that the user should know of. */
  remarks: string[];
  /** Where copies were asked for, and one is kept in place of the file. */
  original?: Uint8Array;
}

export interface Batch {
  files: { name: string; bytes: Uint8Array; index: number }[];
  target: Target;
  /** Each file's values go to its `index`. */
  samples: Samples;
  copies: boolean;
}

/** With `target.pages` all its pages, else the first. Each is decoded once, however often it is rendered. */
function openPages(bytes: Uint8Array, name: string, { pages, planes }: Target): Picture[] {
  const first = openPicture(bytes, name, pages ? 0 : undefined);
  if (pages && first.countPages() !== planes)
    throw new UserError(`${name} has ${first.countPages()} pages, not ${planes}. Give all files the same pages.`);
  if (pages) return Array.from({ length: planes }, (_, page) => openPicture(bytes, name, page));
  let raster: ReturnType<Picture["decode"]> | undefined;
  return [{ ...first, decode: () => (raster ??= first.decode()) }];
}

/** A file with a patient's details is never kept as it is. */
async function copyOf(bytes: Uint8Array, pages: Picture[]): Promise<Uint8Array | undefined> {
  const isKept = bytes.length <= LARGEST_ORIGINAL && pages.length === 1 && pages[0].format !== "DICOM";
  const size = sizeOf(pages[0].shape) < sizeOf(COPY_SIZE) ? pages[0].shape : COPY_SIZE;
  return isKept ? undefined : asFile(await toRgb(pages, size), size);
}

/** The file itself, or the copy that is kept in its place. */
export async function keptOriginal(bytes: Uint8Array, name: string = "A sample", target?: Target): Promise<Uint8Array> {
  return (await copyOf(bytes, target ? openPages(bytes, name, target) : [openPicture(bytes, name)])) ?? bytes;
}

async function convert({ name, bytes, index }: Batch["files"][number], batch: Batch): Promise<Converted> {
  const { target } = batch;
  const pages = openPages(bytes, name, target);
  const [{ format, shape, orientation, unread }] = pages;
  const values = storedSample(batch.samples, index);
  const { white, transparent } = await render(pages, target, values);
  const stretch = (shape[0] * target.size[1]) / (shape[1] * target.size[0]);
  const remarks = phrases([
    Math.max(stretch, 1 / stretch) > 1.1 && `Stretched to the proportions of ${dimensions(target.size)}`,
    orientation > 1 && "Turned upright by the orientation tag",
    unread,
    transparent && "Transparency is blended on white",
    white === null && values.some(Number.isNaN) && "Pixels that are not finite count as missing",
  ]);
  const copy = batch.copies ? await copyOf(bytes, pages) : undefined;
  if (!target.pages) recycle((await pages[0].decode()).values);
  return { format, white, remarks, ...(copy && { original: copy }) };
}

export function failureOf(error: unknown): Failure {
  return toFailure(asRefusal(error));
}

/** For each file, how it went. */
export async function convertBatch(batch: Batch): Promise<(Converted | Failure)[]> {
  const outcomes: (Converted | Failure)[] = [];
  for (const file of batch.files) outcomes.push(await convert(file, batch).catch(failureOf));
  return outcomes;
}
