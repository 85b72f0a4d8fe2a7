import { sizeOf, storedSample } from "../../../native-workers/base/samples.ts";
import { counted } from "../../base/words.ts";
import type { ReadOptions } from "../../data/read-options.ts";
import { thumbnailOf } from "../../data/thumbnail.ts";
import type { Preview, Progress } from "../../data/types.ts";
import type { InputFile } from "../../formats/bytes/files.ts";
import { shapeOf, type Target } from "../../formats/images/render.ts";
import { type Notes, startNotes } from "../assemble.ts";
import { attempt, type Found } from "../types.ts";
import { type Entry, labelImages, listImages } from "./catalogue.ts";
import { toDataset } from "./dataset.ts";
import { type Loaded, loadImages } from "./load.ts";
import { type Chosen, type Plan, planDataset } from "./plan.ts";
import { spread } from "./size.ts";

/** A dataset within these bounds is decoded whole; of a larger one, only the preview is. */
const SMALL = { files: 1000, bytes: 8 << 20, values: 20_000_000 };
const PREVIEW = { files: 24, bytes: 12 << 20 };
const THUMBNAIL_SIDE = 96;
/** For the preview of images that make no dataset. */
const PLAIN_TARGET: Target = { size: [64, 64], planes: 1 };

function isSmall({ images, target }: Plan): boolean {
  const bytes = images.reduce((total, { file }) => total + file.size, 0);
  return (
    images.length <= SMALL.files && bytes <= SMALL.bytes && images.length * sizeOf(shapeOf(target)) <= SMALL.values
  );
}

/** Stands in for the whole dataset, with no values, on the assumption that the images not yet opened are sound. */
function outline({ images }: Plan, opened: Chosen[], loaded: Loaded<Chosen>, notes: Notes): Loaded<Chosen> {
  const unreadable = new Set(opened.filter((image) => !loaded.images.includes(image)));
  const expected = images.filter((image) => !unreadable.has(image));
  const share = `${opened.length} of ${counted(images.length, "image")}`;
  notes.guesses.push(`So far ${share} were decoded. Any other that proves damaged on import is named and left out.`);
  return {
    ...loaded,
    images: expected,
    samples: { ...loaded.samples, count: expected.length, values: new Float32Array() },
  };
}

function previewOf({ images, samples }: Loaded<Entry>): Preview {
  const shown = spread(images, { files: PREVIEW.files, bytes: Infinity }).map((image) => ({
    name: image.name,
    label: image.label ?? "",
    thumbnail: thumbnailOf(storedSample(samples, images.indexOf(image)), samples.shape, THUMBNAIL_SIDE),
  }));
  return { kind: "image", images: shown };
}

export async function inspectImages(files: InputFile[], options: ReadOptions, progress: Progress): Promise<Found> {
  const notes = startNotes(options);
  let loaded: Loaded<Entry> | undefined;
  let whole = false;
  const listing = await listImages(files, notes);
  const outcome = await attempt(async () => {
    const plan = planDataset(labelImages(listing, notes), notes);
    whole = isSmall(plan);
    const opened = whole ? plan.images : spread(plan.images, PREVIEW);
    const decoded = await loadImages(opened, plan.target, progress, options);
    loaded = decoded;
    return toDataset(plan, whole ? decoded : outline(plan, opened, decoded, notes), notes);
  });
  const unlabelled = spread(listing.items, PREVIEW).map((item) => ({ ...item, label: null }));
  loaded ??= await loadImages(unlabelled, PLAIN_TARGET, progress);
  const [format, preview] = [loaded.formats.join(", "), previewOf(loaded)];
  const data = whole ? outcome.data : undefined;
  return { kind: "image", format, files: listing.items.length, preview, ...notes, ...outcome, data };
}
